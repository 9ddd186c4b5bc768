//! The results of one strategy, whichever engine counted them.

use std::ops::Index;

use serde::{Deserialize, Serialize};

use super::classification::classification;
use super::ledger::{Ledger, Tally};
use super::valuation::Discounting::{Discounted, Undiscounted};
use super::valuation::{Valued, Weights};
use crate::study::Study;
use crate::study::spec::TestKind;

classification! {
    /// The main outcomes, each per person alive and undiagnosed at the start age.
    Outcome {
        /// Discounted, in the study's currency.
        Cost = "cost",
        /// Discounted.
        LifeYears = "life_years",
        /// Discounted.
        Qalys = "qalys",
        UndiscountedCost = "undiscounted_cost",
        UndiscountedLifeYears = "undiscounted_life_years",
        UndiscountedQalys = "undiscounted_qalys",
        /// Diagnoses of cancer.
        Cases = "cases",
        /// Those that screening or surveillance found.
        ScreenDetectedCases = "screen_detected_cases",
        /// From the cancer or from screening.
        Deaths = "deaths",
        /// For any reason, with their repeats.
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
    /// The outcome that holds this effect, discounted.
    pub fn outcome(self) -> Outcome {
        match self {
            Self::Qalys => Outcome::Qalys,
            Self::LifeYears => Outcome::LifeYears,
        }
    }

    /// The weights that turn a ledger into this effect.
    pub fn valued(self) -> Valued {
        match self {
            Self::Qalys => Valued::Qalys,
            Self::LifeYears => Valued::LifeYears,
        }
    }
}

/// Every [`Outcome`] of one strategy, read as `totals[Outcome::Cost]`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Totals([f64; Outcome::ALL.len()]);

impl Totals {
    /// Values and sums a strategy's ledger.
    pub fn new(study: &Study, weights: &Weights<f64>, ledger: &Ledger) -> Self {
        let worth = |valued| weights.worth(ledger, valued, |_| true);
        let cost = worth(Valued::Cost);
        let life_years = worth(Valued::LifeYears);
        let qalys = worth(Valued::Qalys);
        Self(Outcome::ALL.map(|outcome| match outcome {
            Outcome::Cost => cost.per_person(Discounted),
            Outcome::LifeYears => life_years.per_person(Discounted),
            Outcome::Qalys => qalys.per_person(Discounted),
            Outcome::UndiscountedCost => cost.per_person(Undiscounted),
            Outcome::UndiscountedLifeYears => life_years.per_person(Undiscounted),
            Outcome::UndiscountedQalys => qalys.per_person(Undiscounted),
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

/// Picks out every examination of one kind, first or repeated, whatever its reason.
pub fn is_exam_of(study: &Study, kind: TestKind) -> impl Fn(Tally) -> bool + Copy + '_ {
    move |tally| match tally.exam() {
        Some((test, _reason)) => study.tests[test].kind == kind,
        None => false,
    }
}
