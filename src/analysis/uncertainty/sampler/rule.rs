//! How one input is drawn.

use crate::numeric::random::Stream;
use crate::study::Distribution;

/// All that it takes to draw one input.
pub struct Rule {
    /// Inputs that are drawn together have the same one.
    pub stream: Stream,
    /// The least and the most that its unit allows. Draws are cut off there.
    pub bounds: [f64; 2],
    pub kind: Kind,
}

/// What an input is drawn from, and how it depends on others.
pub enum Kind {
    Independent(Distribution),
    /// The anchor plus a gap.
    AboveAnchor {
        anchor: Anchor,
        gap: Distribution,
    },
    /// The anchor less a share of it.
    BelowAnchor {
        anchor: Anchor,
        share: Distribution,
    },
    /// One share of a Dirichlet distribution: a gamma variate, divided by the sum of them all.
    Dirichlet {
        /// Which of `gammas` is this input's.
        own: usize,
        gammas: Vec<Distribution>,
    },
    /// Its value in each of the sets that a calibration kept, which are equally likely.
    KeptSets(Vec<f64>),
    /// The place of one of so many options. They take turns, so each has the same share of draws.
    InTurn(usize),
}

/// The input that another is drawn as a gap from.
#[derive(Clone, Copy)]
pub enum Anchor {
    /// It is drawn earlier, and has this place in the draw.
    Drawn(usize),
    Fixed(f64),
}

impl Rule {
    /// The input's value in one draw. `drawn` begins with those of the inputs before it.
    #[inline]
    pub fn sample(&self, draw: usize, drawn: &[f64]) -> f64 {
        let stream = self.stream.child(draw);
        let value = match &self.kind {
            Kind::Independent(distribution) => distribution.sample(stream),
            Kind::AboveAnchor { anchor, gap } => anchor.value(drawn) + gap.sample(stream),
            Kind::BelowAnchor { anchor, share } => {
                anchor.value(drawn) * (1.0 - share.sample(stream))
            }
            Kind::Dirichlet { own, gammas } => {
                let variate = |member: usize| gammas[member].sample(stream.child(member));
                let sum: f64 = (0..gammas.len()).map(variate).sum();
                variate(*own) / sum
            }
            Kind::KeptSets(values) => {
                let set = (stream.uniform(0) * values.len() as f64) as usize;
                values[set]
            }
            Kind::InTurn(options) => (draw % options) as f64,
        };
        let [least, most] = self.bounds;
        // `max` also replaces the NaN that variates too small for a float would give.
        value.max(least).min(most)
    }
}

impl Anchor {
    fn value(self, drawn: &[f64]) -> f64 {
        match self {
            Self::Drawn(place) => drawn[place],
            Self::Fixed(value) => value,
        }
    }
}
