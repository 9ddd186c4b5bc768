//! Probabilistic sensitivity analysis (PSA): the model, evaluated at draws of its inputs.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::draws::Draws;
use super::evaluator::Evaluator;
use super::profiles::{Verdicts, simulate_profiles};
use super::sampler::Sampler;
use super::slopes::Slopes;
use crate::analysis::decision::compare::{Sampling, Simulated};
use crate::analysis::job::{Job, Runner, chunk_range};
use crate::analysis::tape::run_tape;
use crate::error::Result;
use crate::limits;
use crate::model::{Effect, Engine};
use crate::numeric::{LANES, Tape};
use crate::study::{Profile, Study};

/// The size of a PSA, unless the user gives one.
pub const DEFAULT_DRAWS: usize = 1_000;
/// A PSA is cut into this many chunks, as far as the next two bounds allow.
const PREFERRED_CHUNKS: usize = 8;
const LEAST_DRAWS_PER_CHUNK: usize = 4 * LANES;
const MOST_DRAWS_PER_CHUNK: usize = 64 * LANES;

/// A PSA that is ready to run.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Psa {
    pub evaluator: Evaluator,
    /// How many to make.
    pub draws: usize,
    pub seed: u64,
}

impl Psa {
    /// Runs whatever simulations it takes for the study's uncertain inputs to be drawn.
    pub async fn prepare(
        runner: &impl Runner,
        study: &Study,
        effect: Effect,
        sampling: Sampling,
        draws: usize,
    ) -> Result<Self> {
        check_size(study, draws)?;
        if Engine::usual(study) == Engine::Cohort {
            return Ok(Self {
                evaluator: Evaluator::new(study, effect, Vec::new()),
                draws,
                seed: sampling.seed,
            });
        }
        let own = Simulated::run(runner, Arc::new(study.clone()), sampling, None, |_| {}).await?;
        let samples = match study.pooled_slot() {
            Some(_) => simulate_profiles(runner, study, &own, &[]).await?,
            None => vec![own],
        };
        Self::of_samples(runner, study, effect, sampling, &samples, draws).await
    }

    /// The same for a lesion-level study that has been simulated under each natural history.
    async fn of_samples(
        runner: &impl Runner,
        study: &Study,
        effect: Effect,
        sampling: Sampling,
        samples: &[Simulated],
        draws: usize,
    ) -> Result<Self> {
        let slopes = Slopes::simulate(runner, study, sampling, None).await?;
        Ok(Self {
            evaluator: Evaluator::of_slopes(study, effect, samples, &slopes)?,
            draws,
            seed: sampling.seed,
        })
    }

    /// Makes the draws. The acceptability curves reach `threshold_limit`. `on_chunk` is shown the
    /// draws so far, as they come in.
    pub async fn run(
        self,
        runner: &impl Runner,
        threshold_limit: f64,
        mut on_chunk: impl FnMut(&Draws),
    ) -> Result<Draws> {
        check_size(&self.evaluator.study, self.draws)?;

        let job = PsaJob {
            psa: self,
            threshold_limit,
        };
        let mut draws = job.no_draws();
        let merge = |part: Draws| {
            draws.append(part);
            on_chunk(&draws);
        };
        runner.run(job, merge).await?;
        Ok(draws)
    }
}

/// Refuses more draws than can be kept of the study's strategies.
fn check_size(study: &Study, draws: usize) -> Result<()> {
    limits::check("the number of draws", draws, 1, limits::DRAWS)?;
    let what = "the number of draws times strategies";
    limits::check(what, draws * study.strategies.len(), 1, limits::CELLS)
}

/// A PSA, and how its optimal strategy fares under each natural history.
pub struct PsaWithVerdicts {
    pub draws: Draws,
    /// None for a study with one natural history.
    pub verdicts: Option<Verdicts>,
}

impl PsaWithVerdicts {
    /// Runs whatever simulations it takes, and makes so many draws.
    pub async fn run(
        runner: &impl Runner,
        study: &Study,
        effect: Effect,
        sampling: Sampling,
        draws: usize,
    ) -> Result<Self> {
        check_size(study, draws)?;
        let mut samples = Vec::new();
        let psa = if study.profile_key().is_some() {
            let own = Simulated::run(runner, Arc::new(study.clone()), sampling, None, |_| {});
            samples = simulate_profiles(runner, study, &own.await?, &[]).await?;
            Psa::of_samples(runner, study, effect, sampling, &samples, draws).await?
        } else {
            Psa::prepare(runner, study, effect, sampling, draws).await?
        };
        let draws = psa.run(runner, study.threshold_limit(), |_| {}).await?;
        let optimal = draws.frontier().best(study.threshold);
        Ok(Self {
            verdicts: Verdicts::new(study, effect, &samples, optimal)?,
            draws,
        })
    }
}

