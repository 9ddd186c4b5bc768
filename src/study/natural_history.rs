//! The two kinds of disease model that a study file can describe. docs/study-format.md explains each field.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::input::Input;

/// People move between states, by their most advanced lesion, once a year.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TransitionSpec {
    #[serde(default)]
    pub half_cycle: Input,
    /// At the entry age, by `state`: low, high, or a stage.
    #[serde(default)]
    pub prevalence: Input,
    pub onset: Input,
    /// By `site`. The last site takes the rest.
    #[serde(default)]
    pub site_share: Input,
    /// To the next state, by `state`, `site` and age.
    pub progression: Input,
    /// By `stage`.
    pub presentation: Input,
    /// `symptoms_first`, `progression_first` or `joint`; or the key of a choice among these.
    pub exits: String,
    /// By `stage`.
    #[serde(default)]
    pub undiagnosed_mortality: Input,
    /// By the risk class that was removed: low, high.
    #[serde(default)]
    pub after_polypectomy: IndexMap<String, NewAdenomaSpec>,
    pub surveillance: TransitionSurveillanceSpec,
    pub care: CareSpec,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NewAdenomaSpec {
    /// The chance of a new adenoma within so many years.
    pub within: IndexMap<String, Input>,
    /// The yearly chance after that. The ordinary onset, if not given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub later: Option<Input>,
    /// The new adenoma has the risk class of the removed one, instead of starting as low-risk.
    #[serde(default)]
    pub same_class: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TransitionSurveillanceSpec {
    /// Years to the next colonoscopy; 0 for none.
    pub after_low: Input,
    /// The same after the first, second, ... high-risk finding in a row.
    pub after_high: Vec<Input>,
    /// Visits in a row without such a finding that end surveillance.
    pub clear_visits: Input,
    /// Whether someone who misses a visit is invited again, instead of going back to screening.
    pub reinvite: Input,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CareSpec {
    /// Years since diagnosis that are told apart.
    pub years: Input,
    /// Whether the last of those years repeats for life, instead of ending in cure.
    #[serde(default)]
    pub lifelong: Input,
    /// By `stage`, year and age.
    pub mortality: Input,
    /// `cancer`, `all_causes` or `all_causes_with_floor`; or the key of a choice among these.
    pub mortality_from: String,
    /// By `stage`, year and age.
    #[serde(default)]
    pub recurrence: Input,
    /// `same_stage`, `next_stage`, `last_stage` or `follow_up`; or the key of a choice among these.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub recurrence_to: Option<String>,
}

/// Each adenoma is followed in continuous time.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LesionSpec {
    pub male_share: Input,
    /// Adenomas a person a year, by `sex`, at these ages; log-linear between them.
    pub onset: IndexMap<String, Input>,
    /// Multiplies the onset, by `sex`.
    pub onset_factor: Input,
    /// Of the gamma-distributed personal risk, whose mean is 1.
    pub risk_variance: Input,
    /// By `site`, in proportion.
    pub site_share: Input,
    /// One of `growth`, or the key of a choice among them.
    pub growth_model: String,
    pub growth: IndexMap<String, GrowthSpec>,
    /// Mean years in each undiagnosed stage, by `site` and `stage`.
    pub stage_duration: Input,
    /// Whether a cancer that is slow in one stage is as slow in all.
    #[serde(default)]
    pub linked_stages: Input,
    /// The stage at which symptoms come, by `site` and `stage`, in proportion.
    pub stage_share: Input,
    /// From the cancer alone, by `sex`, `stage`, age at diagnosis and year.
    pub survival: Input,
    pub survival_years: Input,
    /// Multiplies the hazard of death from the cancer.
    pub hazard_ratio: Input,
    pub surveillance: LesionSurveillanceSpec,
}

/// How an adenoma grows and turns malignant. Every input may vary by `site` and `sex`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "form", rename_all = "snake_case", deny_unknown_fields)]
pub enum GrowthSpec {
    /// Yearly rates between size classes, at a pace of each adenoma's own; every rate changes with current age.
    SizeClasses {
        to_medium: Input,
        to_large: Input,
        spread: Input,
        growth_age_slope: Input,
        to_cancer: Input,
        medium_to_cancer: Input,
        age_slope: Input,
    },
    /// Steady growth to a limit; the size at which it turns depends on the age at onset.
    Continuous {
        years_to_large: Input,
        spread: Input,
        turning_size: Input,
        turning_spread: Input,
        age_slope: Input,
    },
    /// Only some can progress, and their share rises with the age at onset.
    Progressive {
        share: Input,
        age_slope: Input,
        dwell: Input,
        turn_when_medium: Input,
        to_medium: Input,
        to_large: Input,
    },
}

/// Years to the next colonoscopy, by the latest finding.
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
