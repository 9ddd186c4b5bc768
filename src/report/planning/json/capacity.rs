//! The JSON of `capacity`.

use indexmap::IndexMap;
use serde::Serialize;

use crate::analysis::planning::capacity::{Capacity, Demand, StrategyDemand};
use crate::study::{Strategy, Study};

/// What each screening strategy would need in a programme's first years.
#[derive(Serialize)]
pub struct CapacityJson {
    /// Its name.
    population: String,
    /// Why the counts may be too low.
    warnings: Vec<String>,
    /// Every year of the first strategy, then of the second, and so on.
    years: Vec<YearJson>,
}

/// For the whole population. Costs are undiscounted, and over those of no screening.
#[derive(Serialize)]
struct YearJson {
    strategy: String,
    /// From 1.
    year: usize,
    /// Screens, by the test's id.
    tests: IndexMap<String, f64>,
    /// For screening, follow-up and surveillance.
    colonoscopies: f64,
    /// Whole-time.
    nurse_endoscopists: f64,
    /// Whole-time.
    consultants: f64,
    endoscopy_units: f64,
    /// Of tests, colonoscopies, polypectomies and their complications.
    programme_cost: f64,
    /// With the change in cancer care.
    net_cost: f64,
}

impl CapacityJson {
    /// Staff and units follow from the study's workload.
    pub fn new(study: &Study, capacity: &Capacity) -> Self {
        let mut entries = Vec::new();
        for StrategyDemand { strategy, years } in &capacity.demand {
            for (place, demand) in years.iter().enumerate() {
                entries.push(YearJson::new(study, strategy, place + 1, demand));
            }
        }
        Self {
            population: capacity.population.label.clone(),
            warnings: capacity.cautions.clone(),
            years: entries,
        }
    }
}

impl YearJson {
    fn new(study: &Study, strategy: &Strategy, year: usize, demand: &Demand) -> Self {
        let test_ids = study.tests.keys().cloned();
        Self {
            strategy: strategy.to_string(),
            year,
            tests: test_ids.zip(demand.tests.iter().copied()).collect(),
            colonoscopies: demand.colonoscopies,
            nurse_endoscopists: demand.nurses(&study.workload),
            consultants: demand.consultants(&study.workload),
            endoscopy_units: demand.units(&study.workload),
            programme_cost: demand.programme_cost,
            net_cost: demand.net_cost,
        }
    }
}
