//! Between which of its values each drawn input is simulated.

use serde::{Deserialize, Serialize};

use crate::analysis::uncertainty::sampler::Sampler;
use crate::error::Result;
use crate::numeric::statistics::interval_95;
use crate::study::{Study, Unit};

/// Enough to find the ends of a distribution, which need not be exact.
const DRAWS: usize = 200;
/// Always the same, so that a new seed for the draws takes no new steps.
const SEED: u64 = 0;
/// An input is taken to act along a curve if its high end is more than this many times its low one.
const WIDE_RATIO: f64 = 3.0;
/// So is a probability whose ends are further apart than this.
const WIDE_GAP: f64 = 0.45;

/// One input, moved from one value to another.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub slot: usize,
    pub from: f64,
    pub to: f64,
}

/// The steps of every parameter that is drawn. They follow from its distribution alone.
///
/// Most have one, across 95% of their draws. So long a step has little noise for its length, and
/// the curvature that it leaves out is less than the noise that would come with measuring it. A
/// widely spread input has a step from its present value to each end.
pub fn steps(study: &Study) -> Result<Vec<Step>> {
    let sampler = Sampler::new(study, SEED)?;
    let slots = sampler.parameters(study);
    let mut steps = Vec::new();
    for (&slot, draws) in slots.iter().zip(sampler.columns(study, DRAWS)) {
        let parameter = &study.parameters[slot];
        let value = parameter.number();
        let [low, high] = interval_95(draws);
        if parameter.unit.is_discrete() || low >= high {
            continue;
        }
        let step = |from, to| Step { slot, from, to };
        let is_well_inside = (value - low).min(high - value) > (high - low) / 10.0;
        if is_wide(parameter.unit, [low, high]) && is_well_inside {
            steps.extend([step(value, low), step(value, high)]);
        } else {
            steps.push(step(low, high));
        }
    }
    Ok(steps)
}

fn is_wide(unit: Unit, [low, high]: [f64; 2]) -> bool {
    match unit {
        Unit::Coefficient => false,
        Unit::Concentration => true,
        Unit::Probability => high - low > WIDE_GAP,
        _ => high > WIDE_RATIO * low,
    }
}
