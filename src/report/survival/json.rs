//! The JSON of `survival`.

use indexmap::IndexMap;
use serde::Serialize;

use crate::analysis::survival::comparison::{Comparison, GroupFit};
use crate::analysis::survival::estimate::Estimate;
use crate::analysis::survival::observed::Point;
use crate::study::survival::Law;

/// For how many years the chance of death is listed.
const YEARS: usize = 10;

/// Every group's curves.
#[derive(Serialize)]
pub struct SurvivalJson {
    best: Law,
    chosen: Law,
    groups: Vec<GroupJson>,
    warnings: Vec<String>,
}

#[derive(Serialize)]
struct GroupJson {
    name: String,
    /// This and the next are null for published survival.
    patients: Option<usize>,
    deaths: Option<usize>,
    /// As published, or Kaplan and Meier's estimate.
    observed: Vec<Point>,
    curves: Vec<CurveJson>,
}

#[derive(Serialize)]
struct CurveJson {
    curve: Law,
    parameters: IndexMap<&'static str, f64>,
    /// This and the next two are null for published survival.
    log_likelihood: Option<f64>,
    aic: Option<f64>,
    bic: Option<f64>,
    largest_gap: f64,
    at: f64,
    level: f64,
    level_se: f64,
    shape: f64,
    shape_se: f64,
    yearly_mortality: Vec<f64>,
}

impl SurvivalJson {
    /// `warnings` are added to the comparison's own.
    pub fn new(comparison: &Comparison, chosen: Law, warnings: &[String]) -> Self {
        Self {
            best: comparison.best(),
            chosen,
            groups: comparison.groups.iter().map(GroupJson::new).collect(),
            warnings: [&comparison.cautions, warnings].concat(),
        }
    }
}

impl GroupJson {
    fn new(group: &GroupFit) -> Self {
        let (patients, deaths) = group.observed.counts().unzip();
        let curve = |estimate| CurveJson::new(estimate, patients.is_some());
        Self {
            name: group.name.clone(),
            patients,
            deaths,
            observed: group.observed.points(),
            curves: group.estimates.iter().map(curve).collect(),
        }
    }
}

impl CurveJson {
    fn new(estimate: &Estimate, has_records: bool) -> Self {
        let curve = estimate.curve;
        Self {
            curve: curve.law,
            parameters: estimate.usual_parameters().into_iter().collect(),
            log_likelihood: has_records.then_some(estimate.log_likelihood),
            aic: has_records.then(|| estimate.aic()),
            bic: has_records.then(|| estimate.bic()),
            largest_gap: estimate.largest_gap,
            at: curve.at,
            level: curve.level,
            level_se: estimate.level_se,
            shape: curve.shape,
            shape_se: estimate.shape_se,
            yearly_mortality: (1..=YEARS).map(|year| curve.dying(year)).collect(),
        }
    }
}
