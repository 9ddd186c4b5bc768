//! The range of each strategy's outcomes over the natural histories.

use crate::analysis::uncertainty::profiles::{Verdict, Verdicts};
use crate::model::Outcome;
use crate::numeric::statistics::extent;
use crate::report::table::{Cell, Table};
use crate::report::{Framing, format};

/// A column of [`range`].
struct RangeColumn {
    heading: &'static str,
    outcome: Outcome,
    /// What the increase per person is multiplied by. Negative where a decrease is shown.
    scale: f64,
}

const RANGE_COLUMNS: [RangeColumn; 6] = [
    RangeColumn {
        heading: "Life-years gained per 1,000",
        outcome: Outcome::UndiscountedLifeYears,
        scale: 1000.0,
    },
    RangeColumn {
        heading: "Cancers prevented per 1,000",
        outcome: Outcome::Cases,
        scale: -1000.0,
    },
    RangeColumn {
        heading: "Deaths prevented per 1,000",
        outcome: Outcome::Deaths,
        scale: -1000.0,
    },
    RangeColumn {
        heading: "Extra colonoscopies per 1,000",
        outcome: Outcome::Colonoscopies,
        scale: 1000.0,
    },
    RangeColumn {
        heading: "QALYs gained, discounted",
        outcome: Outcome::Qalys,
        scale: 1.0,
    },
    RangeColumn {
        heading: "Extra cost, discounted",
        outcome: Outcome::Cost,
        scale: 1.0,
    },
];

/// The results under the study's own natural history, with their range over all.
pub fn range(framing: &Framing, title: &str, verdicts: &Verdicts) -> Table {
    let mut table = Table::new(title, ["Strategy"]);
    for column in &RANGE_COLUMNS {
        table.columns.push(column.heading.into());
    }
    for strategy in framing.others() {
        let mut row = vec![framing.strategy_cell(strategy)];
        for column in &RANGE_COLUMNS {
            row.push(column.cell(framing, verdicts, strategy));
        }
        table.rows.push(row);
    }
    table.with_note(format!(
        "Against “{}”: the chosen natural history, and the range over all {}.",
        framing.comparator_label(),
        verdicts.by_profile.len()
    ))
}

impl RangeColumn {
    fn cell(&self, framing: &Framing, verdicts: &Verdicts, strategy: usize) -> Cell {
        let mut values = Vec::new();
        for Verdict { results, .. } in &verdicts.by_profile {
            let increase = results.difference(self.outcome, strategy, framing.comparator);
            values.push(self.scale * increase);
        }
        let show = |value| match self.outcome {
            Outcome::Cost => framing.money(value),
            _ => format::significant(value, 3),
        };
        let present = values[verdicts.own];
        Cell::number(show(present), present).with_interval(Some(extent(values)), show)
    }
}
