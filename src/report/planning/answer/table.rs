//! A change's figures for its first years, and for a mean one.

use super::words::span;
use crate::analysis::planning::projection::Projection;
use crate::analysis::planning::questions::{Measure, Period};
use crate::report::planning::projection::figures::{count_cell, money_cell, with_range};
use crate::report::table::{Cell, Table};

const COLUMNS: [(&str, Measure); 6] = [
    ("Deaths prevented", Measure::DeathsPrevented),
    ("Extra colonoscopies", Measure::ExtraColonoscopies),
    ("All colonoscopies", Measure::Colonoscopies),
    ("Extra programme cost", Measure::ExtraCost),
    ("Whole programme cost", Measure::Cost),
    ("Extra cost, with cancer care", Measure::NetCost),
];

/// `in_full` gives each year of the budget and their sum, in place of only the first.
pub fn by_period(projection: &Projection, strategy: usize, title: &str, in_full: bool) -> Table {
    let budget = Period::budget(projection);
    let years = projection.current.len();
    let mut periods = vec![Period::year(0)];
    if in_full {
        periods.extend(budget.years.clone().map(Period::year));
        periods.push(budget);
    }
    periods.dedup();
    periods.push(Period::mean_year(projection));
    if years == 1 {
        periods.truncate(1);
    }

    let mut table = Table::new(title, ["Year"]);
    table.columns.extend(COLUMNS.map(|(name, _)| name.into()));
    for period in &periods {
        let span = span(projection, period);
        let name = match period {
            Period { is_mean: true, .. } => format!("Yearly mean, {span}"),
            _ if period.years.len() > 1 => format!("In all, {span}"),
            _ => span,
        };
        let mut row = vec![Cell::text(name)];
        row.extend(COLUMNS.map(|(_, measure)| cell(projection, strategy, period, measure)));
        table.rows.push(row);
    }
    table
}

fn cell(projection: &Projection, strategy: usize, period: &Period, measure: Measure) -> Cell {
    let estimate = period.estimate(projection, strategy, measure);
    let money = |amount| money_cell(&projection.study, amount);
    let changes_nothing = projection.changes_nothing(strategy);
    match measure {
        Measure::DeathsPrevented | Measure::ExtraColonoscopies if changes_nothing => {
            count_cell(0.0)
        }
        Measure::ExtraCost | Measure::NetCost if changes_nothing => money(0.0),
        Measure::Colonoscopies => count_cell(estimate.value),
        Measure::Cost => money(estimate.value),
        Measure::DeathsPrevented | Measure::ExtraColonoscopies => {
            with_range(estimate.value, estimate.interval, count_cell)
        }
        Measure::ExtraCost | Measure::NetCost => {
            with_range(estimate.value, estimate.interval, money)
        }
    }
}
