//! What a calibration found, how far to trust it, and how it enters a study.

use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::objective::fitted_slots;
use super::problem::Problem;
use super::unit_cube;
use crate::error::{Error, Key, Phrase, Result, counted};
use crate::numeric::statistics::extent;
use crate::study::figures::KeptSets;
use crate::study::{Evidence, Family, Study, Value};

/// The positions on the [`unit_cube`] that do not count as being at a bound.
const CLEAR_OF_BOUNDS: RangeInclusive<f64> = 0.001..=0.999;

/// What either method gives, before it is examined.
pub(super) struct Fitted {
    /// In the order of the bounds.
    pub values: Vec<f64>,
    /// How many times the model was run to find them.
    pub evaluations: usize,
}

/// The fitted values, and how well they fit.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    /// In the order of the bounds. For sampling, the mean of the kept sets.
    pub values: Vec<f64>,
    /// What the model gives for each target, at `values`.
    pub modelled: Vec<f64>,
    /// At `values`.
    pub squared_error: f64,
    /// How many times the model was run to find them.
    pub evaluations: usize,
    /// How many combinations of the parameters the targets pin down.
    pub identified: usize,
    /// The squared error of the worst set that was kept.
    pub worst_kept_error: Option<f64>,
    /// The sets that sampling kept, best first. BOBYQA keeps none.
    pub kept: Vec<Vec<f64>>,
}

impl Solution {
    /// What a reader should know before trusting it.
    pub fn warnings(&self, problem: &Problem) -> Vec<Phrase> {
        let mut warnings = Vec::new();
        let parameters = self.values.len();
        let targets = problem.calibration.targets.len();
        let identified = self.identified;
        if identified < parameters {
            let parameters = counted(parameters, "parameter", "parameters");
            let targets = counted(targets, "target", "targets");
            let identified = counted(identified, "combination", "combinations");
            warnings.push(Phrase::from(format!(
                "These targets cannot identify the parameters: the {targets} can pin down only \
                 {identified} of the {parameters}. Other values would fit as well."
            )));
        }
        if let Some(worst_kept_error) = self.worst_kept_error
            && self.squared_error > worst_kept_error
        {
            let warning = "The mean of the kept sets fits worse than any of them, because they \
                           lie along a curve. Narrow the bounds.";
            warnings.push(warning.into());
        }
        if let [first, others @ ..] = &self.keys_at_a_bound(problem)[..] {
            let opening = "At a bound, so the bound and not the targets set the value: “";
            let mut warning = Phrase::from(opening).then(Key(first));
            for key in others {
                warning = warning.then("”, “").then(Key(key));
            }
            warnings.push(warning.then("”."));
        }
        warnings
    }

    fn keys_at_a_bound<'a>(&self, problem: &'a Problem) -> Vec<&'a str> {
        let positions = unit_cube::to_positions(problem, &self.values);
        let mut keys = Vec::new();
        for (key, position) in problem.calibration.bounds.keys().zip(positions) {
            if !CLEAR_OF_BOUNDS.contains(&position) {
                keys.push(key.as_str());
            }
        }
        keys
    }

    /// The study with the fitted values as its own, and any kept sets feeding its PSA. Refuses a
    /// study whose model is no longer that of `problem`.
    pub fn apply(&self, problem: &Problem, study: &Study) -> Result<Study> {
        if study.lean() != problem.study {
            let refusal = "the study has changed since it was calibrated: calibrate it again";
            return Err(Error::new(refusal));
        }
        let mut study = study.clone();
        let slots = fitted_slots(&study, &problem.calibration)?;
        let targets_source = &problem.calibration.source;
        for (&slot, &value) in slots.iter().zip(&self.values) {
            let parameter = &mut study.parameters[slot];
            parameter.value = Value::Number(value);
            parameter.base = None;
            parameter.evidence = Evidence::Calibrated;
            parameter.source = format!("Calibrated in Polypath. Targets: {targets_source}");
            if parameter.range.is_some() {
                // Stretched to hold the fitted value.
                parameter.range = Some(parameter.sweep_range());
            }
        }
        if !self.kept.is_empty() {
            self.replace_kept_sets(&mut study, &slots);
        }
        Ok(study)
    }

    /// A study has one table of kept sets, so whatever was drawn from an earlier one becomes fixed.
    fn replace_kept_sets(&self, study: &mut Study, slots: &[usize]) {
        for parameter in study.parameters.values_mut() {
            if parameter.distribution == Family::Kept {
                parameter.distribution = Family::Fixed;
            }
        }
        let mut keys = Vec::new();
        for (place, &slot) in slots.iter().enumerate() {
            keys.push(study.key(slot).to_string());
            let parameter = &mut study.parameters[slot];
            parameter.distribution = Family::Kept;
            parameter.range = Some(extent(self.kept.iter().map(|set| set[place])));
        }
        let rows = self.kept.clone();
        study.kept_sets = Arc::new(KeptSets { keys, rows });
    }
}
