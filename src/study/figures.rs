//! Figures that a model is compared with or calibrated to. They never feed a displayed result.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{Changes, Strategy, is_default};

/// Per person alive and undiagnosed at the start age, unless it is a share or a mean.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Quantity {
    Cost,
    Qalys,
    LifeYears,
    UndiscountedQalys,
    UndiscountedLifeYears,
    #[default]
    Cases,
    ScreenDetectedCases,
    SymptomaticCases,
    IntervalCancers,
    Deaths,
    /// Of people in cancer care, from any cause.
    DeathsInCare,
    Colonoscopies,
    Complications,
    Tests,
    FalsePositives,
    LowRiskFound,
    HighRiskFound,
    /// Cases per person-year.
    Incidence,
    /// Cancer deaths per person-year.
    Mortality,
    /// Deaths per case.
    CaseFatality,
    StageShare,
    SiteShare,
    /// The share of people with an undiagnosed lesion.
    Prevalence,
    /// The share of adenomas of one size.
    SizeShare,
    /// Mean years from adenoma to cancer, among diagnosed cancers.
    Dwell,
    /// Mean years from cancer to symptoms.
    Sojourn,
    /// Extra cost for each QALY gained, against another strategy.
    CostPerQaly,
    /// From the PSA: the chance that a strategy has more net benefit than the one that it is set against.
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
    Low,
    High,
    Cancer,
    Small,
    Medium,
    Large,
    One,
    Two,
    ThreeOrMore,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Contrast {
    Difference,
    Ratio,
    /// One minus the ratio.
    Reduction,
}

/// Exactly what a figure counts.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Measure {
    pub of: Quantity,
    /// From the birthday at the first age until the birthday at the second.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ages: Option<[usize; 2]>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stage: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sites: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lesion: Option<LesionClass>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub test: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contrast: Option<Contrast>,
    /// What the contrast is with.
    #[serde(default, skip_serializing_if = "is_default")]
    pub against: Strategy,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub per: Option<f64>,
    /// For a figure from the PSA, which must not follow the user's threshold.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub threshold: Option<f64>,
}

impl Measure {
    /// Whether it sets one strategy against another, as the figures that a decision rests on do.
    pub fn is_increment(&self) -> bool {
        self.contrast.is_some() || self.of == Quantity::CostPerQaly
    }
}

/// How much agreement with a figure is worth. From least to most.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    /// Inputs were fitted or chosen to match it.
    Fitted,
    /// It was in view while the model was shaped, and so is no blind prediction.
    InView,
    Predicted,
}

/// One published measure, for one or more strategies.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Published {
    pub section: String,
    pub label: String,
    pub measure: Measure,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub set: Changes,
    /// The strategies whose figure was looked at in choosing the inputs. The rest are predictions.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fitted: Vec<Strategy>,
    /// The figures were in view while the model or its reading was chosen, though no input is fitted to them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub in_view: bool,
    /// A bound that tests hold the gap to, as a share of the figure. Readers see the grade instead.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub within: Option<f64>,
    /// The same, in the figure's units. With both, the wider holds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub margin: Option<f64>,
    /// An oddity of the figure, or the likely cause of a miss.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
    /// One value; or several, such as those of three models, whose range is compared with.
    pub figures: IndexMap<Strategy, Vec<f64>>,
}

/// Something that a paper concludes, in a form that our results can bear out or not.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Conclusion {
    pub text: String,
    pub finds: Claim,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Claim {
    /// Each of `strategies` costs no more, and gives no fewer QALYs, than each of `against`.
    Dominates {
        strategies: Vec<Strategy>,
        against: Vec<Strategy>,
    },
    /// Each of `strategies` has more net benefit than each of `against`.
    CostEffective {
        strategies: Vec<Strategy>,
        against: Vec<Strategy>,
        threshold: f64,
    },
    /// Each is efficient or near-efficient in its class, by colonoscopies and life-years.
    Efficient { strategies: Vec<Strategy> },
    /// Over half of the strategies that are efficient in that sense start at this age.
    MostEfficientStartAt { age: usize },
}

impl Claim {
    /// The lists of strategies that it names.
    pub fn lists(&self) -> Vec<&[Strategy]> {
        match self {
            Self::Dominates {
                strategies,
                against,
            }
            | Self::CostEffective {
                strategies,
                against,
                ..
            } => {
                vec![strategies, against]
            }
            Self::Efficient { strategies } => vec![strategies],
            Self::MostEfficientStartAt { .. } => Vec::new(),
        }
    }
}

/// Registry rates per 100,000 in five-year bands, to plot the model against.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Registry {
    pub label: String,
    pub of: Quantity,
    pub source: String,
    pub strategies: Vec<Strategy>,
    pub first_age: u8,
    pub rates: Vec<f64>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Target {
    pub measure: Measure,
    #[serde(default, skip_serializing_if = "is_default")]
    pub strategy: Strategy,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub set: Changes,
    pub value: f64,
    /// The gap between model and target is divided by this before it is squared; 1 if not given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scale: Option<f64>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    #[default]
    Bobyqa,
    /// Draw many sets within the bounds, and keep the best.
    Sampling,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Calibration {
    #[serde(default)]
    pub source: String,
    #[serde(default)]
    pub method: Method,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub set: Changes,
    /// The parameters to fit, and their bounds.
    pub bounds: IndexMap<String, [f64; 2]>,
    pub targets: Vec<Target>,
}

/// The best sets of a calibration by sampling.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct KeptSets {
    pub keys: Vec<String>,
    pub rows: Vec<Vec<f64>>,
}
