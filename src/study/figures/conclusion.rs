//! What a paper concludes.

use serde::{Deserialize, Serialize};

use crate::study::strategy::Strategy;

/// Something that a paper concludes, in a form that our results can bear out or not.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Conclusion {
    /// The conclusion in words.
    pub text: String,
    /// What must be true of our results for it to hold.
    pub finds: Claim,
}

/// A statement about strategies that can be put to the test.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Claim {
    /// Each of `strategies` costs no more, and gives no fewer QALYs, than each of `against`.
    Dominates {
        strategies: Vec<Strategy>,
        against: Vec<Strategy>,
    },
    /// Each of `strategies` has more net benefit than each of `against`, at this willingness to pay
    /// for a QALY.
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
            } => vec![strategies, against],
            Self::Efficient { strategies } => vec![strategies],
            Self::MostEfficientStartAt { .. } => Vec::new(),
        }
    }
}
