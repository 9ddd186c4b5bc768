//! Benefits and harms, for a number of people.

use crate::analysis::decision::compare::Results;
use crate::model::Outcome;
use crate::model::ledger::{Cause, Tally};
use crate::report::table::{Cell, Table};
use crate::report::{Framing, format};

/// A count below this is shown with a decimal.
const SMALL_COUNT: f64 = 100.0;

/// What happens to so many `people` under each strategy: over their lifetimes, and undiscounted.
pub fn benefits_and_harms(framing: &Framing, results: &Results, people: f64) -> [Table; 2] {
    let span = lifetimes(results, people);
    let mut benefits = Table::new(
        format!("Cancers and deaths, {span}"),
        [
            "Strategy",
            "Cancers",
            "Deaths",
            "Cancers prevented",
            "Deaths prevented",
            "Life-years gained",
        ],
    );
    let mut harms = Table::new(
        format!("Tests and harms, {span}"),
        [
            "Strategy",
            "Screening tests",
            "False positives",
            "Colonoscopies",
            "Complications",
            "Deaths from complications",
        ],
    );
    for strategy in 0..results.ledgers.len() {
        let counts = Counts {
            results,
            strategy,
            comparator: framing.comparator,
            people,
        };
        let name = framing.strategy_cell(strategy);
        benefits.rows.push(counts.benefits(name.clone()));
        harms.rows.push(counts.harms(name));
    }
    let comparator = framing.comparator_label();
    let note = format!("Undiscounted. What is prevented or gained is against “{comparator}”.");
    let counted = "Colonoscopies and their harms include any that the study counts for symptoms.";
    [benefits.with_note(note), harms.with_note(counted)]
}

/// "over the lifetimes of 100,000 people now aged 40".
pub(super) fn lifetimes(results: &Results, people: f64) -> String {
    let people = format::people(people);
    let age = results.ledgers[0].ages.start;
    format!("over the lifetimes of {people} now aged {age}")
}

/// An expected number of events, which need not be whole.
pub(super) fn count_cell(count: f64) -> Cell {
    let is_small = count != 0.0 && count.abs() < SMALL_COUNT;
    let decimals = if is_small { 1 } else { 0 };
    Cell::fixed(count, decimals)
}

/// One strategy's results, for a number of people.
struct Counts<'a> {
    results: &'a Results,
    strategy: usize,
    comparator: usize,
    people: f64,
}

impl Counts<'_> {
    /// A row of the first table.
    fn benefits(&self, name: Cell) -> Vec<Cell> {
        vec![
            name,
            self.total(Outcome::Cases),
            self.total(Outcome::Deaths),
            self.prevented(Outcome::Cases),
            self.prevented(Outcome::Deaths),
            self.gained(Outcome::UndiscountedLifeYears),
        ]
    }

    /// A row of the second.
    fn harms(&self, name: Cell) -> Vec<Cell> {
        let tests = self.results.study.tests.len();
        let is_screening = |tally: Tally| (0..tests).any(|test| tally.is_screening_with(test));
        vec![
            name,
            self.events(&is_screening),
            self.events(&|tally| tally == Tally::FalsePositive),
            self.total(Outcome::Colonoscopies),
            self.total(Outcome::Complications),
            self.events(&|tally| tally == Tally::Death(Cause::Screening)),
        ]
    }

    fn total(&self, outcome: Outcome) -> Cell {
        let per_person = self.results.totals[self.strategy][outcome];
        count_cell(per_person * self.people).with_error(self.error(outcome, None))
    }

    fn gained(&self, outcome: Outcome) -> Cell {
        self.benefit(outcome, self.increase(outcome))
    }

    fn prevented(&self, outcome: Outcome) -> Cell {
        self.benefit(outcome, -self.increase(outcome))
    }

    /// Per person, over the comparator.
    fn increase(&self, outcome: Outcome) -> f64 {
        let results = self.results;
        results.difference(outcome, self.strategy, self.comparator)
    }

    fn benefit(&self, outcome: Outcome, per_person: f64) -> Cell {
        if self.strategy == self.comparator {
            return Cell::blank();
        }
        let error = self.error(outcome, Some(self.comparator));
        count_cell(per_person * self.people).with_error(error)
    }

    /// For what is not among the main outcomes, and so has no standard error.
    fn events(&self, wanted: &dyn Fn(Tally) -> bool) -> Cell {
        let per_person = self.results.ledgers[self.strategy].count(wanted);
        count_cell(per_person * self.people)
    }

    fn error(&self, outcome: Outcome, against: Option<usize>) -> Option<f64> {
        let results = self.results;
        let per_person = results.standard_error(outcome, self.strategy, against)?;
        Some(per_person * self.people)
    }
}
