//! The tests, staff and money that a programme takes in a year.

use serde::{Deserialize, Serialize};

use crate::study::Strategy;
use crate::study::planning::Workload;

/// One calendar year. Costs are undiscounted, and over those of no screening.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Demand {
    /// How many screens with each test, in the order of the study's tests.
    pub tests: Vec<f64>,
    pub sigmoidoscopies: f64,
    /// For screening, follow-up and surveillance.
    pub colonoscopies: f64,
    /// Of tests, colonoscopies, polypectomies and their complications.
    pub programme_cost: f64,
    /// With the change in cancer care.
    pub net_cost: f64,
}

impl Demand {
    /// Whole-time nurse endoscopists, who do the sigmoidoscopies.
    pub fn nurses(&self, workload: &Workload) -> f64 {
        self.sigmoidoscopies / workload.sigmoidoscopies_per_nurse
    }

    /// Whole-time consultants, who do the colonoscopies.
    pub fn consultants(&self, workload: &Workload) -> f64 {
        self.colonoscopies / workload.colonoscopies_per_consultant
    }

    /// Endoscopy units, for both procedures.
    pub fn units(&self, workload: &Workload) -> f64 {
        self.sigmoidoscopies / workload.sigmoidoscopies_per_unit
            + self.colonoscopies / workload.colonoscopies_per_unit
    }

    fn add(&mut self, per_person: &Self, people: f64) {
        for (sum, tests) in self.tests.iter_mut().zip(&per_person.tests) {
            *sum += people * tests;
        }
        self.sigmoidoscopies += people * per_person.sigmoidoscopies;
        self.colonoscopies += people * per_person.colonoscopies;
        self.programme_cost += people * per_person.programme_cost;
        self.net_cost += people * per_person.net_cost;
    }
}

/// What one strategy asks of the whole population.
#[derive(Debug, Clone, PartialEq)]
pub struct StrategyDemand {
    pub strategy: Strategy,
    /// From the programme's first year on.
    pub years: Vec<Demand>,
}

impl StrategyDemand {
    /// Before anybody is counted.
    pub(super) fn none(strategy: Strategy, years: usize, test_count: usize) -> Self {
        let nothing = Demand {
            tests: vec![0.0; test_count],
            ..Demand::default()
        };
        let years = vec![nothing; years];
        Self { strategy, years }
    }

    /// Adds so many people, each with this demand in each year.
    pub(super) fn add_cohort(&mut self, per_person: &[Demand], people: f64) {
        for (sum, year) in self.years.iter_mut().zip(per_person) {
            sum.add(year, people);
        }
    }
}
