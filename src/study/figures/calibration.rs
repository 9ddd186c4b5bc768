//! A calibration as a study file describes it: what is fitted, to what, and how.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::measure::Measure;
use crate::study::is_default;
use crate::study::strategy::Strategy;
use crate::study::value::Changes;

/// A search for the values of some parameters that bring the model closest to its targets.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Calibration {
    /// Where the targets come from.
    #[serde(default)]
    pub source: String,
    #[serde(default)]
    pub method: Method,
    /// Values that other parameters take during the search.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub set: Changes,
    /// The parameters to fit, by key, each with its lower and upper bound.
    pub bounds: IndexMap<String, [f64; 2]>,
    pub targets: Vec<Target>,
}

/// An observed figure that the model should reproduce.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Target {
    pub measure: Measure,
    /// The strategy under which it was observed. No screening, if not given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub strategy: Strategy,
    /// Values that some parameters take for this target alone.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub set: Changes,
    /// What was observed, in the measure's units.
    pub value: f64,
    /// The gap between model and target is divided by this before it is squared; 1 if not given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scale: Option<f64>,
}

/// How a calibration searches.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    /// Powell's method, started at the present values. It gives the one best point.
    #[default]
    Bobyqa,
    /// Draw many sets within the bounds, and keep the best.
    Sampling,
}

/// The best sets of a calibration by sampling, from which the PSA can draw.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct KeptSets {
    /// The parameters that were fitted.
    pub keys: Vec<String>,
    /// A row for each set, with a value for each key.
    pub rows: Vec<Vec<f64>>,
}
