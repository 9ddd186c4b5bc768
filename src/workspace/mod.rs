//! Everything that a user has set up on the page, and how it is stored in a link or a saved page.

mod differing;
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
use crate::study::planning::Entries;

/// The number of people that outcomes are shown for, until the user chooses another.
const DEFAULT_SCALE: f64 = 100_000.0;

const TERMS_OF_COMPARISON: [&str; 4] = [
    "cohort.start_age",
    "cohort.end_age",
    "discount.costs",
    "discount.effects",
];

/// All that it takes to show the same results again.
#[derive(Debug, Clone, PartialEq)]
pub struct Workspace {
    /// With the user's changes.
    pub study: Study,
    /// A pinned scenario that the present one is compared with.
    pub baseline: Option<Study>,
    pub settings: Settings,
}

/// How a study is run and shown. Links and saved pages hold these fields, so none can be renamed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// The measure of health that costs are set against.
    pub effect: Effect,
    /// None for the study's usual one.
    pub engine: Option<Engine>,
    /// How many people a sampling engine simulates. None for the engine's usual number.
    pub people: Option<usize>,
    /// Of every random number, for simulated people and for the PSA.
    pub seed: u64,
    /// How many draws the PSA makes.
    pub draws: usize,
    /// The number of people that outcomes are shown for.
    pub scale: f64,
    /// The ids of the tabs that the readers of a supplement do not see.
    pub hidden_tabs: Vec<String>,
    /// The keys of the parameters that they do not see.
    pub hidden_inputs: Vec<String>,
    /// What has been entered for a plan's five questions.
    #[serde(skip_serializing_if = "Entries::are_blank")]
    pub questions: Entries,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            effect: Effect::Qalys,
            engine: None,
            people: None,
            seed: DEFAULT_SEED,
            draws: DEFAULT_DRAWS,
            scale: DEFAULT_SCALE,
            hidden_tabs: Vec::new(),
            hidden_inputs: Vec::new(),
            questions: Entries::default(),
        }
    }
}

impl Workspace {
    /// A study with the default settings and no baseline.
    pub fn new(study: Study) -> Self {
        Self {
            study,
            baseline: None,
            settings: Settings::default(),
        }
    }

    /// The engine, the number of people and the seed that the settings come to for this study.
    pub fn sampling(&self) -> Result<Sampling> {
        let settings = &self.settings;
        Sampling::new(&self.study, settings.engine, settings.people, settings.seed)
    }

    /// What a what-if is set against: any pinned baseline, or else the study's own inputs. None if
    /// there is no what-if.
    pub fn starting_point(&self) -> Option<Study> {
        if self.baseline.is_some() {
            return self.baseline.clone();
        }
        // These say who is counted and how, so both sides must share them.
        let mut shared = self.study.changes();
        let changes = shared.len();
        shared.retain(|key, _| TERMS_OF_COMPARISON.contains(&key.as_str()));
        if shared.len() == changes {
            return None;
        }
        let start = self.study.without_changes().with(&shared).ok()?;
        Some(start.with_strategies(self.study.strategies.clone()))
    }

    /// Refuses a workspace whose study cannot be run, or whose settings are out of bounds.
    pub fn check(&self) -> Result<()> {
        model::check(&self.study)?;
        self.sampling()?;
        self.settings.questions.check()?;
        limits::check("the number of draws", self.settings.draws, 1, limits::DRAWS)?;
        let scale = self.settings.scale;
        limits::check_number("the number of people", scale, 1.0, limits::POPULATION)
    }
}
