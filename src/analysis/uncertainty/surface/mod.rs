//! A response surface, which stands in for the lesion engine where an analysis needs thousands of
//! runs.
//!
//! Costs, utilities and discounting are applied exactly, as weights on one large simulation. Each
//! input that changes what happens is simulated at the two ends of its range, with the same random
//! numbers, and joined to the base case by a parabola. The effects of several such inputs are
//! added, so their interactions are left out.

mod variations;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use variations::{Variation, VariationJob, VariationRuns, simulate_variations, variations};

use super::outputs;
use crate::analysis::decision::compare::Sample;
use crate::error::Result;
use crate::model::ledger::Ledger;
use crate::model::{self, Effect, Weights};
use crate::numeric::Scalar;
use crate::study::{Parameter, Resolver, Study, Unit};

/// A lesion-level study's costs and effects, as a smooth function of its inputs.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Surface {
    /// By strategy: the large simulation of the base case.
    base: Arc<Vec<Ledger>>,
    /// Those of one input are neighbours.
    knots: Vec<Knot>,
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
        let base = sample.ledgers.clone();
        Ok(Self { base, knots })
    }

    /// The [`outputs`] where the study has `values`, one for each slot.
    pub(super) fn evaluate<S: Scalar>(
        &self,
        study: &Study,
        effect: Effect,
        values: &[S],
    ) -> Result<Vec<S>> {
        let base_value = |slot: usize| study.parameters[slot].number();

        // An input with knots acts only through them, even if it is a weight as well.
        let mut held = values.to_vec();
        for knot in &self.knots {
            held[knot.slot] = S::from(base_value(knot.slot));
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
        let x = along_axis(input.unit, x);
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