/// Draws the inputs and evaluates the model. A chunk is a run of draws.
#[derive(Serialize, Deserialize)]
pub struct PsaJob {
    psa: Psa,
    threshold_limit: f64,
}

/// A sampler, and the model as a tape whose inputs are what that draws.
pub struct PreparedPsa {
    sampler: Sampler,
    tape: Arc<Tape>,
}

impl PsaJob {
    fn no_draws(&self) -> Draws {
        let study = &self.psa.evaluator.study;
        let names = study.strategies.iter().map(ToString::to_string).collect();
        let mut draws = Draws::new(names, self.threshold_limit);
        if study.pooled_slot().is_some() {
            let profiles = Profile::listed(study).into_iter();
            draws.profiles = profiles.map(|profile| profile.label).collect();
        }
        draws
    }

    fn draws_per_chunk(&self) -> usize {
        (self.psa.draws / PREFERRED_CHUNKS)
            .clamp(LEAST_DRAWS_PER_CHUNK, MOST_DRAWS_PER_CHUNK)
            .next_multiple_of(LANES)
    }
}

impl Job for PsaJob {
    type Prepared = PreparedPsa;
    type Part = Draws;

    fn chunks(&self) -> usize {
        self.psa.draws.div_ceil(self.draws_per_chunk())
    }

    fn prepare(&self) -> Result<PreparedPsa> {
        let evaluator = &self.psa.evaluator;
        let sampler = Sampler::new(&evaluator.study, self.psa.seed)?;
        let tape = evaluator.tape(&sampler.slots)?;
        Ok(PreparedPsa { sampler, tape })
    }

    fn work(&self, prepared: &PreparedPsa, chunk: usize) -> Result<Draws> {
        let PreparedPsa { sampler, tape } = prepared;
        let numbers = chunk_range(self.psa.draws, self.draws_per_chunk(), chunk);
        let draw_inputs = |draw: usize, inputs: &mut [f64]| sampler.draw(draw, inputs);
        let outputs = run_tape(tape, sampler.slots.len(), numbers, draw_inputs);
        let mut draws = self.no_draws();
        draws.extend(&outputs);
        Ok(draws)
    }

    #[cfg(feature = "web")]
    fn spares_a_core(&self) -> bool {
        self.psa.draws <= DEFAULT_DRAWS
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::decision::frontier::Point;
    use crate::analysis::job::{Inline, block_on};
    use crate::analysis::tape::values_with;
    use crate::analysis::uncertainty::outputs;
    use crate::testing::study;

    const SEED: u64 = 3;

    fn sampling(study: &Study, people: usize) -> Sampling {
        Sampling::new(study, None, Some(people), SEED).unwrap()
    }

    fn prepare(study: &Study, sampling: Sampling, draws: usize) -> Psa {
        block_on(Psa::prepare(&Inline, study, Effect::Qalys, sampling, draws)).unwrap()
    }

    fn run(psa: Psa) -> Draws {
        block_on(psa.run(&Inline, 1.0, |_| {})).unwrap()
    }

    /// All the study's values in one draw.
    fn values_at(study: &Study, draw: usize) -> Vec<f64> {
        let sampler = Sampler::new(study, SEED).unwrap();
        let mut drawn = vec![0.0; sampler.slots.len()];
        sampler.draw(draw, &mut drawn);
        values_with(study, &sampler.slots, &drawn)
    }

    #[test]
    fn the_simd_path_gives_the_digits_of_the_plain_one() {
        // The second Japanese run reuses the first one's tape.
        for (id, cost) in [
            ("japan", 300.0),
            ("japan", 9e4),
            ("england", 300.0),
            ("norway", 300.0),
            ("us", 300.0),
            ("us-plan", 300.0),
        ] {
            let study = study(id, &[("tests.COL.cost", cost)]);
            let psa = prepare(&study, sampling(&study, 5_000), 21);
            let draws = run(psa.clone());
            for draw in [0, 7, 20] {
                let from_tape: Vec<Point> = draws.points(draw).collect();
                let outputs = psa.evaluator.evaluate(&values_at(&study, draw)).unwrap();
                let plain: Vec<Point> = outputs::to_points(&outputs).collect();
                assert_eq!(from_tape, plain, "{id}");
            }
        }
    }
}
