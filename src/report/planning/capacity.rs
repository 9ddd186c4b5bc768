//! Tests, staff, units and money in a programme's first years.

use super::projection::{context, figures};
use crate::analysis::planning::projection::Projection;
use crate::report::table::{Cell, Table};

/// All that one strategy takes, with a column for each year. What it never needs is left out.
pub fn table(projection: &Projection, strategy: usize) -> Table {
    let study = &projection.study;
    let mut table = Table::new(study.describe(&study.strategies[strategy]), ["Year"]);
    let years = &projection.strategies[strategy];
    table
        .columns
        .extend((1..=years.len()).map(|year| year.to_string()));

    let mut needs = figures::tests(study);
    needs.push(figures::programme_colonoscopies());
    needs.extend(figures::staff(study));
    needs.extend(figures::costs());
    let differences = projection.differences(strategy);
    for figure in needs {
        if let Some(cells) = figure.cells(study, years, &differences) {
            let mut row = vec![Cell::text(&figure.label)];
            row.extend(cells);
            table.rows.push(row);
        }
    }
    table.with_context(context(projection))
}
