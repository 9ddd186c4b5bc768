//! What a parameter measures.

use serde::{Deserialize, Serialize};

use crate::error::{Allowed, Error, Phrase, Result};
use crate::limits;

/// The largest count, or whole number of years.
const LARGEST_COUNT: f64 = 30.0;
/// The largest size of a number whose unit has no bound of its own.
const LARGEST_NUMBER: f64 = 1000.0;

/// What a number measures, which sets the values that it may take.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Unit {
    /// A chance or a share, from 0 to 1.
    Probability,
    /// An amount in the study's currency.
    Money,
    /// Quality of life, or a loss of it, from 0 to 1.
    Utility,
    /// An age in whole years.
    Age,
    /// A period in whole years.
    Years,
    /// A whole number of things, such as visits.
    Count,
    /// A period in years, fractions allowed.
    Duration,
    /// The cut-off of a stool test: µg of haemoglobin for each gram.
    Concentration,
    /// A rate, multiplier or other quantity that cannot be negative.
    Factor,
    /// A number of either sign, such as a slope.
    Coefficient,
    /// One of a parameter's options. As a number, the place of that option.
    Choice,
}

impl Unit {
    /// The least and the greatest value, both allowed.
    pub fn bounds(self) -> [f64; 2] {
        match self {
            Self::Probability | Self::Utility => [0.0, 1.0],
            Self::Money => [0.0, limits::MONEY],
            Self::Age => [0.0, limits::AGE as f64],
            Self::Years | Self::Count => [0.0, LARGEST_COUNT],
            Self::Concentration => limits::CUT_OFFS.map(|cut_off| cut_off as f64),
            Self::Duration | Self::Factor | Self::Choice => [0.0, LARGEST_NUMBER],
            Self::Coefficient => [-LARGEST_NUMBER, LARGEST_NUMBER],
        }
    }

    /// Whole numbers and choices shape the model, so they have no distribution.
    pub fn is_discrete(self) -> bool {
        matches!(self, Self::Age | Self::Years | Self::Count | Self::Choice)
    }

    /// The allowed value that is nearest to `value`.
    pub fn clamp(self, value: f64) -> f64 {
        let [low, high] = self.bounds();
        if self.is_discrete() {
            value.round().clamp(low, high)
        } else {
            value.clamp(low, high)
        }
    }

    /// Refuses a value that is not allowed. `what` names it in the message.
    pub fn check(self, what: impl Into<Phrase>, value: f64) -> Result<()> {
        if self.clamp(value) == value {
            return Ok(());
        }
        Err(Error::not_allowed(what, value, self.allowed()))
    }

    fn allowed(self) -> Allowed {
        let kind = match self {
            Self::Probability => return Allowed::Probability,
            Self::Utility => "a utility",
            Self::Money => "a cost",
            Self::Age | Self::Years => "a whole number of years",
            Self::Count => "a whole number",
            Self::Concentration => "a cut-off in µg/g",
            _ => "a number",
        };
        let kind = Some(kind.to_string());
        let [low, high] = self.bounds();
        Allowed::Range { kind, low, high }
    }
}
