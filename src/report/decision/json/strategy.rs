//! One strategy's results over a lifetime.

use serde::Serialize;

use super::breakdown::{self, Breakdown, Wanted};
use super::by_age::ByAgeJson;
use super::increment::IncrementJson;
use crate::analysis::decision::compare::Results;
use crate::analysis::decision::frontier::{Frontier, Status};
use crate::model::ledger::{Ledger, Reason, Tally};
use crate::model::{self, Engine, Outcome, Weights};
use crate::report::Framing;
use crate::report::decision::costs::discounted_cost;

/// Per person. Counts are over a lifetime, and undiscounted.
#[derive(Serialize)]
pub struct StrategyJson {
    /// In the notation.
    name: String,
    /// Discounted, and in the study's currency.
    cost: f64,
    /// Discounted.
    life_years: f64,
    /// Discounted.
    qalys: f64,
    undiscounted: Undiscounted,
    /// Cancers diagnosed.
    cases: f64,
    /// Those that were found by a test, before any symptoms.
    screen_detected_cases: f64,
    /// From the cancer or from screening.
    deaths: f64,
    /// For any reason.
    colonoscopies: f64,
    complications: f64,
    /// Screens, by the test's id.
    tests: Breakdown<f64>,
    /// Whether it is on the frontier.
    pub status: Status,
    /// Per unit of effect, against the next cheaper efficient strategy. Null for the cheapest, and
    /// off the frontier.
    pub icer: Option<f64>,
    against_comparator: AgainstComparator,
    false_positives: f64,
    /// Cancers that showed symptoms between a test that was attended and the next that was due.
    interval_cancers: f64,
    cases_by_stage: Breakdown<CasesByRoute>,
    colonoscopies_by_reason: Breakdown<f64>,
    /// Discounted.
    cost_by_category: Breakdown<f64>,
    /// What a reader should know before trusting these figures.
    warnings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    standard_errors: Option<StandardErrors>,
    /// Only where it was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) by_age: Option<ByAgeJson>,
}

#[derive(Serialize)]
struct Undiscounted {
    cost: f64,
    life_years: f64,
    qalys: f64,
}

#[derive(Serialize)]
struct AgainstComparator {
    #[serde(flatten)]
    increment: IncrementJson,
    /// Of the differences.
    #[serde(skip_serializing_if = "Option::is_none")]
    standard_errors: Option<StandardErrors>,
}

/// The cancers of one stage, by how they came to light.
#[derive(Serialize)]
struct CasesByRoute {
    screening: f64,
    surveillance: f64,
    symptoms: f64,
}

/// The sampling error of each main outcome, in its own units. Null where it cannot be estimated.
type StandardErrors = Breakdown<Option<f64>>;

impl StrategyJson {
    /// `weights` and `frontier` are those of `results`.
    pub(super) fn new(
        framing: &Framing,
        results: &Results,
        weights: &Weights<f64>,
        frontier: &Frontier,
        strategy: usize,
    ) -> Self {
        let study = &results.study;
        let totals = &results.totals[strategy];
        let ledger = &results.ledgers[strategy];
        let count = |wanted: Wanted| ledger.count(wanted);
        let cost_of = |category| discounted_cost(weights, ledger, category);
        let standing = framing.standing(frontier, strategy);
        Self {
            name: study.strategies[strategy].to_string(),
            cost: totals[Outcome::Cost],
            life_years: totals[Outcome::LifeYears],
            qalys: totals[Outcome::Qalys],
            undiscounted: Undiscounted {
                cost: totals[Outcome::UndiscountedCost],
                life_years: totals[Outcome::UndiscountedLifeYears],
                qalys: totals[Outcome::UndiscountedQalys],
            },
            cases: totals[Outcome::Cases],
            screen_detected_cases: totals[Outcome::ScreenDetectedCases],
            deaths: totals[Outcome::Deaths],
            colonoscopies: totals[Outcome::Colonoscopies],
            complications: totals[Outcome::Complications],
            tests: breakdown::screens_by_test(study, count),
            status: standing.status,
            icer: standing.icer,
            against_comparator: AgainstComparator {
                increment: IncrementJson::new(framing, frontier, strategy),
                standard_errors: standard_errors(results, strategy, Some(framing.comparator)),
            },
            false_positives: count(&|tally| tally == Tally::FalsePositive),
            interval_cancers: count(&|tally| tally == Tally::IntervalCancer),
            cases_by_stage: breakdown::by_stage(study, |stage| cases_by_route(ledger, stage)),
            colonoscopies_by_reason: breakdown::colonoscopies_by_reason(study, count),
            cost_by_category: breakdown::by_category(cost_of),
            warnings: [
                model::plan_cautions(study),
                model::cautions(study, &study.strategies[strategy]),
            ]
            .concat(),
            standard_errors: standard_errors(results, strategy, None),
            by_age: None,
        }
    }
}

fn cases_by_route(ledger: &Ledger, stage: u8) -> CasesByRoute {
    let cases = |route| ledger.count(|tally| tally == Tally::Case(route, stage));
    CasesByRoute {
        screening: cases(Reason::Screening),
        surveillance: cases(Reason::Surveillance),
        symptoms: cases(Reason::Symptoms),
    }
}

/// None from the cohort engine, which is exact.
fn standard_errors(
    results: &Results,
    strategy: usize,
    against: Option<usize>,
) -> Option<StandardErrors> {
    if results.sampling.engine == Engine::Cohort {
        return None;
    }
    let mut errors = StandardErrors::new();
    for outcome in Outcome::ALL {
        let error = results.standard_error(outcome, strategy, against);
        errors.insert(outcome.id().into(), error);
    }
    Some(errors)
}
