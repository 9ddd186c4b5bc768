//! A change's figures for its first years, and for a mean one.

use super::words::span;
use crate::analysis::planning::projection::Projection;
use crate::analysis::planning::questions::{Estimate, Measure, Period};
use crate::numeric::rounded;
use crate::report::format;
use crate::report::planning::projection::figures::{DIGITS, count_cell, money_cell, with_range};
use crate::report::table::{Cell, Table};

const OF_A_CHANGE: &[(&str, Measure)] = &[
    ("Deaths prevented", Measure::DeathsPrevented),
    ("Extra colonoscopies", Measure::ExtraColonoscopies),
    ("All colonoscopies", Measure::Colonoscopies),
    ("Extra programme cost", Measure::ExtraCost),
    ("Whole programme cost", Measure::Cost),
    ("Extra cost, with cancer care", Measure::NetCost),
];
/// All of its colonoscopies and its cost are extra.
const OF_A_FIRST_PROGRAMME: &[(&str, Measure)] = &[
    ("Deaths prevented", Measure::DeathsPrevented),
    ("Colonoscopies", Measure::ExtraColonoscopies),
    ("Programme cost", Measure::ExtraCost),
    ("Extra cost, with cancer care", Measure::NetCost),
];
const OF_NO_CHANGE: &[(&str, Measure)] = &[
    ("Deaths", Measure::Deaths),
    ("Colonoscopies", Measure::Colonoscopies),
    ("Programme cost", Measure::Cost),
];
/// Fewer people than this are given to a tenth, since a small population may have under one.
const FEW: f64 = 10.0;
const HUNDRED: f64 = 100.0;
const MILLION: f64 = 1e6;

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

    let columns = columns(projection, strategy);
    let mut table = Table::new(title, ["Year"]);
    for (name, _) in columns {
        table.columns.push(name.to_string());
    }
    for period in &periods {
        let span = span(projection, period);
        let name = match period {
            Period { is_mean: true, .. } => format!("Yearly mean, {span}"),
            _ if period.years.len() > 1 => format!("In all, {span}"),
            _ => span,
        };
        let mut row = vec![Cell::text(name)];
        for &(_, measure) in columns {
            row.push(cell(projection, strategy, period, measure));
        }
        table.rows.push(row);
    }
    table
}

fn columns(projection: &Projection, strategy: usize) -> &'static [(&'static str, Measure)] {
    if projection.changes_nothing(strategy) {
        OF_NO_CHANGE
    } else if projection.study.projection.has_programme() {
        OF_A_CHANGE
    } else {
        OF_A_FIRST_PROGRAMME
    }
}

fn cell(projection: &Projection, strategy: usize, period: &Period, measure: Measure) -> Cell {
    let Estimate { value, interval } = period.estimate(projection, strategy, measure);
    // Beside the range of a change, that of a total would only crowd the table.
    let is_total = matches!(measure, Measure::Colonoscopies | Measure::Cost);
    let interval = interval.filter(|_| !is_total || projection.changes_nothing(strategy));
    match measure {
        Measure::Cost | Measure::ExtraCost | Measure::NetCost => {
            with_range(value, interval, |it| money_cell(&projection.study, it))
        }
        _ => with_range(value, interval, people_cell),
    }
}

/// "3.6", "58", "564,000", "2.45M".
fn people_cell(count: f64) -> Cell {
    match count.abs() {
        FEW..HUNDRED => Cell::fixed(count, 0),
        MILLION.. => Cell::number(format::compact("", rounded(count, DIGITS)), count),
        _ => count_cell(count),
    }
}
