//! When in the year each tally falls, and the discount factor for that moment.

use enum_map::{Enum, EnumMap};

use crate::error::Result;
use crate::model::ages::counted_ages;
use crate::model::ledger::{Cause, Reason, Tally};
use crate::numeric::Scalar;
use crate::study::{Resolver, Unit};

/// When in a year of age something falls.
#[derive(Clone, Copy, Enum)]
pub enum Timing {
    /// Tests, and all that they lead to at once.
    Birthday,
    /// Time lived.
    Throughout,
    /// What the year leads to: symptoms and deaths.
    Outcome,
}

impl Timing {
    /// When the things that this tally counts fall.
    pub fn of(tally: Tally) -> Self {
        match tally {
            Tally::Alive | Tally::Care(..) => Self::Throughout,
            Tally::Death(Cause::Screening) => Self::Birthday,
            Tally::Death(_)
            | Tally::Case(Reason::Symptoms, _)
            | Tally::Exam(_, Reason::Symptoms)
            | Tally::Removal(Reason::Symptoms, _) => Self::Outcome,
            _ => Self::Birthday,
        }
    }
}

/// Discount factors, by timing and year since the start age.
pub type Factors<S> = EnumMap<Timing, Vec<S>>;

/// How a study's model places things within the year.
pub struct Discounts {
    /// Whether time lived, symptoms and deaths fall in the middle of the year. If not, time lived
    /// falls at its start, and symptoms and deaths at its end.
    mid_year: bool,
    /// From the start age to the end age.
    years: usize,
}

impl Discounts {
    /// Reads the half-cycle correction and the time horizon.
    pub fn resolve<S: Scalar>(resolver: &Resolver<S>) -> Result<Self> {
        let mid_year = match &resolver.study.model.transition {
            Some(spec) => resolver.switch("model.transition.half_cycle", &spec.half_cycle, &[])?,
            // The lesion model runs in continuous time.
            None => true,
        };
        let years = counted_ages(resolver)?.len();
        Ok(Self { mid_year, years })
    }

    /// The factors at the yearly rate that the parameter with this key gives.
    pub fn factors<S: Scalar>(&self, resolver: &Resolver<S>, key: &str) -> Result<Factors<S>> {
        let rate = resolver.parameter(key, Unit::Probability)?;
        let one_year = S::one() / (S::one() + rate);
        let half_year = one_year.power(0.5.into());
        Ok(EnumMap::from_fn(|timing| {
            let first = match timing {
                Timing::Birthday => S::one(),
                Timing::Throughout | Timing::Outcome if self.mid_year => half_year,
                Timing::Throughout => S::one(),
                Timing::Outcome => one_year,
            };
            geometric_series(first, one_year, self.years)
        }))
    }
}

fn geometric_series<S: Scalar>(first: S, ratio: S, length: usize) -> Vec<S> {
    let mut terms = Vec::with_capacity(length);
    let mut term = first;
    for _ in 0..length {
        terms.push(term);
        term = term * ratio;
    }
    terms
}
