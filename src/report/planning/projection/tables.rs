//! One strategy's figures, with a row for each year.

use super::figures::Topic;
use super::setting::baseline;
use crate::analysis::planning::projection::Projection;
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
    let (years, title) = match basis {
        Basis::Totals => (&projection.strategies[strategy], name),
        Basis::Differences => (&differences, format!("{name}, against {against}")),
    };

    let mut table = Table::new(title, ["Year"]);
    for year in projection.calendar() {
        table
            .rows
            .push(vec![Cell::number(year.to_string(), year as f64)]);
    }
    for figure in topic.figures(study) {
        let Some(cells) = figure.cells(study, years, &differences) else {
            continue;
        };
        for (row, mut cell) in table.rows.iter_mut().zip(cells) {
            if basis == Basis::Differences {
                cell.text = format::signed(cell.text);
            }
            row.push(cell);
        }
        table.columns.push(figure.label);
    }
    table
}
