//! The parts of a study file that describe every kind of model: people, tests, harms and what
//! things are worth. docs/study-format.md lists the fields, and docs/model.md gives their rules.
//!
//! "By `stage`" means that an input may differ along that dimension. Costs are in the study's
//! currency, before discounting. A loss of utility is a share of one year at the baseline utility.
//! An optional input that is left out is 0, unless its field says otherwise.

use serde::{Deserialize, Serialize};

use super::input::Input;
use super::is_default;
use super::natural_history::{LesionSpec, TransitionSpec};
use super::ordered::Ordered;

/// The `[model]` table of a study file. It has either `transition` or `lesion`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ModelSpec {
    /// Disease develops, unscreened, from this age.
    pub entry_age: Input,
    /// The names of the stages of cancer, from the earliest.
    pub stages: Vec<String>,
    /// The names of the parts of the bowel, from the rectum inwards.
    pub sites: Vec<String>,
    /// The yearly chance of dying of anything else, by age, and in the lesion model by `sex`.
    pub other_cause_mortality: Input,
    pub colonoscopy: ColonoscopySpec,
    /// The harms of endoscopy, by name.
    #[serde(default)]
    pub complications: Ordered<ComplicationSpec>,
    pub costs: CostSpec,
    pub utilities: UtilitySpec,
    /// The natural history, as states that people move between.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub transition: Option<TransitionSpec>,
    /// The natural history, as single adenomas that grow.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lesion: Option<LesionSpec>,
}

/// How a test works, from the least invasive to the most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TestKind {
    /// A stool or blood test: it judges the person, by their worst lesion.
    Sample,
    /// Such as CT colonography: it sees lesions, and removes none.
    Imaging,
    Sigmoidoscopy,
    Colonoscopy,
}

/// A screening test. Its uptake, cost and specificity are the parameters `tests.<id>.uptake` and so
/// on.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TestSpec {
    pub label: String,
    pub kind: TestKind,
    /// The chance that it finds a lesion within its reach, by `lesion` and `site`.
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
    /// A switch: someone who misses the test is invited again the next year, and its interval
    /// counts from the year in which they take it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub reinvite_next_year: Input,
    /// A switch: a sigmoidoscopy removes adenomas itself, and refers only high-risk findings and
    /// cancer.
    #[serde(default, skip_serializing_if = "is_default")]
    pub removes_adenomas: Input,
    /// A switch: the price is paid for everyone who is invited, as for a kit that is posted.
    #[serde(default, skip_serializing_if = "is_default")]
    pub paid_at_invitation: Input,
    /// For each test that is taken.
    #[serde(default, skip_serializing_if = "is_default")]
    pub utility_loss: Input,
    /// Instead of `utility_loss`, when the result leads to a referral.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub positive_utility_loss: Option<Input>,
    /// For serrated lesions, by `lesion`. If it is not given, a stool or blood test finds them only
    /// by chance, and any other test sees them as it sees adenomas.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub serrated_sensitivity: Option<Input>,
    /// By `stage`: how the misses of cancer divide. Only the ratios of its complements count. This
    /// field and those below are for a stool or blood test in the lesion model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stage_sensitivity: Option<Input>,
    /// By `lesion`: the share that give no sign in any round.
    #[serde(default, skip_serializing_if = "is_default")]
    pub always_missed: Input,
    /// The share of false positives that are in people who are positive in every round.
    #[serde(default, skip_serializing_if = "is_default")]
    pub always_positive: Input,
    /// Makes the test quantitative. Its usual cut-off is the parameter `tests.<id>.cut_off`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub haemoglobin: Option<HaemoglobinSpec>,
}

/// Faecal haemoglobin, which is log-logistic for each class of lesion. A slope is the fall in the
/// log odds of a positive result, for each unit of the log of the cut-off.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HaemoglobinSpec {
    /// The cut-off at which the test's sensitivity and specificity are stated.
    pub stated_at: Input,
    /// The highest cut-off at which accuracy has been measured.
    pub measured_up_to: usize,
    /// By `lesion`.
    pub slope: Input,
    /// For people with no adenoma or cancer.
    pub clear_slope: Input,
}

/// The colonoscopies that follow a positive test, a polypectomy or symptoms.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ColonoscopySpec {
    /// The id of the test that is used for follow-up and surveillance, unless the strategy screens
    /// with a colonoscopy of its own.
    pub test: String,
    /// A switch: a diagnosis from symptoms counts a colonoscopy.
    #[serde(default)]
    pub for_symptoms: Input,
    /// Years from a clear follow-up or last surveillance visit to the next invitation; 0 keeps the
    /// calendar.
    #[serde(default)]
    pub resume_after: Input,
    /// The age at which surveillance ends. docs/model.md has the rule of each model.
    pub surveillance_stop_age: Input,
}

/// A harm of endoscopy, such as a perforation.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ComplicationSpec {
    /// The chance in one procedure, by `procedure` (colonoscopy, polypectomy, sigmoidoscopy) and
    /// age.
    pub risk: Input,
    /// The share of these complications that kill.
    #[serde(default)]
    pub fatality: Input,
    /// Of one complication.
    #[serde(default)]
    pub cost: Input,
    /// From one complication.
    #[serde(default)]
    pub utility_loss: Input,
}

/// Every cost but a test's own price and those of complications.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CostSpec {
    /// Of each invitation, taken up or not; by `test` and age.
    pub invitation: Input,
    /// On top of the price, such as travel and lost work; by `test` and age.
    pub attendance: Input,
    /// The price of one, by `test` and `reason`. The test's own cost, if not given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colonoscopy: Option<Input>,
    /// On top of the endoscopy's price, by `finding` and `reason`.
    pub polypectomy: Input,
    /// Once for each cancer, by `stage`.
    pub diagnosis: Input,
    /// Of a year of cancer care, by `phase` and `stage`.
    pub care: Input,
    /// Once for each death, by `cause`.
    pub end_of_life: Input,
}

/// Quality of life, from 0 to 1.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct UtilitySpec {
    /// Without cancer, by age.
    pub baseline: Input,
    /// With cancer, in place of the baseline; by `phase` and `stage`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub care: Option<Input>,
    /// Instead of `care`: the share of the baseline that is lost.
    #[serde(default, skip_serializing_if = "is_default")]
    pub care_loss: Input,
    /// On top of the colonoscopy's own loss, by `finding`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub polypectomy_loss: Input,
}
