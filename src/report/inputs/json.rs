//! The JSON of `params`.

use serde::Serialize;

use crate::error::Result;
use crate::model;
use crate::study::{Evidence, Family, Study, Unit, Value};

/// Every parameter of a study, in its order.
#[derive(Serialize)]
pub struct ParametersJson {
    parameters: Vec<ParameterJson>,
}

/// Its numbers are all in its `unit`.
#[derive(Serialize)]
struct ParameterJson {
    key: String,
    /// A number, or the id of an option.
    value: Value,
    label: String,
    source: String,
    evidence: Evidence,
    unit: Unit,
    /// The heading under which the page lists it.
    group: &'static str,
    /// The plausible values, from low to high. Null for a choice.
    range: Option<[f64; 2]>,
    /// The ids of a choice's options. Null for a number.
    options: Option<Vec<String>>,
    /// What the PSA draws it from.
    distribution: Family,
    /// Its standard error. Null where the distribution takes none.
    se: Option<f64>,
    /// The study's own value, before any change.
    base: Value,
    /// Whether the model reads it, with the options as they are.
    in_use: bool,
}

impl ParametersJson {
    /// With the study's present values.
    pub fn new(study: &Study) -> Result<Self> {
        let usage = model::usage(study)?;
        let mut parameters = Vec::new();
        for (slot, (key, parameter)) in study.parameters.iter().enumerate() {
            let is_choice = parameter.unit == Unit::Choice;
            let has_error = parameter.distribution.needs_standard_error();
            parameters.push(ParameterJson {
                key: key.clone(),
                value: parameter.value.clone(),
                label: parameter.label.clone(),
                source: study.source(&parameter.source).to_string(),
                evidence: parameter.evidence,
                unit: parameter.unit,
                group: parameter.role.group.label(),
                range: (!is_choice).then(|| parameter.range()),
                options: is_choice.then(|| parameter.options.keys().cloned().collect()),
                distribution: parameter.distribution,
                se: has_error.then(|| parameter.standard_error()),
                base: parameter.base_value().clone(),
                in_use: usage.in_use(slot),
            });
        }
        Ok(Self { parameters })
    }
}
