//! The small simulations that a surface is fitted to, each with one input moved.

use serde::{Deserialize, Serialize};

use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::{Job, Runner};
use crate::error::Result;
use crate::model::ledger::Ledger;
use crate::model::{self, lesion};
use crate::study::{Parameter, Study, Value, as_json};

/// Each is simulated with one in this many of the base case's people.
const THINNING: usize = 12;
/// A knot is too near the base value if it is within the range's width divided by this.
const NEAR_DIVISOR: f64 = 10.0;

/// One input at another value than its present one.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Variation {
    pub(super) slot: usize,
    pub(super) value: f64,
}

impl Variation {
    /// The study with this one change.
    pub(super) fn applied_to(self, study: &Study) -> Study {
        let mut study = study.clone();
        study.parameters[self.slot].change(Value::Number(self.value));
        study
    }
}

/// What must be simulated for `slots` to be varied. A range may follow from a distribution, so this
/// needs the whole study, and not just its simulated part.
pub fn variations(study: &Study, slots: &[usize]) -> Result<Vec<Variation>> {
    let mut variations = Vec::new();
    for slot in simulated_slots(study, slots)? {
        let parameter = &study.parameters[slot];
        for value in knot_values(parameter) {
            if value != parameter.number() {
                variations.push(Variation { slot, value });
            }
        }
    }
    Ok(variations)
}

/// The two ends of a parameter's range. A knot very close to the base would turn sampling noise
/// into curvature, so such an end gives way to the middle of the range.
fn knot_values(parameter: &Parameter) -> [f64; 2] {
    let [low, high] = parameter.sweep_range();
    if parameter.unit.is_discrete() {
        return [low, high];
    }
    let middle = (low + high) / 2.0;
    let is_too_near = |end: f64| (end - parameter.number()).abs() <= (high - low) / NEAR_DIVISOR;
    [low, high].map(|end| if is_too_near(end) { middle } else { end })
}

/// Those of `slots` whose value changes what happens under the study's strategies.
fn simulated_slots(study: &Study, slots: &[usize]) -> Result<Vec<usize>> {
    let usage = model::usage(study)?;
    let mut simulated = Vec::new();
    for &slot in slots {
        let is_parameter = slot < study.parameters.len();
        if is_parameter && !usage.strategies_touched(study, slot)?.is_empty() {
            simulated.push(slot);
        }
    }
    Ok(simulated)
}

/// The small simulations, before they are valued.
#[derive(Debug, Clone, PartialEq)]
pub struct VariationRuns {
    /// By strategy: the base case, on the same people as the variations.
    pub(super) base: Vec<Ledger>,
    /// Without those that make no valid study.
    pub(super) varied: Vec<VariationRun>,
}

/// What was counted under one variation.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct VariationRun {
    pub variation: Variation,
    /// By strategy.
    pub ledgers: Vec<Ledger>,
}

/// Simulates the base case, and each of `variations`. `sampling` is that of the large simulation.
pub async fn simulate_variations(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    variations: &[Variation],
) -> Result<VariationRuns> {
    let job = VariationJob {
        study: study.lean(),
        sampling: sampling.thinned(THINNING),
        variations: variations.to_vec(),
    };
    let mut parts = runner.collect(job).await?;
    let base = parts.remove(0).unwrap_or_default();
    let mut varied = Vec::new();
    for (&variation, ledgers) in variations.iter().zip(parts) {
        if let Some(ledgers) = ledgers {
            varied.push(VariationRun { variation, ledgers });
        }
    }
    Ok(VariationRuns { base, varied })
}

/// Runs the lesion engine. The first chunk is the base case, and each of the rest is a variation.
#[derive(Serialize, Deserialize)]
pub struct VariationJob {
    #[serde(with = "as_json")]
    study: Study,
    sampling: Sampling,
    variations: Vec<Variation>,
}

impl Job for VariationJob {
    type Prepared = ();
    /// By strategy. None where the variation makes no valid study.
    type Part = Option<Vec<Ledger>>;

    fn chunks(&self) -> usize {
        1 + self.variations.len()
    }

    fn prepare(&self) -> Result<()> {
        Ok(())
    }

    fn work(&self, _prepared: &(), chunk: usize) -> Result<Self::Part> {
        let study = match chunk {
            0 => self.study.clone(),
            _ => self.variations[chunk - 1].applied_to(&self.study),
        };
        let Ok(simulation) = lesion::Simulation::new(&study, &study.strategies) else {
            return Ok(None);
        };
        let Sampling { seed, people, .. } = self.sampling;
        Ok(Some(simulation.sample(seed, 0..people)))
    }
}
