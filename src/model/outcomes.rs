//! The results of one strategy, whichever engine counted them.

use std::ops::Index;

use serde::{Deserialize, Serialize};

use super::classification::classification;
use super::ledger::{Ledger, Tally};
use super::weights::{Valued, Weights};
use crate::study::Study;
use crate::study::spec::TestKind;

classification! {
    /// The main outcomes, each per person.
    Outcome {
        Cost = "cost",
        LifeYears = "life_years",
        Qalys = "qalys",
        UndiscountedCost = "undiscounted_cost",
        UndiscountedLifeYears = "undiscounted_life_years",
        UndiscountedQalys = "undiscounted_qalys",
        Cases = "cases",
        ScreenDetectedCases = "screen_detected_cases",
        Deaths = "deaths",
        Colonoscopies = "colonoscopies",
        Complications = "complications",
    }
}

/// What health is counted in.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Effect {
    #[default]
    Qalys,
    LifeYears,
}

impl Effect {
    pub fn outcome(self) -> Outcome {
        if self == Self::Qalys {
            Outcome::Qalys
        } else {
            Outcome::LifeYears
        }
    }

    pub fn valued(self) -> Valued {
        if self == Self::Qalys {
            Valued::Qalys
        } else {
            Valued::LifeYears
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Totals([f64; Outcome::ALL.len()]);

impl Totals {
    pub fn new(study: &Study, weights: &Weights<f64>, ledger: &Ledger) -> Self {
        let [cost, years, qalys] = [Valued::Cost, Valued::LifeYears, Valued::Qalys]
            .map(|valued| weights.worth(ledger, valued, |_| true));
        Self(Outcome::ALL.map(|outcome| match outcome {
            Outcome::Cost => cost.per_person(true),
            Outcome::LifeYears => years.per_person(true),
            Outcome::Qalys => qalys.per_person(true),
            Outcome::UndiscountedCost => cost.per_person(false),
            Outcome::UndiscountedLifeYears => years.per_person(false),
            Outcome::UndiscountedQalys => qalys.per_person(false),
            Outcome::Cases => ledger.count(Tally::is_case),
            Outcome::ScreenDetectedCases => ledger.count(Tally::is_screen_detected),
            Outcome::Deaths => ledger.count(Tally::is_death),
            Outcome::Colonoscopies => ledger.count(is_exam_of(study, TestKind::Colonoscopy)),
            Outcome::Complications => ledger.count(Tally::is_complication),
        }))
    }
}

impl Index<Outcome> for Totals {
    type Output = f64;

    fn index(&self, outcome: Outcome) -> &f64 {
        &self.0[outcome as usize]
    }
}

/// Picks out every examination of one kind, whatever its reason.
pub fn is_exam_of(study: &Study, kind: TestKind) -> impl Fn(Tally) -> bool + Copy + '_ {
    move |tally| {
        tally
            .exam()
            .is_some_and(|(test, _)| study.tests[test].kind == kind)
    }
}
