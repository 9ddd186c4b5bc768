//! What a what-if does: the results, against those of where it started.

use super::benefits::{count_cell, lifetimes};
use crate::analysis::decision::compare::Results;
use crate::analysis::decision::frontier::Frontier;
use crate::model::Outcome;
use crate::model::ledger::Tally;
use crate::report::chart::{Axis, Chart, Series};
use crate::report::inputs::shown_value;
use crate::report::style::SeriesStyle;
use crate::report::table::{Cell, Table};
use crate::report::{Framing, format};

/// Those that a sentence counts, each with its name.
const COUNTED: [(Outcome, &str); 4] = [
    (Outcome::Deaths, "deaths"),
    (Outcome::Cases, "cancers"),
    (Outcome::Colonoscopies, "colonoscopies"),
    (Outcome::Qalys, "QALYs"),
];
/// A change of less than this many events, or this much money, is none.
const NEGLIGIBLE: f64 = 1e-6;

/// The present results and the baseline's. Each strategy is set against itself, or against the
/// baseline's best if that lacks it.
pub struct WhatIf<'a> {
    pub framing: &'a Framing,
    pub now: &'a Results,
    pub baseline: &'a Results,
    pub best_in_baseline: usize,
    /// The number that outcomes are shown for.
    pub people: f64,
}

impl WhatIf<'_> {
    /// The one to tell of: the best value on the present `frontier`, among those that the change
    /// touches. None if it touches none.
    pub fn strategy(&self, frontier: &Frontier) -> Option<usize> {
        let is_touched = |&strategy: &usize| {
            let mut outcomes = COUNTED.iter().map(|it| it.0).chain([Outcome::Cost]);
            outcomes.any(|outcome| self.increase(strategy, outcome).abs() > NEGLIGIBLE)
        };
        let merit = |strategy: usize| frontier.points[strategy].net_benefit(self.framing.threshold);
        let touched = self.framing.strategies().filter(is_touched);
        touched.max_by(|&one, &other| merit(one).total_cmp(&merit(other)))
    }

    fn counterpart(&self, strategy: usize) -> usize {
        let same = self.baseline.position(&self.now.study.strategies[strategy]);
        same.unwrap_or(self.best_in_baseline)
    }

    /// How much more of an outcome the people have now than in the baseline.
    fn increase(&self, strategy: usize, outcome: Outcome) -> f64 {
        let now = self.now.totals[strategy][outcome];
        let before = self.baseline.totals[self.counterpart(strategy)][outcome];
        (now - before) * self.people
    }

    /// What was changed, and what that does under one strategy.
    pub fn sentence(&self, strategy: usize) -> String {
        let mut effects = Vec::new();
        for (outcome, name) in COUNTED {
            let increase = self.increase(strategy, outcome);
            if increase.abs() > NEGLIGIBLE {
                let direction = if increase > 0.0 { "more" } else { "fewer" };
                let size = format::in_words(increase.abs());
                effects.push(format!("{size} {direction} {name}"));
            }
        }
        let cost = self.increase(strategy, Outcome::Cost);
        if cost.abs() > NEGLIGIBLE {
            let amount = format::rough_money(&self.framing.currency, cost.abs());
            let direction = if cost > 0.0 { "more spent" } else { "saved" };
            effects.push(format!("{amount} {direction}"));
        }
        format!(
            "{}, “{}” means about {}, {}.",
            self.what_changed(),
            self.framing.labels[strategy],
            format::listed(&effects),
            lifetimes(self.now, self.people),
        )
    }

    fn what_changed(&self) -> String {
        let study = &self.now.study;
        let mut changes = Vec::new();
        for (slot, (key, parameter)) in study.parameters.iter().enumerate() {
            if let Some(earlier) = self.baseline.study.parameters.get(key)
                && earlier.value != parameter.value
            {
                changes.push(format!(
                    "With “{}” at {} instead of {}",
                    parameter.label,
                    shown_value(study, slot, &parameter.value),
                    shown_value(study, slot, &earlier.value),
                ));
            }
        }
        match changes.len() {
            0 => "Against the baseline".to_string(),
            1 => changes.remove(0),
            count => format!("With your {count} changes"),
        }
    }

    /// One strategy's deaths, added up with age: now, and in the baseline.
    pub fn chart(&self, strategy: usize) -> Chart {
        let ledger = &self.now.ledgers[strategy];
        let ages = ledger.ages.start..=ledger.ages.end;
        let deaths = |results: &Results, strategy: usize| -> Vec<f64> {
            let ledger = &results.ledgers[strategy];
            let by_age = |age: usize| ledger.count_at(&(0..age), Tally::is_death) * self.people;
            ages.clone().map(by_age).collect()
        };
        let lines = vec![
            Series {
                style: SeriesStyle(strategy),
                label: "With your changes".to_string(),
                values: deaths(self.now, strategy),
            },
            Series {
                style: SeriesStyle::BLACK,
                label: "Before them".to_string(),
                values: deaths(self.baseline, self.counterpart(strategy)),
            },
        ];
        let people = format::people(self.people);
        let y = Axis::plain(format!("Among {people}, added up")).including_zero();
        let ages: Vec<f64> = ages.map(|age| age as f64).collect();
        let chart = Chart::lines(
            "Deaths from bowel cancer",
            Axis::plain("Age"),
            y,
            &ages,
            lines,
        );
        chart.with_note(format!("Under “{}”.", self.framing.labels[strategy]))
    }

    /// The change under every strategy.
    pub fn table(&self) -> Table {
        let title = format!("What your changes do, {}", lifetimes(self.now, self.people));
        let columns = [
            "Strategy",
            "Cancers prevented",
            "Deaths prevented",
            "QALYs",
            "Colonoscopies",
            "Cost",
        ];
        let mut table = Table::new(title, columns)
            .with_note("Each is against itself before them. QALYs and costs are discounted.");
        for strategy in 0..self.now.totals.len() {
            table.rows.push(self.row(strategy));
        }

        let is_new = |strategy| self.baseline.position(strategy).is_none();
        if self.now.study.strategies.iter().any(is_new) {
            let study = &self.baseline.study;
            let best = study.describe(&study.strategies[self.best_in_baseline]);
            table.notes.push(format!(
                "A strategy that the baseline lacks is set against its best, “{best}”."
            ));
        }
        table
    }

    fn row(&self, strategy: usize) -> Vec<Cell> {
        let increase = |outcome| self.increase(strategy, outcome);
        // A plain minus sign would turn no change into −0.
        let decrease = |outcome| 0.0 - increase(outcome);
        vec![
            self.framing.strategy_cell(strategy),
            count_cell(decrease(Outcome::Cases)),
            count_cell(decrease(Outcome::Deaths)),
            signed(count_cell(increase(Outcome::Qalys))),
            signed(count_cell(increase(Outcome::Colonoscopies))),
            signed(self.framing.compact_money_cell(increase(Outcome::Cost))),
        ]
    }
}

