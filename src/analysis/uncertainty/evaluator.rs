//! Each strategy's cost and effect as a function of the inputs: what the PSA and the deterministic
//! sensitivity analyses run many times over.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};

use super::outputs;
use super::slopes::{Slopes, shifts};
use super::surface::{self, Surface};
use crate::analysis::decision::compare::{Sampling, Simulated, simulate};
use crate::analysis::job::Runner;
use crate::analysis::tape::record_tape;
use crate::error::{Error, Result};
use crate::model::{Effect, Engine, Weights, transition};
use crate::numeric::{Scalar, Tape};
use crate::study::{Resolver, Study, Value, as_json};

/// How many of the latest tapes are kept.
const TAPES_KEPT: usize = 3;

/// A study that is ready to be run at other values of its inputs.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Evaluator {
    /// Only what the model needs of it.
    #[serde(with = "as_json")]
    pub study: Study,
    effect: Effect,
    /// For a lesion-level study: its own, or one for each natural history if those are pooled. The
    /// others have none, and are evaluated exactly, by the cohort engine.
    surfaces: Vec<Surface>,
}

impl Evaluator {
    /// A lesion-level study needs `surfaces`, which [`Evaluator::prepare`] makes.
    pub fn new(study: &Study, effect: Effect, surfaces: Vec<Surface>) -> Self {
        Self {
            study: study.lean(),
            effect,
            surfaces,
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
            return Ok(Self::new(study, effect, Vec::new()));
        }
        let sample = simulate(runner, study, sampling, |_| {}).await?;
        let variations = surface::variations(study, slots)?;
        let runs = surface::simulate_variations(runner, study, sampling, &variations).await?;
        let surface = Surface::new(study, effect, &sample, &runs)?;
        Ok(Self::new(study, effect, vec![surface]))
    }

    /// For the PSA of a lesion-level study. Each natural history of `slopes` needs a sample.
    pub fn of_slopes(
        study: &Study,
        effect: Effect,
        samples: &[Simulated],
        slopes: &Slopes,
    ) -> Result<Self> {
        let mut surfaces = Vec::new();
        let chosen = |study: &Study| {
            study
                .profile_key()
                .map(|key| study.parameters[key].number())
        };
        for (profile, shifts) in slopes
            .by_profile
            .iter()
            .zip(shifts(&slopes.by_profile, effect)?)
        {
            let is_of_profile = |each: &&Simulated| chosen(&each.study) == chosen(&profile.study);
            let Some(simulated) = samples.iter().find(is_of_profile) else {
                return Err(Error::new("a natural history has not been simulated"));
            };
            let mut base = simulated.sample.ledgers.to_vec();
            if let Some(further) = &slopes.further {
                for (ledger, more) in base.iter_mut().zip(further.sample.ledgers.iter()) {
                    ledger.merge(more);
                }
            }
            surfaces.push(Surface::of_shifts(&profile.study, base, shifts));
        }
        Ok(Self::new(study, effect, surfaces))
    }

    /// The [`outputs`] where the study has `values`, one for each slot.
    pub fn evaluate<S: Scalar>(&self, values: &[S]) -> Result<Vec<S>> {
        let study = &self.study;
        if let [surface] = &self.surfaces[..] {
            return surface.evaluate(study, self.effect, values);
        }
        if let Some(slot) = study.pooled_slot() {
            return self.evaluate_pooled(slot, values);
        }
        let resolver = Resolver::new(study, values);
        let model = transition::Model::resolve(&resolver)?;
        let weights = Weights::resolve(&resolver)?;
        let interval_cancers = false;
        let mut outputs = Vec::new();
        // One strategy at a time keeps few numbers alive on the tape.
        for ledger in model.cohorts(study, &study.strategies, interval_cancers)? {
            outputs.extend(outputs::of_ledger(&weights, &ledger?, self.effect));
        }
        Ok(outputs)
    }

    /// `slot` has the place of the natural history. A tape cannot branch, so each is evaluated, and
    /// all but that one are multiplied by 0.
    fn evaluate_pooled<S: Scalar>(&self, slot: usize, values: &[S]) -> Result<Vec<S>> {
        let mut pooled = vec![S::zero(); outputs::PER_STRATEGY * self.study.strategies.len()];
        let mut under_profile = values.to_vec();
        for (place, surface) in self.surfaces.iter().enumerate() {
            under_profile[slot] = S::from(place as f64);
            let gap = values[slot] - under_profile[slot];
            let is_drawn = (gap * gap).complement().greatest(S::zero());
            let outputs = surface.evaluate(&self.study, self.effect, &under_profile)?;
            for (sum, output) in pooled.iter_mut().zip(outputs) {
                *sum = *sum + is_drawn * output;
            }
        }
        Ok(pooled)
    }

    /// The evaluation as a tape whose inputs are `slots`. The latest are kept, since moving a
    /// slider among those inputs leaves the tape as it was.
    pub fn tape(&self, slots: &[usize]) -> Result<Arc<Tape>> {
        let key = self.tape_key(slots);
        if let Some(kept) = kept_tapes().iter().find(|kept| kept.key == key) {
            return Ok(Arc::clone(&kept.tape));
        }

        let tape = record_tape(&self.study, slots, |values| self.evaluate(values))?;
        let tape = Arc::new(tape);
        let latest = KeptTape {
            key,
            tape: Arc::clone(&tape),
        };
        let mut kept = kept_tapes();
        kept.insert(0, latest);
        kept.truncate(TAPES_KEPT);
        Ok(tape)
    }

    fn tape_key(&self, slots: &[usize]) -> TapeKey {
        let mut evaluator = self.clone();
        // The present values of a tape's inputs are no part of it, unless a surface is centred on
        // them.
        if self.surfaces.is_empty() {
            for &slot in slots {
                if let Some((_, parameter)) = evaluator.study.parameters.get_index_mut(slot) {
                    parameter.value = Value::Number(0.0);
                    parameter.base = None;
                }
            }
        }
        let slots = slots.to_vec();
        TapeKey { evaluator, slots }
    }
}

/// All that a tape depends on.
#[derive(PartialEq)]
struct TapeKey {
    evaluator: Evaluator,
    slots: Vec<usize>,
}

struct KeptTape {
    key: TapeKey,
    tape: Arc<Tape>,
}

/// The latest first.
fn kept_tapes() -> MutexGuard<'static, Vec<KeptTape>> {
    static KEPT: Mutex<Vec<KeptTape>> = Mutex::new(Vec::new());
    KEPT.lock().unwrap_or_else(PoisonError::into_inner)
}
