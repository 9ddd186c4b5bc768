//! One strategy's figures, with a row for each year.

use super::context::context;
use super::figures::{Topic, with_range};
use super::setting::baseline;
use crate::analysis::planning::projection::{Projection, Year};
use crate::report::format;
use crate::report::table::{Cell, Table};

/// Whether figures are shown whole, or less those of the programme so far.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Basis {
    Totals,
    Differences,
}

/// A figure that is nothing in every year is left out.
pub fn by_year(projection: &Projection, strategy: usize, topic: Topic, basis: Basis) -> Table {
    let study = &projection.study;
    let differences = projection.differences(strategy);
    let against = baseline(study);
    let name = study.describe(&study.strategies[strategy]);
    let title = match basis {
        Basis::Totals => name,
        Basis::Differences => format!("{name}, against {against}"),
    };

    let mut table = Table::new(title, ["Year"]);
    for year in projection.calendar() {
        table
            .rows
            .push(vec![Cell::number(year.to_string(), year as f64)]);
    }
    for figure in topic.figures(study) {
        let read = |totals: &[Year], differences: &[Year]| match basis {
            Basis::Totals => figure.values(totals, differences),
            Basis::Differences => figure.values(differences, differences),
        };
        let values = read(&projection.strategies[strategy], &differences);
        if values.iter().all(|&value| value == 0.0) {
            continue;
        }
        let intervals = projection.intervals(strategy, &read).unwrap_or_default();
        for (year, (row, value)) in table.rows.iter_mut().zip(values).enumerate() {
            let interval = intervals.get(year).copied();
            let mut cell = with_range(value, interval, |value| figure.cell(study, value));
            if basis == Basis::Differences {
                cell.text = format::signed(cell.text);
            }
            row.push(cell);
        }
        table.columns.push(figure.label);
    }
    table.with_context(context(projection))
}
