//! What happens to a whole population in one calendar year, and what that takes.

use serde::{Deserialize, Serialize};

use crate::model::Discounting::Undiscounted;
use crate::model::ledger::{Ledger, Reason, Tally};
use crate::model::projection::CalendarYear;
use crate::model::{CostCategory, Valued, Weights, is_exam_of};
use crate::study::Study;
use crate::study::planning::Workload;
use crate::study::spec::TestKind;

/// Counts for everyone, and undiscounted costs in the study's currency.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Year {
    /// Alive as it begins.
    pub people: f64,
    /// To screening, and not to surveillance.
    pub invitations: f64,
    /// Screens with each of the study's tests, with their repeats.
    pub tests: Vec<f64>,
    /// Results that call for a colonoscopy.
    pub positives: f64,
    pub sigmoidoscopies: f64,
    /// In the order of [`Reason::ALL`].
    pub colonoscopies_by_reason: Vec<f64>,
    /// Diagnoses at each of the study's stages.
    pub cases_by_stage: Vec<f64>,
    /// From the cancer or from screening.
    pub deaths: f64,
    pub life_years: f64,
    /// Of invitations, tests, the programme's colonoscopies, polypectomies and complications.
    pub programme_cost: f64,
    /// All other costs: diagnosis, treatment and the end of life.
    pub care_cost: f64,
}

impl Year {
    /// Sums and values what an engine counted.
    pub fn new(study: &Study, weights: &Weights<f64>, counted: &CalendarYear) -> Self {
        let ledger = &counted.ledger;
        let count = |wanted: &dyn Fn(Tally) -> bool| ledger.count(wanted);
        let count_of = |wanted: Tally| count(&|tally| tally == wanted);
        let screens = |test| count(&|tally| tally.is_screening_with(test));
        let is_colonoscopy = is_exam_of(study, TestKind::Colonoscopy);
        let colonoscopies = |reason| count(&|tally| is_colonoscopy(tally) && is_for(tally, reason));
        let cases = |stage| count(&|tally| is_case_at(tally, stage));
        let cost = |ledger: &Ledger, wanted: fn(Tally) -> bool| {
            let worth = weights.worth(ledger, Valued::Cost, wanted);
            worth.per_person(Undiscounted)
        };

        let all_invitations = count(&|tally| matches!(tally, Tally::Invitation(_)));
        let harms_of_diagnosis = cost(&counted.complications_of_diagnosis, |_| true);
        Self {
            people: count_of(Tally::People),
            invitations: all_invitations - count_of(Tally::SurveillanceInvitation),
            tests: (0..study.tests.len()).map(screens).collect(),
            positives: count(&|tally| matches!(tally, Tally::Referral(_))),
            sigmoidoscopies: count(&is_exam_of(study, TestKind::Sigmoidoscopy)),
            colonoscopies_by_reason: Reason::ALL.map(colonoscopies).into(),
            cases_by_stage: (0..study.model.stages.len()).map(cases).collect(),
            deaths: count(&Tally::is_death),
            life_years: count_of(Tally::Alive),
            programme_cost: cost(ledger, |tally| !is_care(tally)) - harms_of_diagnosis,
            care_cost: cost(ledger, is_care) + harms_of_diagnosis,
        }
    }

    /// Adds each figure of another year, times `factor`.
    pub fn add(&mut self, other: &Self, factor: f64) {
        let add_each = |sums: &mut Vec<f64>, counts: &[f64]| {
            sums.resize(counts.len(), 0.0);
            for (sum, count) in sums.iter_mut().zip(counts) {
                *sum += factor * count;
            }
        };
        add_each(&mut self.tests, &other.tests);
        add_each(
            &mut self.colonoscopies_by_reason,
            &other.colonoscopies_by_reason,
        );
        add_each(&mut self.cases_by_stage, &other.cases_by_stage);
        self.people += factor * other.people;
        self.invitations += factor * other.invitations;
        self.positives += factor * other.positives;
        self.sigmoidoscopies += factor * other.sigmoidoscopies;
        self.deaths += factor * other.deaths;
        self.life_years += factor * other.life_years;
        self.programme_cost += factor * other.programme_cost;
        self.care_cost += factor * other.care_cost;
    }

    /// Each figure, less that of another year.
    pub fn minus(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.add(other, -1.0);
        difference
    }

    /// Each of some years, less the same one of the `others`.
    pub fn differences(years: &[Self], others: &[Self]) -> Vec<Self> {
        let pairs = years.iter().zip(others);
        pairs.map(|(year, other)| year.minus(other)).collect()
    }

    /// The sum of each figure over these years.
    pub fn total(years: &[Self]) -> Self {
        let mut total = Self::default();
        for year in years {
            total.add(year, 1.0);
        }
        total
    }

    /// Those for one reason.
    pub fn colonoscopies_for(&self, reason: Reason) -> f64 {
        self.colonoscopies_by_reason[reason as usize]
    }

    /// For any reason.
    pub fn colonoscopies(&self) -> f64 {
        self.programme_colonoscopies() + self.colonoscopies_for(Reason::Symptoms)
    }

    /// For screening, follow-up and surveillance.
    pub fn programme_colonoscopies(&self) -> f64 {
        self.colonoscopies_for(Reason::Screening)
            + self.colonoscopies_for(Reason::FollowUp)
            + self.colonoscopies_for(Reason::Surveillance)
    }

    /// Diagnoses at any stage.
    pub fn cases(&self) -> f64 {
        self.cases_by_stage.iter().sum()
    }

    /// Of the programme and of care.
    pub fn cost(&self) -> f64 {
        self.programme_cost + self.care_cost
    }

    /// Whole-time nurse endoscopists, who do the sigmoidoscopies.
    pub fn nurses(&self, workload: &Workload) -> f64 {
        self.sigmoidoscopies / workload.sigmoidoscopies_per_nurse
    }

    /// Whole-time consultants, who do the programme's colonoscopies.
    pub fn consultants(&self, workload: &Workload) -> f64 {
        self.programme_colonoscopies() / workload.colonoscopies_per_consultant
    }

    /// Endoscopy units, for both procedures.
    pub fn units(&self, workload: &Workload) -> f64 {
        self.sigmoidoscopies / workload.sigmoidoscopies_per_unit
            + self.programme_colonoscopies() / workload.colonoscopies_per_unit
    }
}

fn is_for(tally: Tally, wanted: Reason) -> bool {
    tally.exam().is_some_and(|(_, reason)| reason == wanted)
}

fn is_case_at(tally: Tally, wanted: usize) -> bool {
    matches!(tally, Tally::Case(_, stage) if usize::from(stage) == wanted)
}

fn is_care(tally: Tally) -> bool {
    let category = CostCategory::of(tally);
    matches!(category, CostCategory::CancerCare | CostCategory::EndOfLife)
}
