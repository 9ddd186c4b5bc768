//! Probabilistic sensitivity analysis: the model, evaluated at draws of its inputs.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::{Job, Runner, chunk_range};
use crate::analysis::tape::run_tape;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::analysis::uncertainty::sampler::Sampler;
use crate::error::Result;
use crate::limits;
use crate::model::Effect;
use crate::numeric::{LANES, Tape};
use crate::study::Study;

pub const DEFAULT_DRAWS: usize = 1_000;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Psa {
    pub evaluator: Evaluator,
    pub draws: usize,
    pub seed: u64,
}

impl Psa {
    pub async fn prepare(
        runner: &impl Runner,
        study: &Study,
        effect: Effect,
        sampling: Sampling,
        draws: usize,
    ) -> Result<Self> {
        limits::check("the number of draws", draws, 1, limits::DRAWS)?;
        let slots = Sampler::new(study, sampling.seed)?.slots;
        let evaluator = Evaluator::prepare(runner, study, effect, sampling, &slots).await?;
        Ok(Self {
            evaluator,
            draws,
            seed: sampling.seed,
        })
    }

    /// The curves reach `threshold_limit`. Calls `more` as the draws come in.
    pub async fn run(
        self,
        runner: &impl Runner,
        threshold_limit: f64,
        mut more: impl FnMut(&Draws),
    ) -> Result<Draws> {
        let strategies = &self.evaluator.study.strategies;
        limits::check("the number of draws", self.draws, 1, limits::DRAWS)?;
        limits::check(
            "the number of draws times strategies",
            self.draws * strategies.len(),
            1,
            limits::CELLS,
        )?;
        let job = Drawing {
            psa: self,
            threshold_limit,
        };
        let mut draws = job.no_draws();
        let merge = |part: Draws| {
            draws.append(part);
            more(&draws);
        };
        runner.run(job, merge).await?;
        Ok(draws)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Drawing {
    psa: Psa,
    threshold_limit: f64,
}

impl Drawing {
    fn no_draws(&self) -> Draws {
        Draws::new(
            self.psa
                .evaluator
                .study
                .strategies
                .iter()
                .map(ToString::to_string)
                .collect(),
            self.threshold_limit,
        )
    }

    fn chunk_size(&self) -> usize {
        (self.psa.draws / 8)
            .clamp(4 * LANES, 64 * LANES)
            .next_multiple_of(LANES)
    }
}

impl Job for Drawing {
    type Prepared = (Sampler, Arc<Tape>);
    type Part = Draws;

    fn chunks(&self) -> usize {
        self.psa.draws.div_ceil(self.chunk_size())
    }

    fn prepare(&self) -> Result<Self::Prepared> {
        let sampler = Sampler::new(&self.psa.evaluator.study, self.psa.seed)?;
        let tape = self.psa.evaluator.tape(&sampler.slots)?;
        Ok((sampler, tape))
    }

    fn work(&self, (sampler, tape): &Self::Prepared, chunk: usize) -> Result<Draws> {
        let (numbers, mut draws) = (
            chunk_range(self.psa.draws, self.chunk_size(), chunk),
            self.no_draws(),
        );
        draws.extend(&run_tape(
            tape,
            sampler.slots.len(),
            numbers,
            |draw, values| sampler.draw(draw, values),
        ));
        Ok(draws)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::decision::compare::compare;
    use crate::analysis::job::{Inline, finish};
    use crate::study::Value;
    use crate::testing::study;

    fn psa(study: &Study, people: usize, draws: usize) -> (Sampling, Psa, Draws) {
        let sampling = Sampling::new(study, None, Some(people), 3).unwrap();
        let psa = finish(Psa::prepare(&Inline, study, Effect::Qalys, sampling, draws)).unwrap();
        (
            sampling,
            psa.clone(),
            finish(psa.run(&Inline, 1.0, |_| {})).unwrap(),
        )
    }

    fn values_at(study: &Study, draw: usize) -> Vec<f64> {
        let sampler = Sampler::new(study, 3).unwrap();
        let (mut values, mut drawn) = (study.values(), vec![0.0; sampler.slots.len()]);
        sampler.draw(draw, &mut drawn);
        sampler
            .slots
            .iter()
            .zip(drawn)
            .for_each(|(&slot, value)| values[slot] = value);
        values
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
        ] {
            let study = study(id, &[("tests.COL.cost", cost)]);
            let (_, psa, draws) = psa(&study, 5_000, 21);
            for draw in [0, 7, 20] {
                let tuned: Vec<f64> = draws
                    .points(draw)
                    .flat_map(|point| [point.cost, point.effect])
                    .collect();
                assert_eq!(
                    tuned,
                    psa.evaluator.evaluate(&values_at(&study, draw)).unwrap(),
                    "{id}"
                );
            }
        }
    }

    #[test]
    fn the_response_surface_follows_direct_simulation_of_a_draw() {
        let study = study("us", &[]).with_strategies(vec![
            "No screening".parse().unwrap(),
            "FIT 45-75, 1".parse().unwrap(),
        ]);
        let (sampling, _, draws) = psa(&study, 600_000, 4);
        for draw in 0..4 {
            let mut drawn = study.clone();
            for (parameter, value) in drawn.parameters.values_mut().zip(values_at(&study, draw)) {
                if parameter.number() != value {
                    parameter.change(Value::Number(value));
                }
            }
            let direct = finish(compare(&Inline, &drawn, sampling))
                .unwrap()
                .frontier(Effect::Qalys)
                .points;
            let surface: Vec<_> = draws.points(draw).collect();
            let (direct, surface) = (direct[1].minus(direct[0]), surface[1].minus(surface[0]));
            assert!(
                (surface.effect / direct.effect - 1.0).abs() < 0.02,
                "{surface:?} {direct:?}"
            );
            assert!(
                (surface.cost - direct.cost).abs() < 60.0,
                "{surface:?} {direct:?}"
            );
        }
    }
}
