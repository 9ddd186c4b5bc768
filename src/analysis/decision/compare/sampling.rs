//! Which engine runs a study, and on which people.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::analysis::job::chunk_range;
use crate::error::Result;
use crate::limits;
use crate::model::Engine;
use crate::study::Study;

/// The seed of every random stream, unless the user gives one.
pub const DEFAULT_SEED: u64 = 1;
/// Enough for a standard error under 1% on the life-years gained by the weakest US strategy.
const DEFAULT_LESION_PEOPLE: usize = 1_200_000;
const DEFAULT_INDIVIDUAL_PEOPLE: usize = 200_000;
const LEAST_PEOPLE: usize = 2;
/// Standard errors come from the spread between this many batches of people.
const BATCHES: usize = 32;

/// How a study is simulated.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Sampling {
    pub engine: Engine,
    /// How many go through each strategy. The cohort engine is exact, and samples nobody.
    pub people: usize,
    /// Whether the user asked for that number.
    pub is_chosen_size: bool,
    pub seed: u64,
    /// Whether the cohort engine tells interval cancers apart, which takes it twice as long.
    pub interval_cancers: bool,
}

impl Sampling {
    /// What is not given is the usual for the study. Refuses an engine that cannot run it, and a
    /// number of people beyond the limits.
    pub fn new(
        study: &Study,
        engine: Option<Engine>,
        people: Option<usize>,
        seed: u64,
    ) -> Result<Self> {
        let engine = Engine::choose(study, engine)?;
        let usual_people = match engine {
            Engine::Lesion => DEFAULT_LESION_PEOPLE,
            Engine::Cohort | Engine::Individual => DEFAULT_INDIVIDUAL_PEOPLE,
        };
        let is_chosen_size = people.is_some();
        let people = people.unwrap_or(usual_people);
        limits::check("the number of people", people, LEAST_PEOPLE, limits::PEOPLE)?;
        Ok(Self {
            engine,
            people,
            is_chosen_size,
            seed,
            interval_cancers: true,
        })
    }

    /// The same with one in `divisor` of the people, for an analysis that needs many simulations.
    pub fn thinned(self, divisor: usize) -> Self {
        let people = self.people.div_ceil(divisor).max(LEAST_PEOPLE);
        Self { people, ..self }
    }

    /// The same on the study's usual engine, whose results have the least noise.
    pub fn on_usual_engine(self, study: &Study) -> Self {
        let engine = Engine::usual(study);
        Self { engine, ..self }
    }

    /// The same with this many people, unless the user asked for some number.
    pub fn usually_with(self, people: usize) -> Self {
        if self.is_chosen_size {
            return self;
        }
        Self { people, ..self }
    }

    /// How many batches the people make.
    pub(super) fn batches(&self) -> usize {
        self.people.div_ceil(self.batch_size())
    }

    /// Who is in a batch. A person's number is the address of their random stream.
    pub(super) fn people_in(&self, batch: usize) -> Range<usize> {
        chunk_range(self.people, self.batch_size(), batch)
    }

    /// Even, so that every batch has as many men as women.
    fn batch_size(&self) -> usize {
        self.people.div_ceil(BATCHES).next_multiple_of(2)
    }
}
