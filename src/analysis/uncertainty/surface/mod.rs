//! A response surface, which stands in for the lesion engine where an analysis needs thousands of
//! runs.
//!
//! Costs, utilities and discounting are applied exactly, as weights on one large simulation. Each
//! input that changes what happens is simulated at other values, with the same random numbers, and
//! joined to the base case by a line or a parabola. The effects of several such inputs are added,
//! so their interactions are left out.
//!
//! A sensitivity analysis simulates the ends of each input's range: its `variations`. A PSA goes by
//! each input's distribution instead: see [`slopes`](super::slopes).

mod variations;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use variations::{Variation, VariationJob, VariationRuns, simulate_variations, variations};

use super::outputs;
use super::slopes::Shift;
use crate::analysis::decision::compare::Sample;
use crate::error::Result;
use crate::model::ledger::Ledger;
use crate::model::{self, Effect, Weights};
use crate::numeric::Scalar;
use crate::study::{Parameter, Resolver, Study, Unit};

/// How far a parabola holds beyond its knots, as a multiple of the gap between them.
const REACH: f64 = 1.0;

/// A lesion-level study's costs and effects, as a smooth function of its inputs.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Surface {
    /// By strategy: the large simulation of the base case.
    base: Arc<Vec<Ledger>>,
    /// Those of one input are neighbours.
    knots: Vec<Knot>,
    /// The slots whose knots hold all that they do, even as weights.
    held: Vec<usize>,
}

/// A point that the surface passes through.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Knot {
    slot: usize,
    value: f64,
    /// How far each of the [`outputs`] is from that of the base case.
    shifts: Vec<f64>,
}

impl Surface {
    /// Values the simulations: `sample` is the large one, and `runs` are the small ones.
    pub fn new(
        study: &Study,
        effect: Effect,
        sample: &Sample,
        runs: &VariationRuns,
    ) -> Result<Self> {
        let usage = model::usage(study)?;
        let weights = model::weights(study)?;
        let base_outputs = outputs::from_ledgers(&weights, &runs.base, effect);
        let mut knots = Vec::new();
        for run in &runs.varied {
            let Variation { slot, value } = run.variation;
            let varied_outputs = if usage.weights[slot] {
                let own_weights = model::weights(&run.variation.applied_to(study))?;
                outputs::from_ledgers(&own_weights, &run.ledgers, effect)
            } else {
                outputs::from_ledgers(&weights, &run.ledgers, effect)
            };
            let pairs = varied_outputs.iter().zip(&base_outputs);
            let shifts = pairs.map(|(varied, base)| varied - base).collect();
            knots.push(Knot {
                slot,
                value,
                shifts,
            });
        }
        Ok(Self {
            base: sample.ledgers.clone(),
            held: knots.iter().map(|knot| knot.slot).collect(),
            knots,
        })
    }

    /// The same for a PSA, under the natural history of `study`. `base` is by strategy.
    pub fn of_shifts(study: &Study, base: Vec<Ledger>, shifts: Vec<Shift>) -> Self {
        let mut knots = Vec::new();
        for Shift { step, outputs } in shifts {
            let present = study.parameters[step.slot].number();
            knots.push(Knot {
                slot: step.slot,
                // A step that begins elsewhere is taken to change as much from here.
                value: present + (step.to - step.from),
                shifts: outputs,
            });
        }
        Self {
            base: Arc::new(base),
            knots,
            held: Vec::new(),
        }
    }

    /// The [`outputs`] where the study has `values`, one for each slot.
    pub(super) fn evaluate<S: Scalar>(
        &self,
        study: &Study,
        effect: Effect,
        values: &[S],
    ) -> Result<Vec<S>> {
        let mut held = values.to_vec();
        for &slot in &self.held {
            held[slot] = S::from(study.parameters[slot].number());
        }
        let weights = Weights::resolve(&Resolver::new(study, &held))?;
        let ledgers: Vec<Ledger<S>> = self.base.iter().map(Ledger::constant).collect();
        let mut outputs = outputs::from_ledgers(&weights, &ledgers, effect);

        for of_one_input in self.knots.chunk_by(|knot, next| knot.slot == next.slot) {
            for knot in of_one_input {
                let input = &study.parameters[knot.slot];
                let share = knot.share(values[knot.slot], input, of_one_input);
                for (output, &shift) in outputs.iter_mut().zip(&knot.shifts) {
                    *output = *output + share * S::from(shift);
                }
            }
        }
        Ok(outputs)
    }
}

impl Knot {
    /// How much of this knot's shifts applies where its input is `x`. This is Lagrange's
    /// polynomial: 1 at this knot, and 0 at the input's other knot and at its base value.
    fn share<S: Scalar>(&self, x: S, input: &Parameter, of_same_input: &[Self]) -> S {
        let at = |value: f64| along_axis(input.unit, S::from(value));
        let x = along_axis(input.unit, within_reach(x, of_same_input));
        let with_zero_at =
            |share: S, zero: f64| share * (x - at(zero)) / (at(self.value) - at(zero));
        let mut share = S::one();
        for other in of_same_input {
            if other.value != self.value {
                share = with_zero_at(share, other.value);
            }
        }
        with_zero_at(share, input.number())
    }
}

/// Far beyond its knots a parabola would turn back, so a rare draw that lies there is brought in.
fn within_reach<S: Scalar>(x: S, knots: &[Knot]) -> S {
    let [one, other] = knots else {
        return x;
    };
    let low = one.value.min(other.value);
    let high = one.value.max(other.value);
    let reach = (high - low) * REACH;
    x.greatest(S::from(low - reach))
        .least(S::from(high + reach))
}

/// A cut-off acts through its log, and a parabola in the cut-off itself would swing far wide.
fn along_axis<S: Scalar>(unit: Unit, value: S) -> S {
    /// So small a power is the log, but for a shift and a scale.
    const NEARLY_LOG: f64 = 0.001;
    if unit == Unit::Concentration {
        value.power(S::from(NEARLY_LOG))
    } else {
        value
    }
}
