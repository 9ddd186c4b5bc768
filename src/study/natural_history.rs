//! The two kinds of disease model that a study file can describe. docs/study-format.md lists the
//! fields, and docs/model.md gives their rules.
//!
//! "By `stage`" means that an input may differ along that dimension. An optional input that is
//! left out is 0, and a switch is off, unless its field says otherwise.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::input::Input;

/// The state-transition model: people move between states, by their most advanced lesion, once a
/// year.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TransitionSpec {
    /// A switch for the half-cycle correction: those who die in a year live half of it.
    #[serde(default)]
    pub half_cycle: Input,
    /// The share of people in each state at the entry age, by `state`: low, high, or a stage.
    #[serde(default)]
    pub prevalence: Input,
    /// The yearly chance that someone who is clear gets a low-risk adenoma, by age.
    pub onset: Input,
    /// The share of new adenomas, by `site`. The last site takes the rest.
    #[serde(default)]
    pub site_share: Input,
    /// The yearly chance of moving to the next state, by `state`, `site` and age.
    pub progression: Input,
    /// The yearly chance that symptoms lead to a diagnosis, by `stage` and age.
    pub presentation: Input,
    /// How symptoms and progression combine within a year: `symptoms_first`, `progression_first` or
    /// `joint`; or the key of a choice among these.
    pub exits: String,
    /// The yearly chance of dying of an undiagnosed cancer, by `stage` and age.
    #[serde(default)]
    pub undiagnosed_mortality: Input,
    /// What replaces `onset` after a polypectomy, by the risk class that was removed: low, high.
    #[serde(default)]
    pub after_polypectomy: IndexMap<String, NewAdenomaSpec>,
    pub surveillance: TransitionSurveillanceSpec,
    pub care: CareSpec,
}

/// The risk of a new adenoma after one has been removed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NewAdenomaSpec {
    /// From a number of years to the chance of a new adenoma within them.
    pub within: IndexMap<String, Input>,
    /// The yearly chance after that. The ordinary onset, if not given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub later: Option<Input>,
    /// The new adenoma has the risk class of the removed one, instead of starting as low-risk.
    #[serde(default)]
    pub same_class: bool,
}

/// When people come back for a colonoscopy after a polypectomy, in the state-transition model.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TransitionSurveillanceSpec {
    /// Years to the next colonoscopy after a low-risk adenoma; 0 for none.
    pub after_low: Input,
    /// The same after the first, second, ... high-risk finding in a row.
    pub after_high: Vec<Input>,
    /// Visits in a row without such a finding that end surveillance.
    pub clear_visits: Input,
    /// A switch: someone who misses a visit is invited again, instead of going back to screening.
    pub reinvite: Input,
}

/// What follows a diagnosis of cancer, in the state-transition model.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CareSpec {
    /// How many years since diagnosis are told apart.
    pub years: Input,
    /// A switch: the last of those years repeats for life, instead of ending in cure.
    #[serde(default)]
    pub lifelong: Input,
    /// The yearly chance of death, by `stage`, year and age.
    pub mortality: Input,
    /// What `mortality` counts: `cancer`, `all_causes` or `all_causes_with_floor`; or the key of a
    /// choice among these.
    pub mortality_from: String,
    /// The yearly chance that the cancer comes back, by `stage`, year and age.
    #[serde(default)]
    pub recurrence: Input,
    /// Where care starts again after a recurrence: `same_stage` (if not given), `next_stage`,
    /// `last_stage` or `follow_up`; or the key of a choice among these.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub recurrence_to: Option<String>,
}

