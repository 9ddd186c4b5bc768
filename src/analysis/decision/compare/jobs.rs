//! The two ways in which a simulation is cut into chunks.

use serde::{Deserialize, Serialize};

use super::sampling::Sampling;
use crate::analysis::job::{Job, chunk_range};
use crate::error::Result;
use crate::model::ledger::Ledger;
use crate::model::transition::Microsimulation;
use crate::model::{Engine, lesion, transition};
use crate::study::{Resolver, Study, as_json};

/// For the cohort engine.
const STRATEGIES_PER_CHUNK: usize = 12;

/// Runs every strategy of a study. A chunk is a few strategies for the cohort engine, and a batch
/// of people under all of them for the other engines.
#[derive(Serialize, Deserialize)]
pub struct SimulationJob {
    #[serde(with = "as_json")]
    pub(super) study: Study,
    pub(super) sampling: Sampling,
}

/// One of the engines, ready to run.
pub enum Simulator {
    Cohort(Box<transition::Model<f64>>),
    Individual(Box<Microsimulation>),
    Lesion(Box<lesion::Simulation>),
}

impl Job for SimulationJob {
    type Prepared = Simulator;
    /// A ledger for each of the chunk's strategies.
    type Part = Vec<Ledger>;

    fn chunks(&self) -> usize {
        match self.sampling.engine {
            Engine::Cohort => self.study.strategies.len().div_ceil(STRATEGIES_PER_CHUNK),
            Engine::Individual | Engine::Lesion => self.sampling.batches(),
        }
    }

    fn prepare(&self) -> Result<Simulator> {
        let study = &self.study;
        match self.sampling.engine {
            Engine::Cohort => {
                let model = transition::Model::resolve(&Resolver::new(study, &study.values()))?;
                Ok(Simulator::Cohort(Box::new(model)))
            }
            Engine::Individual => {
                let simulation = Microsimulation::new(study, &study.strategies)?;
                Ok(Simulator::Individual(Box::new(simulation)))
            }
            Engine::Lesion => {
                let simulation = lesion::Simulation::new(study, &study.strategies)?;
                Ok(Simulator::Lesion(Box::new(simulation)))
            }
        }
    }

    fn work(&self, simulator: &Simulator, chunk: usize) -> Result<Vec<Ledger>> {
        let Self { study, sampling } = self;
        let people = sampling.people_in(chunk);
        match simulator {
            Simulator::Cohort(model) => {
                let places = chunk_range(study.strategies.len(), STRATEGIES_PER_CHUNK, chunk);
                let strategies = &study.strategies[places];
                let ledgers = model.cohorts(study, strategies, sampling.interval_cancers)?;
                ledgers.collect()
            }
            Simulator::Individual(simulation) => Ok(simulation.sample(sampling.seed, people)),
            Simulator::Lesion(simulation) => Ok(simulation.sample(sampling.seed, people)),
        }
    }

    #[cfg(feature = "web")]
    fn keeps_lives(&self) -> bool {
        let batch = self.sampling.people_in(0);
        self.sampling.engine == Engine::Lesion && batch.len() <= lesion::MOST_PEOPLE_KEPT
    }

    #[cfg(feature = "web")]
    fn is_light(&self) -> bool {
        // Telling interval cancers apart doubles the work, which is then too long for the page's
        // own thread.
        self.sampling.engine == Engine::Cohort
            && self.chunks() == 1
            && !self.sampling.interval_cancers
    }
}

/// Runs the individual engine with a chunk for each strategy. This is for more strategies than
/// memory can hold the graphs of: each takes megabytes.
#[derive(Serialize, Deserialize)]
pub struct SimulationByStrategyJob {
    #[serde(with = "as_json")]
    pub(super) study: Study,
    pub(super) sampling: Sampling,
}

impl Job for SimulationByStrategyJob {
    type Prepared = ();
    /// One strategy's ledger for each batch of people.
    type Part = Vec<Ledger>;

    fn chunks(&self) -> usize {
        self.study.strategies.len()
    }

    fn prepare(&self) -> Result<()> {
        Ok(())
    }

    fn work(&self, _prepared: &(), strategy: usize) -> Result<Vec<Ledger>> {
        let Self { study, sampling } = self;
        let simulation = Microsimulation::new(study, &study.strategies[strategy..=strategy])?;
        let mut ledgers = Vec::new();
        for batch in 0..sampling.batches() {
            ledgers.extend(simulation.sample(sampling.seed, sampling.people_in(batch)));
        }
        Ok(ledgers)
    }
}
