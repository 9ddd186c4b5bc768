//! The JSON of `calibrate`.

use serde::Serialize;

use super::target::describe;
use crate::analysis::calibration::problem::Problem;
use crate::analysis::calibration::solution::Solution;
use crate::study::Study;
use crate::study::figures::Method;

/// The fitted values, and how well they do.
#[derive(Serialize)]
pub struct CalibrationJson {
    method: Method,
    /// The sum, over the targets, of the square of each gap over its scale.
    squared_error: f64,
    /// How many times the model was run.
    evaluations: usize,
    /// Whether the targets pin down every parameter.
    identifiable: bool,
    /// What a reader should know before trusting the fit.
    warnings: Vec<String>,
    parameters: Vec<ParameterJson>,
    targets: Vec<TargetJson>,
    /// The sets that sampling kept, best first, each in the order of `parameters`.
    kept_sets: Vec<Vec<f64>>,
}

/// In the parameter's own unit. The JSON of `fit` has these too.
#[derive(Serialize)]
pub struct ParameterJson {
    pub key: String,
    /// As fitted.
    pub value: f64,
    /// The bounds of the search.
    pub low: f64,
    pub high: f64,
}

/// In the units that the label gives.
#[derive(Serialize)]
struct TargetJson {
    label: String,
    /// What was observed.
    target: f64,
    /// What the model gives at the fitted values.
    model: f64,
}

impl CalibrationJson {
    /// `solution` is that of `problem`.
    pub fn new(study: &Study, problem: &Problem, solution: &Solution) -> Self {
        let calibration = &problem.calibration;
        let mut parameters = Vec::new();
        for ((key, &[low, high]), &value) in calibration.bounds.iter().zip(&solution.values) {
            parameters.push(ParameterJson {
                key: key.clone(),
                value,
                low,
                high,
            });
        }
        let mut targets = Vec::new();
        for (target, &model) in calibration.targets.iter().zip(&solution.modelled) {
            targets.push(TargetJson {
                label: describe(study, target),
                target: target.value,
                model,
            });
        }
        Self {
            method: calibration.method,
            squared_error: solution.squared_error,
            evaluations: solution.evaluations,
            identifiable: solution.identified == calibration.bounds.len(),
            warnings: solution
                .warnings(problem)
                .iter()
                .map(ToString::to_string)
                .collect(),
            parameters,
            targets,
            kept_sets: solution.kept.clone(),
        }
    }
}
