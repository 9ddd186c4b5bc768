//! What a parameter measures.

use serde::{Deserialize, Serialize};

use crate::error::{Allowed, Error, Phrase, Result};
use crate::limits;

/// What a number measures, which sets the values that it may take.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Unit {
    Probability,
    Money,
    Utility,
    /// Whole years.
    Age,
    /// Whole years.
    Years,
    Count,
    /// Years, fractions allowed.
    Duration,
    /// A rate, multiplier or other quantity that cannot be negative.
    Factor,
    Coefficient,
    Choice,
}

impl Unit {
    pub fn bounds(self) -> [f64; 2] {
        match self {
            Self::Probability | Self::Utility => [0.0, 1.0],
            Self::Money => [0.0, limits::MONEY],
            Self::Age => [0.0, limits::AGE as f64],
            Self::Years | Self::Count => [0.0, 30.0],
            Self::Duration | Self::Factor | Self::Choice => [0.0, 1000.0],
            Self::Coefficient => [-1000.0, 1000.0],
        }
    }

    /// Whole numbers and choices shape the model, so they have no distribution.
    pub fn is_discrete(self) -> bool {
        matches!(self, Self::Age | Self::Years | Self::Count | Self::Choice)
    }

    pub fn clamp(self, value: f64) -> f64 {
        let [low, high] = self.bounds();
        (if self.is_discrete() {
            value.round()
        } else {
            value
        })
        .clamp(low, high)
    }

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
            _ => "a number",
        };
        let kind = Some(kind.to_string());
        let [low, high] = self.bounds();
        Allowed::Range { kind, low, high }
    }
}
