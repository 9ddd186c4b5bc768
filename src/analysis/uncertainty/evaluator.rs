//! Each strategy's cost and effect as a function of the inputs: what the PSA and the sensitivity analyses sweep.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use crate::analysis::decision::compare::{Sampling, simulate};
use crate::analysis::job::Runner;
use crate::analysis::uncertainty::surface::{self, Surface, costs_and_effects};
use crate::error::Result;
use crate::model::{Effect, Engine, Weights, transition};
use crate::numeric::{LANES, Scalar, Tape, Traced};
use crate::study::{Resolver, Study, Value, as_json};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Evaluator {
    #[serde(with = "as_json")]
    pub study: Study,
    effect: Effect,
    /// For a lesion-level study. The others are evaluated exactly, by the cohort engine.
    surface: Option<Surface>,
}

impl Evaluator {
    pub fn new(study: &Study, effect: Effect, surface: Option<Surface>) -> Self {
        Self {
            study: study.lean(),
            effect,
            surface,
        }
    }

    /// Runs whatever simulations it takes for `slots` to be varied.
    pub async fn prepare(
        runner: &impl Runner,
        study: &Study,
        effect: Effect,
        sampling: Sampling,
        slots: &[usize],
    ) -> Result<Self> {
        if Engine::usual(study) == Engine::Cohort {
            return Ok(Self::new(study, effect, None));
        }
        let sample = simulate(runner, study, sampling, |_| {}).await?;
        let variations =
            surface::vary(runner, study, sampling, &surface::ends(study, slots)?).await?;
        Ok(Self::new(
            study,
            effect,
            Some(Surface::new(study, effect, &sample, &variations)?),
        ))
    }

    /// Cost and effect for each strategy in turn.
    pub fn evaluate<S: Scalar>(&self, values: &[S]) -> Result<Vec<S>> {
        let Self {
            study,
            effect,
            surface,
        } = self;
        if let Some(surface) = surface {
            return surface.evaluate(study, *effect, values);
        }
        let resolver = Resolver::new(study, values);
        let (model, weights) = (
            transition::Model::resolve(&resolver)?,
            Weights::resolve(&resolver)?,
        );
        let mut results = Vec::new();
        // One strategy at a time keeps few numbers alive on the tape.
        for ledger in model.cohorts(study, &study.strategies, false)? {
            results.extend(costs_and_effects(&weights, &[ledger?], *effect));
        }
        Ok(results)
    }

    /// The evaluation as a tape whose inputs are `slots`. The latest are kept, since moving a slider among those
    /// inputs leaves the tape as it was.
    pub fn tape(&self, slots: &[usize]) -> Result<Arc<Tape>> {
        type Entry = ((Evaluator, Vec<usize>), Arc<Tape>);
        static RECENT: Mutex<Vec<Entry>> = Mutex::new(Vec::new());
        let recent = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        let mut key = (self.clone(), slots.to_vec());
        if self.surface.is_none() {
            for &slot in slots {
                if let Some((_, parameter)) = key.0.study.parameters.get_index_mut(slot) {
                    (parameter.value, parameter.base) = (Value::Number(0.0), None);
                }
            }
        }
        if let Some((_, tape)) = recent().iter().find(|(known, _)| *known == key) {
            return Ok(tape.clone());
        }
        let tape = Arc::new(record(&self.study, slots, |values| self.evaluate(values))?);
        let mut recent = recent();
        recent.truncate(2);
        recent.insert(0, (key, tape.clone()));
        Ok(tape)
    }
}

/// Records a calculation on the study's values, of which `slots` may change.
pub fn record(
    study: &Study,
    slots: &[usize],
    calculation: impl FnOnce(&[Traced]) -> Result<Vec<Traced>>,
) -> Result<Tape> {
    Tape::record(slots.len(), |inputs| {
        let mut values: Vec<Traced> = study.values().into_iter().map(Traced::from).collect();
        slots
            .iter()
            .zip(inputs)
            .for_each(|(&slot, &input)| values[slot] = input);
        calculation(&values)
    })
}

/// The tape's outputs for each of `cases`, one after another. `fill` writes a case's inputs.
pub fn run_tape(
    tape: &Tape,
    inputs: usize,
    cases: Range<usize>,
    mut fill: impl FnMut(usize, &mut [f64]),
) -> Vec<f64> {
    let (mut registers, mut values) = (tape.registers(), vec![0.0; inputs]);
    let mut results = Vec::with_capacity(cases.len() * tape.outputs(&registers, 0).count());
    for first in cases.clone().step_by(LANES) {
        let lanes = (cases.end - first).min(LANES);
        for lane in 0..lanes {
            fill(first + lane, &mut values);
            registers
                .iter_mut()
                .zip(&values)
                .for_each(|(register, &value)| register.0[lane] = value);
        }
        tape.run(&mut registers);
        (0..lanes).for_each(|lane| results.extend(tape.outputs(&registers, lane)));
    }
    results
}