fn signed(mut cell: Cell) -> Cell {
    cell.text = format::signed(cell.text);
    cell
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::decision::compare::{Sampling, compare};
    use crate::analysis::job::{Inline, block_on};
    use crate::model::Effect;
    use crate::testing::study;

    fn told(id: &str, changes: &[(&str, f64)]) -> Option<String> {
        let [now, baseline] = [changes, &[]].map(|changes| {
            let study = study(id, changes);
            let sampling = Sampling::new(&study, None, None, 1).unwrap();
            block_on(compare(&Inline, &study, sampling)).unwrap()
        });
        let what_if = WhatIf {
            framing: &Framing::new(&now.study, Effect::Qalys, 0),
            now: &now,
            baseline: &baseline,
            best_in_baseline: 0,
            people: 1e5,
        };
        let strategy = what_if.strategy(&now.frontier(Effect::Qalys))?;
        Some(what_if.sentence(strategy))
    }

    #[test]
    fn more_participation_reads_as_fewer_deaths() {
        let text = told("japan", &[("tests.FIT.uptake", 0.7)]).unwrap();
        assert!(text.starts_with("With “FIT participation” at 70% instead of 45.95%, “FIT every"));
        assert!(text.contains(" fewer deaths") && text.contains(" more colonoscopies"));
        assert!(text.ends_with("over the lifetimes of 100,000 people now aged 40."));
        assert_eq!(told("japan", &[]), None);
    }

    #[test]
    fn a_price_is_told_of_a_strategy_that_pays_it_and_only_as_money() {
        let text = told("england", &[("tests.SIG.cost", 900.0)]).unwrap();
        assert!(text.contains("Sigmoidoscopy") && text.contains(" more spent, over"));
        assert!(!text.contains("deaths"));
    }
}
