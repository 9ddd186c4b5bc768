//! The parts of an error.

use serde::{Deserialize, Serialize};

use super::number::in_figures;
use super::phrase::Phrase;

/// What went wrong, and where.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Fault {
    /// The widest first: a file, then a cell in it.
    pub places: Vec<Place>,
    pub problem: Problem,
}

/// Where an error arose.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Place {
    /// A user's file, by its name.
    File(String),
    /// A field of a study's model, by its path.
    Field(String),
    /// A cell, a strategy, a scenario and so on.
    Other(Phrase),
}

/// What went wrong.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Problem {
    /// A value that breaks a rule.
    NotAllowed {
        what: Phrase,
        found: Found,
        allowed: Allowed,
    },
    /// A name that nothing has.
    Unknown {
        what: String,
        found: String,
        known: Vec<String>,
    },
    /// Anything else.
    Other(Phrase),
}

/// The value that was refused.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Found {
    Number(f64),
    Range { low: f64, high: f64 },
    Text(String),
}

/// The values that would have been taken.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Allowed {
    /// From 0 to 1, which the page shows as percentages.
    Probability,
    /// From `low` to `high`, both included.
    Range {
        /// What such a number is called, as in "a cost".
        kind: Option<String>,
        low: f64,
        high: f64,
    },
    /// Any greater number.
    Above(f64),
    /// Any of these names.
    OneOf(Vec<String>),
    /// A rule in words.
    Described(Phrase),
}

impl Allowed {
    /// From `low` to `high`, both included.
    pub fn range(low: f64, high: f64) -> Self {
        let kind = None;
        Self::Range { kind, low, high }
    }

    /// Any of these names.
    pub fn one_of(names: impl IntoIterator<Item = impl ToString>) -> Self {
        Self::OneOf(names.into_iter().map(|name| name.to_string()).collect())
    }

    /// The numbers at which it ends, if it is a range.
    pub(super) fn limits(&self) -> Vec<f64> {
        match *self {
            Self::Probability => vec![0.0, 1.0],
            Self::Range { low, high, .. } => vec![low, high],
            Self::Above(least) => vec![least],
            Self::OneOf(_) | Self::Described(_) => Vec::new(),
        }
    }
}

impl<T: Into<Phrase>> From<T> for Allowed {
    fn from(rule: T) -> Self {
        Self::Described(rule.into())
    }
}

impl From<f64> for Found {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for Found {
    fn from(count: usize) -> Self {
        Self::Text(in_figures(count as f64))
    }
}

impl From<String> for Found {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl<T: AsRef<str> + ?Sized> From<&T> for Found {
    fn from(text: &T) -> Self {
        Self::Text(text.as_ref().to_string())
    }
}
