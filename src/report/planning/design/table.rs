//! A grid's strategies as a table.

use super::Design;
use crate::analysis::decision::frontier::Status;
use crate::analysis::planning::efficiency::Efficiency;
use crate::report::decision::standing_cell;
use crate::report::format;
use crate::report::table::{Cell, Table};

impl Design<'_> {
    /// The burden, benefit and standing of each strategy that is `wanted`, least burden first.
    pub fn table(&self, title: &str, wanted: impl Fn(&Efficiency) -> bool) -> Table {
        let ratio = if self.is_by_cost() {
            "ICER"
        } else {
            "Efficiency ratio"
        };
        let burden = self.burden_axis().label;
        let columns = ["Strategy", "Class", &burden, self.benefit_label(), ratio];
        let mut table = Table::new(title, columns);
        for strategy in self.shown() {
            if wanted(&self.efficiency[strategy]) {
                table.rows.push(self.row(strategy));
            }
        }
        table.with_note(self.note())
    }

    fn row(&self, strategy: usize) -> Vec<Cell> {
        let framing = self.framing;
        let benefit = self.benefit_cell(strategy);
        vec![
            Cell::strategy(&framing.labels[strategy], &framing.names[strategy]),
            Cell::text(&self.efficiency[strategy].class),
            self.burden_cell(strategy),
            benefit.with_error(self.benefit_error(strategy)),
            self.ratio_cell(strategy),
        ]
    }

    /// The extra cost per person, or the colonoscopies per 1,000.
    pub(super) fn burden_cell(&self, strategy: usize) -> Cell {
        let [burden, _] = self.position(strategy);
        if self.is_by_cost() {
            self.framing.money_cell(burden)
        } else {
            Cell::fixed(burden, 0)
        }
    }

    /// Over no screening, in the unit of [`Design::benefit_label`].
    pub(super) fn benefit_cell(&self, strategy: usize) -> Cell {
        let [_, benefit] = self.position(strategy);
        Cell::significant(benefit, 3)
    }

    fn benefit_error(&self, strategy: usize) -> Option<f64> {
        let results = self.results;
        let against = Some(results.reference());
        let per_person = results.standard_error(self.axes.benefit(), strategy, against)?;
        Some(per_person * self.people())
    }

    /// The extra burden for each extra unit of benefit, or why there is no such ratio.
    pub(super) fn ratio_cell(&self, strategy: usize) -> Cell {
        let entry = &self.efficiency[strategy];
        let standing = entry.standing;
        if entry.near_efficient {
            Cell::text("Near-efficient")
        } else if self.is_by_cost() {
            standing_cell(standing, |icer| self.framing.money(icer))
        } else if standing.status == Status::Efficient && standing.icer.is_none() {
            Cell::text("Fewest colonoscopies")
        } else {
            standing_cell(standing, |ratio| format::significant(ratio, 2))
        }
    }

    fn note(&self) -> String {
        let basis = if self.is_by_cost() {
            "Discounted, against no screening."
        } else {
            "Undiscounted. The efficiency ratio is extra colonoscopies for each extra unit of \
             benefit."
        };
        let frontier = if self.within_class {
            "the frontier of their class"
        } else {
            "the frontier"
        };
        format!(
            "{basis} Near-efficient strategies are within 3 days of life a person, or 0.75 deaths \
             per 1,000, of {frontier}."
        )
    }
}
