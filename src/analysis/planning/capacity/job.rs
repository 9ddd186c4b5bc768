//! Follows each year of age through a programme's first years.

use serde::{Deserialize, Serialize};

use super::demand::Demand;
use crate::analysis::decision::compare::{Sampling, simulate};
use crate::analysis::job::{Inline, Job, block_on};
use crate::error::Result;
use crate::limits;
use crate::model::Discounting::Undiscounted;
use crate::model::ledger::{Ledger, Reason, Tally};
use crate::model::{self, CostCategory, Valued, Weights, is_exam_of};
use crate::study::spec::TestKind;
use crate::study::{Strategy, Study, Value, as_json};

/// Each year of age is simulated with one in this many of the people of a whole simulation.
const THINNING: usize = 20;

/// Finds the demand per person. A chunk is the cohort of one age.
#[derive(Serialize, Deserialize)]
pub struct CapacityJob {
    /// Its first strategy is no screening.
    #[serde(with = "as_json")]
    study: Study,
    sampling: Sampling,
    years: usize,
    /// Each cohort's age when the programme begins.
    ages: Vec<usize>,
}

impl CapacityJob {
    /// For the `screening` strategies, over the programme's first `years`.
    pub(super) fn new(
        study: &Study,
        screening: &[Strategy],
        sampling: Sampling,
        years: usize,
        ages: Vec<usize>,
    ) -> Self {
        let no_screening = Strategy::default();
        let mut strategies = vec![no_screening];
        strategies.extend_from_slice(screening);
        Self {
            study: study.with_strategies(strategies).lean(),
            sampling: sampling.thinned(THINNING),
            years,
            ages,
        }
    }
}

impl Job for CapacityJob {
    /// The age at which the model begins.
    type Prepared = usize;
    /// By screening strategy, and then by year. Empty for a cohort that the model never covers.
    type Part = Vec<Vec<Demand>>;

    fn chunks(&self) -> usize {
        self.ages.len()
    }

    fn prepare(&self) -> Result<usize> {
        model::entry_age(&self.study)
    }

    fn work(&self, &entry_age: &usize, chunk: usize) -> Result<Self::Part> {
        let age = self.ages[chunk];
        let start_age = age.max(entry_age);
        let end_age = (age + self.years).min(limits::AGE);
        if start_age >= end_age {
            return Ok(Vec::new());
        }
        let mut study = self.study.clone();
        study.set("cohort.start_age", Value::Number(start_age as f64))?;
        study.set("cohort.end_age", Value::Number(end_age as f64))?;
        // Each cohort has people of its own.
        let sampling = Sampling {
            seed: self.sampling.seed.wrapping_add(age as u64),
            ..self.sampling
        };
        let sample = block_on(simulate(&Inline, &study, sampling, |_| {}))?;

        let cohort = SimulatedCohort {
            study: &study,
            weights: model::weights(&study)?,
            unscreened: &sample.ledgers[0],
            age,
            start_age,
            end_age,
        };
        let screened = &sample.ledgers[1..];
        Ok(screened
            .iter()
            .map(|ledger| cohort.demand(ledger))
            .collect())
    }
}

/// What it takes to read one cohort's demand from its ledgers.
struct SimulatedCohort<'a> {
    study: &'a Study,
    weights: Weights<f64>,
    unscreened: &'a Ledger,
    /// When the programme begins.
    age: usize,
    /// When the ledgers begin, which is later for a cohort that is too young for the model.
    start_age: usize,
    /// The first age that is not counted.
    end_age: usize,
}

impl SimulatedCohort<'_> {
    /// Per person in each year of the programme, under the strategy with this ledger.
    fn demand(&self, ledger: &Ledger) -> Vec<Demand> {
        let programme_costs = self.extra_costs(ledger, is_programme_cost);
        let net_costs = self.extra_costs(ledger, |_| true);
        let mut years = Vec::new();
        for age in self.age..self.end_age {
            let mut demand = Demand {
                tests: self.screening_tests(ledger, age),
                sigmoidoscopies: self.planned_exams(ledger, age, TestKind::Sigmoidoscopy),
                colonoscopies: self.planned_exams(ledger, age, TestKind::Colonoscopy),
                programme_cost: 0.0,
                net_cost: 0.0,
            };
            if age >= self.start_age {
                demand.programme_cost = programme_costs[age - self.start_age];
                demand.net_cost = net_costs[age - self.start_age];
            }
            years.push(demand);
        }
        years
    }

    /// What the `wanted` tallies cost over no screening, in each year from `start_age` on.
    fn extra_costs(&self, ledger: &Ledger, wanted: fn(Tally) -> bool) -> Vec<f64> {
        let costs = |ledger| {
            self.weights
                .yearly(ledger, Valued::Cost, Undiscounted, wanted)
        };
        costs(ledger)
            .iter()
            .zip(costs(self.unscreened))
            .map(|(screened, unscreened)| screened - unscreened)
            .collect()
    }

    /// The screens with each test, at one age.
    fn screening_tests(&self, ledger: &Ledger, age: usize) -> Vec<f64> {
        let year = age..age + 1;
        (0..self.study.tests.len())
            .map(|test| ledger.count_at(&year, |tally| tally.is_screening_with(test)))
            .collect()
    }

    /// The examinations of one kind at one age, without those for symptoms.
    fn planned_exams(&self, ledger: &Ledger, age: usize, kind: TestKind) -> f64 {
        let year = age..age + 1;
        let is_of_kind = is_exam_of(self.study, kind);
        ledger.count_at(&year, |tally| is_of_kind(tally) && is_planned_exam(tally))
    }
}

fn is_planned_exam(tally: Tally) -> bool {
    match tally.exam() {
        Some((_, reason)) => reason != Reason::Symptoms,
        None => false,
    }
}

fn is_programme_cost(tally: Tally) -> bool {
    let category = CostCategory::of(tally);
    !matches!(category, CostCategory::CancerCare | CostCategory::EndOfLife)
}
