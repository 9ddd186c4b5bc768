//! How the results differ from those that the user pinned as a baseline.

use super::benefits::count_cell;
use crate::analysis::decision::compare::Results;
use crate::model::Outcome;
use crate::report::table::{Cell, Table};
use crate::report::{Block, Framing, format};

/// What has changed for so many `people` since the baseline was pinned: a sentence on the strategy
/// that is best now, and a table of them all. A strategy that the baseline lacks is set against
/// the baseline's best.
pub fn against_baseline(
    framing: &Framing,
    now: &Results,
    baseline: &Results,
    [best_now, best_in_baseline]: [usize; 2],
    people: f64,
) -> Vec<Block> {
    let changes = Changes {
        framing,
        now,
        baseline,
        best_in_baseline,
        people,
    };
    let sentence = changes.sentence(best_now);
    vec![Block::Finding(sentence), changes.table().into()]
}

struct Changes<'a> {
    framing: &'a Framing,
    now: &'a Results,
    baseline: &'a Results,
    best_in_baseline: usize,
    people: f64,
}

impl Changes<'_> {
    /// How much more of an outcome the people have now than in the baseline.
    fn increase(&self, strategy: usize, outcome: Outcome) -> f64 {
        let same = self.baseline.position(&self.now.study.strategies[strategy]);
        let counterpart = same.unwrap_or(self.best_in_baseline);
        let now = self.now.totals[strategy][outcome];
        let before = self.baseline.totals[counterpart][outcome];
        (now - before) * self.people
    }

    fn sentence(&self, strategy: usize) -> String {
        let label = &self.framing.labels[strategy];
        let cancers = self.increase(strategy, Outcome::Cases);
        let deaths = self.increase(strategy, Outcome::Deaths);
        let colonoscopies = self.increase(strategy, Outcome::Colonoscopies);
        let cost = self.increase(strategy, Outcome::Cost);
        if [cancers, deaths, colonoscopies, cost] == [0.0; 4] {
            return format!(
                "Cancers, deaths, colonoscopies and cost with “{label}” are as in the baseline. \
                 Move a slider to see what it does."
            );
        }
        format!(
            "Against the baseline, for {} people offered “{label}”: {} cancers, {} deaths and \
             {} colonoscopies. It {} {}.",
            format::fixed(self.people, 0),
            more_or_fewer(cancers),
            more_or_fewer(deaths),
            more_or_fewer(colonoscopies),
            format::costs_or_saves(cost),
            self.framing.compact_money(cost.abs())
        )
    }

    fn table(&self) -> Table {
        let people = format::fixed(self.people, 0);
        let title = format!("Change from the baseline, per {people} people");
        let columns = [
            "Strategy",
            "Cancers prevented",
            "Deaths prevented",
            "QALYs",
            "Colonoscopies",
            "Cost",
        ];
        let mut table = Table::new(title, columns)
            .with_note("Over their lifetimes. QALYs and costs are discounted.");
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

/// "120 more", "3.5 fewer".
fn more_or_fewer(increase: f64) -> String {
    let direction = if increase > 0.0 { "more" } else { "fewer" };
    format!("{} {direction}", count_cell(increase.abs()).text)
}

fn signed(mut cell: Cell) -> Cell {
    cell.text = format::signed(cell.text);
    cell
}
