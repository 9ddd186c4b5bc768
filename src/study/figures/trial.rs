//! Randomised trials and real programmes, described so that the model can replay them.
//!
//! Their screens are in the notation of strategies, with years since entry in place of ages:
//! `COL at 0` is a colonoscopy on entry, and `FIT 0-10, 2` is six rounds.

use enum_map::Enum;
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::study::is_default;
use crate::study::strategy::Strategy;
use crate::study::value::Changes;

/// A trial's design, and the ratios that it found.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Trial {
    pub name: String,
    /// Its design in words, with its sources and whatever is assumed.
    pub note: String,
    /// The youngest and the oldest age at entry.
    pub ages: [usize; 2],
    /// The values that some parameters had in it.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub set: Changes,
    /// The shares of its screening arm who were offered each set of screens. The rest had none.
    pub invited: IndexMap<Strategy, f64>,
    /// The same for its control arm.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub control: IndexMap<Strategy, f64>,
    pub results: Vec<TrialResult>,
}

/// A ratio of the screening arm to the control arm.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TrialResult {
    pub of: Endpoint,
    /// Of follow-up.
    pub years: f64,
    pub ratio: f64,
    /// Its 95% confidence interval.
    pub interval: [f64; 2],
    /// It was in view while the model or the trial's design was chosen.
    #[serde(default, skip_serializing_if = "is_default")]
    pub in_view: bool,
    /// The likely cause of a miss.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
}

/// What a trial or a registry counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Enum, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Endpoint {
    Incidence,
    Mortality,
}

impl Endpoint {
    /// In the order in which they are shown.
    pub const BOTH: [Self; 2] = [Self::Incidence, Self::Mortality];

    /// What its rate counts, in a sentence.
    pub fn events(self) -> &'static str {
        match self {
            Self::Incidence => "cases",
            Self::Mortality => "deaths",
        }
    }
}

/// A real programme, and what it found in each round.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ObservedProgramme {
    pub name: String,
    /// Its sources, whatever is assumed, and the likely cause of any miss.
    pub note: String,
    /// The youngest and the oldest age in the first round.
    pub ages: [usize; 2],
    /// The values that some parameters had in it.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub set: Changes,
    pub screens: Strategy,
    /// Its yields were in view while the model was shaped.
    #[serde(default, skip_serializing_if = "is_default")]
    pub in_view: bool,
    pub yields: Vec<Yield>,
}

/// What was found for each person who was tested.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Yield {
    pub of: Found,
    /// Counted from 1. The yields of several are added up.
    pub rounds: Vec<usize>,
    /// Whether it is a ratio to the yield of a first round at the same ages. If not, it is per
    /// 1,000 people tested.
    #[serde(default, skip_serializing_if = "is_default")]
    pub against_first: bool,
    pub value: f64,
}

/// What a round of screening turns up.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Found {
    Positives,
    /// People whose worst finding is an adenoma of any kind.
    Adenomas,
    /// People with a high-risk finding: a large adenoma, or three or more.
    AdvancedAdenomas,
    Cancers,
    /// Advanced adenomas and cancers together.
    AdvancedNeoplasia,
}

impl ObservedProgramme {
    /// The years since entry in which its rounds fall.
    pub fn years_of_rounds(&self) -> Vec<usize> {
        let mut years = Vec::new();
        for phase in self.screens.phases() {
            for offer in &phase.offers {
                years.extend((phase.first_age..=phase.last_age).step_by(offer.interval));
            }
        }
        years.sort_unstable();
        years.dedup();
        years
    }
}
