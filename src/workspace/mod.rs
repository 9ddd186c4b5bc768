//! Everything that a user has set up on the page, and how it is stored in a link or a saved page.
//!
//! | File | Its job |
//! | --- | --- |
//! | `views`, with `own_results`, `survival` and `given` | What is entered in the page's views |
//! | `country` | What a user's own plan is made from |
//! | `edit` | Edits that reach several parts at once |
//! | `revision`, `carry` | Moving a user's edits on to another study |
//! | `link`, with `patch`, `differing` and `rebuild`; `supplement`; `saved` | Storing it all |

mod carry;
pub mod country;
mod differing;
mod edit;
mod given;
mod link;
mod own_results;
mod patch;
mod rebuild;
mod revision;
pub mod saved;
mod supplement;
mod survival;
#[cfg(test)]
mod tests;
pub mod views;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use given::Given;
pub use own_results::{KeptResults, OwnResultsForm};
pub use supplement::{DATA_ID, is_saved_page, supplement};
pub use survival::SurvivalForm;

use crate::analysis::decision::compare::{DEFAULT_SEED, Sampling};
use crate::analysis::uncertainty::psa::DEFAULT_DRAWS;
use crate::error::Result;
use crate::limits;
use crate::model::{self, Effect, Engine};
use crate::study::planning::Entries;
use crate::study::{BuiltIn, Study};
use country::Country;
use views::Views;

/// What [`Workspace::subject`] is for a plan that is made under Your country. Storage holds it.
pub const YOUR_COUNTRY: &str = "your-country";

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
    pub views: Views,
    /// What the study is made from, if it is the user's own plan. Until that is first fitted, the
    /// study is only the one that it starts from.
    pub country: Option<Arc<Country>>,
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
            country: Country::of_plan(&study).map(Arc::new),
            study,
            baseline: None,
            settings: Settings::default(),
            views: Views::default(),
        }
    }

    /// A plan for which no answer has been given yet.
    pub fn for_new_country() -> Result<Self> {
        let country = Country::blank()?;
        let mut workspace = Self::new(Study::clone(&country.start));
        workspace.country = Some(Arc::new(country));
        Ok(workspace)
    }

    /// What it is work on: the id of its study, or [`YOUR_COUNTRY`].
    pub fn subject(&self) -> &str {
        match self.country {
            Some(_) => YOUR_COUNTRY,
            None => &self.study.id,
        }
    }

    /// Whether it is only some answers under Your country, and so has no results yet.
    pub fn is_unfitted(&self) -> bool {
        self.country
            .as_ref()
            .is_some_and(|country| country.fitted.is_none())
    }

    /// For a list of saved work, and for the name of a file.
    pub fn title(&self) -> &str {
        if self.is_unfitted() {
            "Plan for your country"
        } else {
            &self.study.title
        }
    }

    /// Its study before the user's edits: as it was fitted or released, or else as it is without
    /// its what-ifs.
    pub fn unedited_study(&self) -> Study {
        match self
            .country
            .as_ref()
            .and_then(|country| country.fitted.as_deref())
        {
            Some(fitted) => fitted.clone(),
            None => self
                .study
                .original()
                .unwrap_or_else(|_| self.study.without_changes()),
        }
    }

    /// A new start on the same study, in its latest revision. A plan keeps what it is made from.
    pub fn started_again(&self) -> Result<Self> {
        if self.country.is_none() && BuiltIn::find(&self.study.id).is_ok() {
            return Ok(Self::new(Study::built_in(&self.study.id)?));
        }
        if self.is_unfitted() {
            return Self::for_new_country();
        }
        Ok(Self {
            country: self.country.clone(),
            ..Self::new(self.unedited_study())
        })
    }

    /// Whether it has the same inputs as `other`, whatever is entered in its views.
    pub fn has_inputs_of(&self, other: &Self) -> bool {
        self.study == other.study
            && self.baseline == other.baseline
            && self.settings == other.settings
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
        self.views.check()?;
        limits::check("the number of draws", self.settings.draws, 1, limits::DRAWS)?;
        let scale = self.settings.scale;
        limits::check_number("the number of people", scale, 1.0, limits::POPULATION)
    }
}