/// The lesion model: each adenoma is followed in continuous time.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LesionSpec {
    /// The share of the cohort who are men.
    pub male_share: Input,
    /// Adenomas a person a year, by `sex`, at these ages; log-linear between them.
    pub onset: IndexMap<String, Input>,
    /// Multiplies the onset, by `sex`.
    pub onset_factor: Input,
    /// Multiplies it again, by `sex`, at these ages; log-linear between them. A fit sets these.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub onset_by_age: IndexMap<String, Input>,
    /// Of the adenomas whose cancer would have symptoms at these ages, the share that do become one;
    /// by `sex`, and log-linear between the ages. The rest stay large adenomas. A fit sets these.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub turning_by_age: IndexMap<String, Input>,
    /// Of the gamma-distributed personal risk, whose mean is 1.
    pub risk_variance: Input,
    /// Where adenomas arise, by `site`, in proportion.
    pub site_share: Input,
    /// The name of one of `growth`, or the key of a choice among them.
    pub growth_model: String,
    /// The accounts of growth that the study offers, by name.
    pub growth: IndexMap<String, GrowthSpec>,
    /// Mean years in each undiagnosed stage, by `site` and `stage`.
    pub stage_duration: Input,
    /// A switch: a cancer that is slow in one stage is as slow in all.
    #[serde(default)]
    pub linked_stages: Input,
    /// The stage at which symptoms come, by `site` and `stage`, in proportion.
    pub stage_share: Input,
    /// The share who have not died of the cancer, other causes aside; by `sex`, `stage`, age at
    /// diagnosis and year.
    pub survival: Input,
    /// For how many years after diagnosis the cancer can kill.
    pub survival_years: Input,
    /// Multiplies the hazard of death from the cancer.
    pub hazard_ratio: Input,
    /// Multiplies it again, by `sex`, at these ages at symptoms; log-linear between them.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub hazard_by_age: IndexMap<String, Input>,
    pub surveillance: LesionSurveillanceSpec,
    /// A second way to cancer.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub serrated: Option<SerratedSpec>,
}

/// Sessile serrated lesions. Some take the place of adenomas as the source of a cancer, which
/// leaves incidence as it was. The rest are harmless. Every input may vary by `sex`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SerratedSpec {
    /// By `site`: the share of its cancers that come from a serrated lesion.
    pub cancer_share: Input,
    /// Mean years from the onset of such a lesion to its cancer.
    pub dwell: Input,
    /// The share of them that become a cancer before they are large.
    pub turn_when_medium: Input,
    /// Harmless lesions a person a year, at these ages; log-linear between them.
    pub onset: IndexMap<String, Input>,
    /// Multiplies that onset.
    pub onset_factor: Input,
    /// Where they arise, by `site`, in proportion.
    pub site_share: Input,
    /// Their yearly rate from small to medium, and from medium to large.
    pub growth_rate: Input,
}

/// How an adenoma grows and turns malignant. Every input may vary by `site` and `sex`.
///
/// An adenoma is small up to 5 mm, medium from 6 to 9 mm, and large from 10 mm. Whatever has an age
/// slope is stated at age 60, and is multiplied by exp(slope) for each year of age after.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "form", rename_all = "snake_case", deny_unknown_fields)]
pub enum GrowthSpec {
    /// Yearly rates between size classes, at a pace of each adenoma's own; every rate changes with
    /// current age.
    SizeClasses {
        /// The rate from small to medium.
        to_medium: Input,
        /// The rate from medium to large.
        to_large: Input,
        /// How much adenomas differ in pace, which is log-logistic; 0 for not at all.
        spread: Input,
        /// Of the two rates of growth.
        growth_age_slope: Input,
        /// The rate from large to cancer.
        to_cancer: Input,
        /// The rate from medium to cancer, as a multiple of `to_cancer`.
        medium_to_cancer: Input,
        /// Of the rates to cancer.
        age_slope: Input,
    },
    /// Steady growth to a limit; the size at which it turns depends on the age at onset.
    Continuous {
        /// The scale of the time from onset to 10 mm, which has a Fréchet distribution.
        years_to_large: Input,
        /// How much adenomas differ in that time; 0 for not at all.
        spread: Input,
        /// The median size at which it becomes a cancer, in mm.
        turning_size: Input,
        /// How much adenomas differ in that size, which is log-logistic.
        turning_spread: Input,
        /// Of the turning size.
        age_slope: Input,
    },
    /// Only some can progress, and their share rises with the age at onset.
    Progressive {
        /// The share of adenomas that progress to cancer.
        share: Input,
        /// Of that share.
        age_slope: Input,
        /// Their mean years from onset to cancer.
        dwell: Input,
        /// The share of them that become a cancer before they are large.
        turn_when_medium: Input,
        /// For the rest, the yearly rate from small to medium.
        to_medium: Input,
        /// For the rest, the yearly rate from medium to large.
        to_large: Input,
    },
}

/// Years to the next colonoscopy in the lesion model, by the adenomas that the latest one found.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LesionSurveillanceSpec {
    pub after_none: Input,
    /// One or two under 10 mm.
    pub after_low: Input,
    /// Three to ten, or any of 10 mm or more.
    pub after_high: Input,
    /// More than ten.
    pub after_many: Input,
    /// The longest wait when the colonoscopy before had five or more, or any of 10 mm or more.
    pub after_earlier_high: Input,
}
