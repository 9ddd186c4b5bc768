//! A strategy's outcomes in each year of age.

use serde::Serialize;

use super::breakdown::{self, Breakdown, Wanted};
use crate::model::Discounting::Undiscounted;
use crate::model::ledger::{Ledger, Tally};
use crate::model::{CostCategory, Valued, Weights, is_exam_of};
use crate::study::Study;
use crate::study::spec::TestKind;

/// Each list has a figure for each of `age`: undiscounted, and per person at the start age.
#[derive(Serialize)]
pub struct ByAgeJson {
    age: Vec<usize>,
    cost: Vec<f64>,
    life_years: Vec<f64>,
    qalys: Vec<f64>,
    /// Cancers diagnosed.
    cases: Vec<f64>,
    screen_detected_cases: Vec<f64>,
    /// From the cancer or from screening.
    deaths: Vec<f64>,
    colonoscopies: Vec<f64>,
    complications: Vec<f64>,
    false_positives: Vec<f64>,
    /// Screens, by the test's id.
    tests: Breakdown<Vec<f64>>,
    cases_by_stage: Breakdown<Vec<f64>>,
    colonoscopies_by_reason: Breakdown<Vec<f64>>,
    cost_by_category: Breakdown<Vec<f64>>,
}

impl ByAgeJson {
    /// For the strategy whose counts are in `ledger`.
    pub fn new(study: &Study, weights: &Weights<f64>, ledger: &Ledger) -> Self {
        let count = |wanted: Wanted| count_at_each_age(ledger, wanted);
        let worth = |valued, wanted: Wanted| weights.yearly(ledger, valued, Undiscounted, wanted);
        let everything = &|_| true;
        Self {
            age: ledger.ages.clone().collect(),
            cost: worth(Valued::Cost, everything),
            life_years: worth(Valued::LifeYears, everything),
            qalys: worth(Valued::Qalys, everything),
            cases: count(&Tally::is_case),
            screen_detected_cases: count(&Tally::is_screen_detected),
            deaths: count(&Tally::is_death),
            colonoscopies: count(&is_exam_of(study, TestKind::Colonoscopy)),
            complications: count(&Tally::is_complication),
            false_positives: count(&|tally| tally == Tally::FalsePositive),
            tests: breakdown::screens_by_test(study, count),
            cases_by_stage: breakdown::by_stage(study, |stage| {
                count(&|tally| matches!(tally, Tally::Case(_, at) if at == stage))
            }),
            colonoscopies_by_reason: breakdown::colonoscopies_by_reason(study, count),
            cost_by_category: breakdown::by_category(|category| {
                worth(Valued::Cost, &|tally| CostCategory::of(tally) == category)
            }),
        }
    }
}

fn count_at_each_age(ledger: &Ledger, wanted: Wanted) -> Vec<f64> {
    let count_at = |age| ledger.count_at(&(age..age + 1), wanted);
    ledger.ages.clone().map(count_at).collect()
}
