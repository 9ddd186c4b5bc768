//! The parts of a study file that describe every kind of model: people, tests, harms and what things are worth.
//! docs/study-format.md explains each field.

use serde::{Deserialize, Serialize};

use super::input::Input;
use super::natural_history::{LesionSpec, TransitionSpec};
use super::{Ordered, is_default};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ModelSpec {
    /// Disease develops, unscreened, from this age.
    pub entry_age: Input,
    pub stages: Vec<String>,
    pub sites: Vec<String>,
    pub other_cause_mortality: Input,
    pub colonoscopy: ColonoscopySpec,
    #[serde(default)]
    pub complications: Ordered<ComplicationSpec>,
    pub costs: CostSpec,
    pub utilities: UtilitySpec,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub transition: Option<TransitionSpec>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lesion: Option<LesionSpec>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TestKind {
    /// A stool or blood test: it judges the person, by their worst lesion.
    Sample,
    Imaging,
    Sigmoidoscopy,
    Colonoscopy,
}

/// A test. Its uptake, cost and specificity are the parameters `tests.<id>.uptake` and so on.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TestSpec {
    pub label: String,
    pub kind: TestKind,
    /// By `lesion` and `site`.
    pub sensitivity: Input,
    /// By `site`: the chance that the test gets to the far end of it. Everywhere, if not given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reach: Option<Input>,
    /// The share that is done again, for poor preparation.
    #[serde(default, skip_serializing_if = "is_default")]
    pub repeat: Input,
    /// The share who never take this test, though they may take others.
    #[serde(default, skip_serializing_if = "is_default")]
    pub never: Input,
    /// A sigmoidoscopy that removes adenomas itself, and refers only high-risk findings and cancer.
    #[serde(default, skip_serializing_if = "is_default")]
    pub removes_adenomas: Input,
    /// A switch: the price is paid for everyone who is invited, as for a kit that is posted.
    #[serde(default, skip_serializing_if = "is_default")]
    pub paid_at_invitation: Input,
    #[serde(default, skip_serializing_if = "is_default")]
    pub utility_loss: Input,
    /// Instead of `utility_loss`, when the result leads to a referral.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub positive_utility_loss: Option<Input>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ColonoscopySpec {
    /// Used for follow-up and surveillance, unless the strategy screens with a colonoscopy of its own.
    pub test: String,
    /// Whether a diagnosis from symptoms counts a colonoscopy.
    #[serde(default)]
    pub for_symptoms: Input,
    /// Years from a clear follow-up or last surveillance visit to the next invitation; 0 keeps the calendar.
    #[serde(default)]
    pub resume_after: Input,
    pub surveillance_stop_age: Input,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ComplicationSpec {
    /// By `procedure` (colonoscopy, polypectomy, sigmoidoscopy) and age.
    pub risk: Input,
    #[serde(default)]
    pub fatality: Input,
    #[serde(default)]
    pub cost: Input,
    #[serde(default)]
    pub utility_loss: Input,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CostSpec {
    /// By `test`.
    pub invitation: Input,
    /// On top of the price, such as travel and lost work; by `test` and age.
    pub attendance: Input,
    /// By `test` and `reason`. The test's own cost, if not given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colonoscopy: Option<Input>,
    /// By `finding` and `reason`.
    pub polypectomy: Input,
    /// Once, by `stage`.
    pub diagnosis: Input,
    /// Yearly, by `phase` and `stage`.
    pub care: Input,
    /// By `cause`.
    pub end_of_life: Input,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct UtilitySpec {
    /// Without cancer, by age.
    pub baseline: Input,
    /// By `phase` and `stage`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub care: Option<Input>,
    /// Instead of `care`: the share of the baseline that is lost.
    #[serde(default, skip_serializing_if = "is_default")]
    pub care_loss: Input,
    /// On top of the colonoscopy's own loss, by `finding`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub polypectomy_loss: Input,
}
