//! Named alternatives to a study's base case.

use serde::{Deserialize, Serialize};

use crate::study::strategy::Strategy;
use crate::study::value::Changes;

/// The study under other assumptions, such as full participation.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    pub name: String,
    /// The values that differ from the base case.
    #[serde(default)]
    pub set: Changes,
    /// Replaces the study's strategies, if there are any here.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub strategies: Vec<Strategy>,
}
