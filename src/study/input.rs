//! How a model's description points into the parameter table.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::survival::Law;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "a number, the key of a parameter or table, { by = ..., cases }, or one of \
                 { product | sum | difference | either | logistic = [...] } or \
                 { survival | dying = { curve, at, level, shape } }"
)]
/// A quantity that the model needs, as a study file writes it. The default is the number 0.
/// docs/study-format.md describes each form.
pub enum Input {
    /// A constant, which no slider or analysis can change.
    Number(f64),
    /// A parameter or table. `{stage}` and the like stand for the context, `{key}` for a choice.
    Name(String),
    /// One case for each stage, site, option and so on, or from each age or year onwards.
    Cases {
        /// A dimension such as `stage`, the key of a choice, `age` or `year`.
        by: String,
        /// By its value, with `otherwise` for the rest; or by the first age or year of a band.
        #[serde(flatten)]
        cases: IndexMap<String, Input>,
    },
    Formula(Formula),
}

/// Arithmetic on other inputs. Its result is held within the bounds of its field.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Formula {
    Product(Vec<Input>),
    Sum(Vec<Input>),
    /// The first less the second.
    Difference(Box<[Input; 2]>),
    /// The chance that at least one of several independent things happens.
    Either(Vec<Input>),
    /// `[p, b]`: 1 / (exp(p − b × age) + 1).
    Logistic(Box<[Input; 2]>),
    /// The share who are alive at the end of a year since diagnosis.
    Survival(Box<CurveSpec>),
    /// The chance of dying in a year since diagnosis, on such a curve.
    Dying(Box<CurveSpec>),
}

/// A survival curve, as a study file writes it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CurveSpec {
    pub curve: Law,
    /// The years since diagnosis at which the level is stated.
    pub at: f64,
    pub level: Input,
    #[serde(default)]
    pub shape: Input,
}

impl Default for Input {
    fn default() -> Self {
        Self::Number(0.0)
    }
}

impl From<&str> for Input {
    fn from(name: &str) -> Self {
        Self::Name(name.to_string())
    }
}
