//! The value of a parameter.

use std::fmt;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::error::in_figures;

/// New values for some parameters, by key.
pub type Changes = IndexMap<String, Value>;

/// A number, or the id of one of a parameter's options.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "a number, or the name of an option")]
pub enum Value {
    Number(f64),
    Choice(String),
}

/// For a message.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => in_figures(*number).fmt(f),
            Self::Choice(option) => option.fmt(f),
        }
    }
}
