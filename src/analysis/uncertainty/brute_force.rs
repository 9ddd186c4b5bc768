//! Sets the lesion model's PSA against the same draws, each simulated in full.
//!
//! Each draw is simulated on other people, in two halves. The gap between the halves gives the
//! brute force's own noise, which is then taken out of the spread of its draws.

use serde::{Deserialize, Serialize};

use super::draws::Draws;
use super::outputs;
use super::psa::Psa;
use super::sampler::Sampler;
use crate::analysis::decision::compare::Sampling;
use crate::analysis::decision::frontier::Point;
use crate::analysis::job::{Job, Runner};
use crate::error::Result;
use crate::model::{self, Effect, lesion};
use crate::numeric::statistics::{best, interval_95, mean, standard_deviation};
use crate::study::{Study, Value, as_json};

/// The same draws, by both methods.
pub struct Comparison {
    pub psa: Draws,
    pub brute_force: Draws,
    /// The brute force's draws from each half of their people.
    pub halves: [Draws; 2],
}

/// `sampling` is the PSA's. The brute force has `people` in each draw.
pub async fn compare(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    draws: usize,
    people: usize,
) -> Result<Comparison> {
    let limit = study.threshold_limit();
    let psa = Psa::prepare(runner, study, Effect::Qalys, sampling, draws).await?;
    let psa = psa.run(runner, limit, |_| {}).await?;

    let no_draws = || Draws::new(psa.names.clone(), limit);
    let mut brute_force = no_draws();
    let mut halves = [no_draws(), no_draws()];
    let job = BruteForceJob {
        study: study.lean(),
        sampling,
        draws,
        people,
    };
    for [first, second] in runner.collect(job).await? {
        let both = first.iter().zip(&second);
        let means: Vec<f64> = both.map(|(one, other)| one.midpoint(*other)).collect();
        brute_force.extend(&means);
        halves[0].extend(&first);
        halves[1].extend(&second);
    }
    Ok(Comparison {
        psa,
        brute_force,
        halves,
    })
}

impl Comparison {
    /// The width of the PSA's 95% interval over the brute force's, for some measure of one
    /// strategy's increment over another.
    pub fn width_ratio(&self, strategy: usize, against: usize, of: &dyn Fn(Point) -> f64) -> f64 {
        let values =
            |draws: &Draws| -> Vec<f64> { draws.increments(strategy, against).map(of).collect() };
        let width = |values| {
            let [low, high] = interval_95(values);
            high - low
        };
        let [first, second] = self.halves.each_ref().map(values);
        let pairs = first.iter().zip(&second);
        let noises: Vec<f64> = pairs.map(|(a, b)| ((a - b) / 2.0).powi(2)).collect();
        let direct = values(&self.brute_force);
        let reliability = 1.0 - mean(&noises) / standard_deviation(&direct).powi(2);
        width(values(&self.psa)) / (width(direct) * reliability.sqrt())
    }

    /// The largest gap between the two methods in any strategy's chance of being best.
    pub fn chance_gap(&self, threshold: f64) -> f64 {
        let ours = self.psa.decision(threshold).probability_best;
        let direct = self.brute_force.decision(threshold).probability_best;
        let gaps = ours.iter().zip(direct).map(|(ours, direct)| ours - direct);
        gaps.map(f64::abs).fold(0.0, f64::max)
    }

    /// The standard error that the brute force's own noise gives those chances. Noise misleads it in
    /// about half as many draws as its two halves disagree in.
    pub fn chance_noise(&self, threshold: f64) -> f64 {
        let draws = self.brute_force.len();
        let disagree = |&draw: &usize| {
            let [first, second] = self
                .halves
                .each_ref()
                .map(|half| best(half.points(draw).map(|point| point.net_benefit(threshold))));
            first != second
        };
        let misled = (0..draws).filter(disagree).count() as f64 / 2.0;
        misled.sqrt() / draws as f64
    }

    /// The brute force's EVPI without its noise. That adds to it in proportion to its variance, and
    /// so twice as much in each half.
    pub fn brute_force_evpi(&self, threshold: f64) -> f64 {
        let in_halves = self
            .halves
            .each_ref()
            .map(|half| half.decision(threshold).evpi);
        2.0 * self.brute_force.decision(threshold).evpi - mean(&in_halves)
    }
}

/// A chunk is one draw.
#[derive(Serialize, Deserialize)]
struct BruteForceJob {
    #[serde(with = "as_json")]
    study: Study,
    sampling: Sampling,
    draws: usize,
    people: usize,
}

impl Job for BruteForceJob {
    type Prepared = Sampler;
    /// The outputs of each half of the people.
    type Part = [Vec<f64>; 2];

    fn chunks(&self) -> usize {
        self.draws
    }

    fn prepare(&self) -> Result<Sampler> {
        Sampler::new(&self.study, self.sampling.seed)
    }

    fn work(&self, sampler: &Sampler, draw: usize) -> Result<Self::Part> {
        // Set one by one as a user would, so that nothing of the PSA's own path is used.
        let mut study = self.study.clone();
        let mut values = vec![0.0; sampler.slots.len()];
        sampler.draw(draw, &mut values);
        for (&slot, value) in sampler.slots.iter().zip(values) {
            let value = match study.parameters[slot].options.get_index(value as usize) {
                Some((option, _)) => Value::Choice(option.clone()),
                None => Value::Number(value),
            };
            study.set(self.study.key(slot), value)?;
        }

        let simulation = lesion::Simulation::new(&study, &study.strategies)?;
        let weights = model::weights(&study)?;
        let size = self.people / 2;
        Ok([0, 1].map(|half| {
            let first = self.sampling.people + (2 * draw + half) * size;
            let ledgers = simulation.sample(self.sampling.seed, first..first + size);
            outputs::from_ledgers(&weights, &ledgers, Effect::Qalys)
        }))
    }
}
