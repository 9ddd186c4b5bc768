//! Everything that a user has set up on the page, and how it is stored in a link or a saved page.

mod link;
mod patch;
mod revision;
pub mod saved;
mod supplement;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use supplement::{DATA_ID, is_saved_page, supplement};

use crate::analysis::decision::compare::{DEFAULT_SEED, Sampling};
use crate::analysis::uncertainty::psa::DEFAULT_DRAWS;
use crate::error::Result;
use crate::limits;
use crate::model::{self, Effect, Engine};
use crate::study::Study;

#[derive(Debug, Clone, PartialEq)]
pub struct Workspace {
    pub study: Study,
    /// A pinned scenario that the present one is compared with.
    pub baseline: Option<Study>,
    pub settings: Settings,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub effect: Effect,
    pub engine: Option<Engine>,
    pub people: Option<usize>,
    pub seed: u64,
    pub draws: usize,
    /// The number of people that outcomes are shown for.
    pub scale: f64,
    /// What the readers of a supplement do not see: tabs by id, and parameters by key.
    pub hidden_tabs: Vec<String>,
    pub hidden_inputs: Vec<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            effect: Effect::Qalys,
            engine: None,
            people: None,
            seed: DEFAULT_SEED,
            draws: DEFAULT_DRAWS,
            scale: 100_000.0,
            hidden_tabs: Vec::new(),
            hidden_inputs: Vec::new(),
        }
    }
}

impl Workspace {
    pub fn new(study: Study) -> Self {
        Self {
            study,
            baseline: None,
            settings: Settings::default(),
        }
    }

    pub fn sampling(&self) -> Result<Sampling> {
        Sampling::new(
            &self.study,
            self.settings.engine,
            self.settings.people,
            self.settings.seed,
        )
    }

    pub fn check(&self) -> Result<()> {
        model::check(&self.study)?;
        self.sampling()?;
        limits::check("the number of draws", self.settings.draws, 1, limits::DRAWS)?;
        if !(1.0..=1e10).contains(&self.settings.scale) {
            return Err(crate::Error::not_allowed(
                "the number of people",
                self.settings.scale,
                crate::error::Allowed::range(1.0, 1e10),
            ));
        }
        Ok(())
    }
}
