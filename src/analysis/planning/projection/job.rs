//! Runs a projection on one of the engines, in chunks.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::year::Year;
use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::{Job, chunk_range};
use crate::error::Result;
use crate::model::ledger::Ledger;
use crate::model::projection::{CalendarYear, Eras};
use crate::model::{self, Engine, Weights, lesion, transition};
use crate::study::Strategy;

/// On the lesion engine. Fewer would bring the first picture sooner, and the last one later.
const PEOPLE_PER_BATCH: usize = 25_000;
/// On the lesion engine. Each takes a few megabytes while its chunk is at work.
const STRATEGIES_PER_CHUNK: usize = 8;

/// Follows a population under each arm. Arm 0 carries on with the programme so far, and the rest
/// switch to the strategies. A chunk is one arm in the state-transition model, and a batch of
/// people under a few arms in the lesion model.
#[derive(Serialize, Deserialize)]
pub struct ProjectionJob {
    pub(super) eras: Eras,
    pub(super) strategies: Vec<Strategy>,
    pub(super) sampling: Sampling,
}

/// A model with its population, and the prices of every year.
pub struct Projector {
    model: PopulationModel,
    weights: Weights<f64>,
}

enum PopulationModel {
    Transition(Box<transition::Projection>),
    Lesion(Box<lesion::Projection>),
}

/// One arm's years, as a chunk found them for the whole population.
#[derive(Serialize, Deserialize)]
pub struct Estimate {
    pub(super) arm: usize,
    pub(super) years: Vec<Year>,
    /// The first year by age. Only arm 0 has it.
    pub(super) first_year: Option<Ledger>,
}

impl ProjectionJob {
    /// Each round of chunks estimates every arm in every region once.
    pub(super) fn chunks_per_round(&self) -> usize {
        match self.sampling.engine {
            Engine::Lesion => self.eras.timeline.regions * self.groups(),
            Engine::Cohort | Engine::Individual => self.chunks(),
        }
    }

    /// How many times a round estimates each arm.
    pub(super) fn estimates_per_round(&self) -> usize {
        match self.sampling.engine {
            Engine::Lesion => self.eras.timeline.regions,
            Engine::Cohort | Engine::Individual => 1,
        }
    }

    /// Of strategies that share a chunk.
    fn groups(&self) -> usize {
        self.strategies.len().div_ceil(STRATEGIES_PER_CHUNK).max(1)
    }

    /// Every region has as many.
    fn batches(&self) -> usize {
        let batches = self.sampling.people.div_ceil(PEOPLE_PER_BATCH);
        batches.next_multiple_of(self.eras.timeline.regions)
    }

    /// All batches are of one size, with as many men as women.
    fn people_in(&self, batch: usize) -> Range<usize> {
        let people = self.sampling.people;
        let size = people.div_ceil(self.batches()).next_multiple_of(2);
        batch * size..(batch + 1) * size
    }

    fn estimate(&self, weights: &Weights<f64>, arm: usize, counted: &[CalendarYear]) -> Estimate {
        let study = &self.eras.future;
        let value = |year| Year::new(study, weights, year);
        Estimate {
            arm,
            years: counted.iter().map(value).collect(),
            first_year: (arm == 0).then(|| counted[0].ledger.clone()),
        }
    }

    fn follow_arm(&self, model: &transition::Projection, arm: usize) -> Result<Vec<CalendarYear>> {
        let strategy = arm.checked_sub(1).map(|place| &self.strategies[place]);
        let Sampling { people, seed, .. } = self.sampling;
        match self.sampling.engine {
            Engine::Individual => model.sampled(strategy, seed, people),
            _ => model.expected(strategy),
        }
    }

    fn follow_batch(
        &self,
        model: &lesion::Projection,
        weights: &Weights<f64>,
        chunk: usize,
    ) -> Result<Vec<Estimate>> {
        let number = chunk / self.groups();
        let group = chunk % self.groups();
        let batch = lesion::Batch {
            seed: self.sampling.seed,
            people: self.people_in(number),
            region: number % self.eras.timeline.regions,
        };
        let places = chunk_range(self.strategies.len(), STRATEGIES_PER_CHUNK, group);
        let counted = model.sample(&self.strategies[places.clone()], &batch)?;

        let mut estimates = Vec::new();
        // Every group has the same arm 0.
        if group == 0 {
            estimates.push(self.estimate(weights, 0, &counted[0]));
        }
        for (place, years) in places.zip(&counted[1..]) {
            estimates.push(self.estimate(weights, place + 1, years));
        }
        Ok(estimates)
    }
}

impl Job for ProjectionJob {
    type Prepared = Projector;
    type Part = Vec<Estimate>;

    fn chunks(&self) -> usize {
        match self.sampling.engine {
            Engine::Lesion => self.batches() * self.groups(),
            Engine::Cohort | Engine::Individual => 1 + self.strategies.len(),
        }
    }

    fn prepare(&self) -> Result<Projector> {
        let eras = &self.eras;
        let model = match self.sampling.engine {
            Engine::Lesion => PopulationModel::Lesion(Box::new(lesion::Projection::new(eras)?)),
            Engine::Cohort | Engine::Individual => {
                PopulationModel::Transition(Box::new(transition::Projection::new(eras)?))
            }
        };
        let weights = model::weights(&eras.future)?;
        Ok(Projector { model, weights })
    }

    fn work(&self, projector: &Projector, chunk: usize) -> Result<Vec<Estimate>> {
        let weights = &projector.weights;
        match &projector.model {
            PopulationModel::Lesion(model) => self.follow_batch(model, weights, chunk),
            PopulationModel::Transition(model) => {
                let counted = self.follow_arm(model, chunk)?;
                Ok(vec![self.estimate(weights, chunk, &counted)])
            }
        }
    }
}
