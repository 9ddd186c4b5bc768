//! Says exactly what a figure counts, so that the same can be read from the model.

use serde::{Deserialize, Serialize};

use crate::study::is_default;
use crate::study::strategy::Strategy;

/// Exactly what a figure counts. Cancers per 100,000 people between the ages of 40 and 85 are
/// `{ of = "cases", ages = [40, 85], per = 100000 }`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Measure {
    pub of: Quantity,
    /// From the birthday at the first age until the birthday at the second. Every modelled age, if
    /// not given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ages: Option<[usize; 2]>,
    /// Only the cancers that are diagnosed at this stage.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stage: Option<String>,
    /// Only the cancers at these sites. Any site, if there are none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sites: Vec<String>,
    /// For prevalence, sensitivity and the share of a size: which lesions.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lesion: Option<LesionClass>,
    /// For a count of tests: the id of the test.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub test: Option<String>,
    /// How the strategy's figure is set against that of another, if it is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contrast: Option<Contrast>,
    /// What the contrast is with. No screening, if not given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub against: Strategy,
    /// A multiplier, such as 1,000 for a figure per 1,000 people.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub per: Option<f64>,
    /// The willingness to pay for a figure from the PSA, which must not follow the user's
    /// threshold.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub threshold: Option<f64>,
}

impl Measure {
    /// Whether it sets one strategy against another, as the figures that a decision rests on do.
    pub fn is_increment(&self) -> bool {
        self.contrast.is_some() || self.of == Quantity::CostPerQaly
    }
}

/// What can be counted. Each is per person alive and undiagnosed at the start age, unless it is a
/// rate, a share or a mean.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Quantity {
    /// Discounted, in the study's currency.
    Cost,
    /// Discounted.
    Qalys,
    /// Discounted.
    LifeYears,
    UndiscountedQalys,
    UndiscountedLifeYears,
    /// Cancers that are diagnosed, by any route.
    #[default]
    Cases,
    /// Cancers that are found by screening or in surveillance.
    ScreenDetectedCases,
    SymptomaticCases,
    /// Cancers with symptoms between a test that was attended and the next that was due.
    IntervalCancers,
    /// From the cancer or from screening.
    Deaths,
    /// Of people in cancer care, from any cause.
    DeathsInCare,
    /// For any reason.
    Colonoscopies,
    Complications,
    /// Screening tests of one kind, with their repeats.
    Tests,
    FalsePositives,
    /// Removals of low-risk adenomas, other than after symptoms.
    LowRiskFound,
    /// Removals of high-risk adenomas, other than after symptoms.
    HighRiskFound,
    /// Cases per person-year.
    Incidence,
    /// Cancer deaths per person-year.
    Mortality,
    /// Deaths per case.
    CaseFatality,
    /// The share of cases that are diagnosed at one stage.
    StageShare,
    /// The share of cases that are at some sites.
    SiteShare,
    /// The share of people with an undiagnosed lesion.
    Prevalence,
    /// The share of adenomas of one size.
    SizeShare,
    /// Mean years from adenoma to cancer, among diagnosed cancers.
    Dwell,
    /// Mean years from cancer to symptoms.
    Sojourn,
    /// The share of cases that came from a serrated lesion.
    SerratedShare,
    /// The share of serrated lesions of one size.
    SerratedSizeShare,
    /// Of the one stool or blood test of a strategy, in a first round: per person, by worst lesion.
    Sensitivity,
    /// The same, for people without a lesion.
    Specificity,
    /// Extra cost for each QALY gained, against another strategy.
    CostPerQaly,
    /// From the PSA: the chance that a strategy has more net benefit than the one that it is set
    /// against.
    ProbabilityBetter,
    /// Colonoscopies in a programme's first year, in the study's population.
    FirstYearColonoscopies,
    /// Sigmoidoscopies in a programme's first year, in the study's population.
    FirstYearSigmoidoscopies,
}

/// A lesion, or for prevalence a number of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LesionClass {
    /// A low-risk adenoma, in the state-transition model.
    Low,
    /// A high-risk adenoma, in the state-transition model.
    High,
    /// An undiagnosed cancer.
    Cancer,
    /// An adenoma of 1-5 mm. This and the rest are for the lesion model.
    Small,
    /// 6-9 mm.
    Medium,
    /// 10 mm or more.
    Large,
    One,
    Two,
    ThreeOrMore,
    /// A serrated lesion of any size.
    Serrated,
}

/// How one strategy's figure is set against another's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Contrast {
    /// Its own less the other's.
    Difference,
    /// Its own divided by the other's.
    Ratio,
    /// One minus the ratio.
    Reduction,
}
