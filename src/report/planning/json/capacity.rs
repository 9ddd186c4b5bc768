//! The JSON of `capacity`.

use indexmap::IndexMap;
use serde::Serialize;

use super::projection::{StaffJson, tests_by_id};
use crate::analysis::planning::projection::Projection;
use crate::report::planning::projection::cautions;

/// What each screening strategy would need in a programme's first years.
#[derive(Serialize)]
pub struct CapacityJson {
    /// Its name.
    population: String,
    /// What to know before trusting the counts.
    warnings: Vec<String>,
    /// Every year of the first strategy, then of the second, and so on.
    years: Vec<YearJson>,
}

/// For the whole population. Costs are undiscounted.
#[derive(Serialize)]
struct YearJson {
    strategy: String,
    /// From 1.
    year: usize,
    /// Screens, by the test's id.
    tests: IndexMap<String, f64>,
    /// For screening, follow-up and surveillance.
    colonoscopies: f64,
    #[serde(flatten)]
    staff: StaffJson,
    /// Of tests, colonoscopies, polypectomies and their complications.
    programme_cost: f64,
    /// With cancer care, and less the same under the programme so far.
    net_cost: f64,
}

impl CapacityJson {
    /// Staff and units follow from the study's workload.
    pub fn new(projection: &Projection) -> Self {
        let study = &projection.study;
        let mut entries = Vec::new();
        for (strategy, years) in study.strategies.iter().zip(&projection.strategies) {
            for (place, year) in years.iter().enumerate() {
                entries.push(YearJson {
                    strategy: strategy.to_string(),
                    year: place + 1,
                    tests: tests_by_id(study, year),
                    colonoscopies: year.programme_colonoscopies(),
                    staff: StaffJson::new(study, year),
                    programme_cost: year.programme_cost,
                    net_cost: year.minus(&projection.current[place]).cost(),
                });
            }
        }
        Self {
            population: projection.population.label.clone(),
            warnings: cautions(study, projection),
            years: entries,
        }
    }
}
