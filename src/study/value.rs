//! The value of a parameter.

use std::fmt;

use serde::{Deserialize, Serialize};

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
            Self::Number(number) if number.abs() >= 1e16 => write!(f, "{number:e}"),
            Self::Number(number) => number.fmt(f),
            Self::Choice(option) => option.fmt(f),
        }
    }
}
