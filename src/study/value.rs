//! The value of a parameter.

use std::fmt;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

/// From this size on a number is shown with an exponent: its digits would be too many to count.
const EXPONENT_FROM: f64 = 1e16;

/// New values for some parameters, by key.
pub type Changes = IndexMap<String, Value>;

/// A number, or the id of one of a parameter's options.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "a number, or the name of an option")]
pub enum Value {
    Number(f64),
    Choice(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) if number.abs() >= EXPONENT_FROM => write!(f, "{number:e}"),
            Self::Number(number) => number.fmt(f),
            Self::Choice(option) => option.fmt(f),
        }
    }
}
