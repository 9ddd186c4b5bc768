//! What every engine needs in order to follow a whole population by calendar year.
//!
//! Each birth cohort lives through three eras: without screening, in the programme so far, and
//! under a new strategy. `timeline` says at what ages, and `lexis` adds the cohorts up by year. The
//! engines do the rest, each in its own `projection`.

mod lexis;
mod timeline;

use serde::{Deserialize, Serialize};

pub use lexis::{CalendarYear, Lexis};
pub use timeline::{BirthCohort, Timeline};

use super::schedule::{Handover, Schedule};
use crate::error::Result;
use crate::study::{Strategy, Study, as_json};

/// A population, its past, and the inputs of its future. In both studies, outcomes are counted from
/// the age at which the model begins.
#[derive(Clone, Serialize, Deserialize)]
pub struct Eras {
    /// The study with screening as it has been so far.
    #[serde(with = "as_json")]
    pub past: Study,
    /// The study with every what-if.
    #[serde(with = "as_json")]
    pub future: Study,
    /// The strategy of the programme so far.
    pub current: Strategy,
    pub timeline: Timeline,
    /// Those that have any counted ages, from the youngest to the oldest.
    pub cohorts: Vec<BirthCohort>,
    /// The age at which the study's own share of men holds.
    pub start_age: usize,
}

impl Eras {
    /// The switch from the programme so far to this strategy.
    pub fn handover(&self, strategy: &Strategy) -> Result<Handover> {
        Ok(Handover::new(
            Schedule::new(&self.past, &self.current)?,
            Schedule::new(&self.future, strategy)?,
            self.timeline.years_so_far > 0,
            super::ages::resume_interval(&self.future)?,
        ))
    }
}
