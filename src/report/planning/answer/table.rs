//! A change's figures for its first years, and for a mean one.

use super::words::span;
use crate::analysis::planning::projection::Projection;
use crate::analysis::planning::questions::{Estimate, Measure, Period};
use crate::numeric::rounded;
use crate::report::format;
use crate::report::planning::projection::figures::count_cell;
use crate::report::table::{Cell, Table};

/// What a column counts.
struct Column {
    measure: Measure,
    heading: &'static str,
    /// Where it is a change: its heading if that goes the other way.
    opposite: Option<&'static str>,
}

const DEATHS_PREVENTED: Column =
    Column::change(Measure::DeathsPrevented, "Deaths prevented", "Extra deaths");
const NET_COST: Column = Column::change(
    Measure::NetCost,
    "Extra cost, with cancer care",
    "Saving, with cancer care",
);
const OF_A_CHANGE: &[Column] = &[
    DEATHS_PREVENTED,
    Column::change(
        Measure::ExtraColonoscopies,
        "Extra colonoscopies",
        "Fewer colonoscopies",
    ),
    Column::total(Measure::Colonoscopies, "All colonoscopies"),
    Column::change(
        Measure::ExtraCost,
        "Extra programme cost",
        "Programme saving",
    ),
    Column::total(Measure::Cost, "Whole programme cost"),
    NET_COST,
];
/// All of its colonoscopies and its cost are extra.
const OF_A_FIRST_PROGRAMME: &[Column] = &[
    DEATHS_PREVENTED,
    Column::total(Measure::ExtraColonoscopies, "Colonoscopies"),
    Column::total(Measure::ExtraCost, "Programme cost"),
    NET_COST,
];
const OF_NO_CHANGE: &[Column] = &[
    Column::total(Measure::Deaths, "Deaths"),
    Column::total(Measure::Colonoscopies, "Colonoscopies"),
    Column::total(Measure::Cost, "Programme cost"),
];
const ROUNDED: &str = "Figures are rounded, and so may not add up.";
const MINUS: &str = " A minus sign means the opposite of the heading, such as a saving for a cost.";
const MILLION: f64 = 1e6;

impl Column {
    const fn total(measure: Measure, heading: &'static str) -> Self {
        Self {
            measure,
            heading,
            opposite: None,
        }
    }

    const fn change(measure: Measure, heading: &'static str, opposite: &'static str) -> Self {
        Self {
            opposite: Some(opposite),
            ..Self::total(measure, heading)
        }
    }

    /// The heading for these figures, if they read better the other way round. Deaths go by the
    /// last, which is the mean year of the sentence, so that harm is always headed as harm.
    fn reversed_heading(&self, estimates: &[Estimate]) -> Option<&'static str> {
        let is_below_nothing = |estimate: &Estimate| estimate.value < 0.0;
        let is_reversed = match self.measure {
            Measure::DeathsPrevented => estimates.last().is_some_and(is_below_nothing),
            _ => estimates.iter().all(is_below_nothing),
        };
        self.opposite.filter(|_| is_reversed)
    }
}

/// `in_full` gives each year of the budget and their sum, in place of only the first.
pub fn by_period(projection: &Projection, strategy: usize, title: &str, in_full: bool) -> Table {
    let periods = periods(projection, in_full);
    let mut table = Table::new(title, ["Year"]);
    for period in &periods {
        table.rows.push(vec![Cell::text(name(projection, period))]);
    }
    let mut has_minus = false;
    for column in columns(projection, strategy) {
        let is_money = matches!(
            column.measure,
            Measure::Cost | Measure::ExtraCost | Measure::NetCost
        );
        if is_money && projection.lacks_prices() {
            continue;
        }
        let estimate = |period| estimate(projection, strategy, period, column.measure);
        let estimates = Vec::from_iter(periods.iter().map(estimate));
        let reversed = column.reversed_heading(&estimates);
        table
            .columns
            .push(reversed.unwrap_or(column.heading).to_string());
        for (row, mut estimate) in table.rows.iter_mut().zip(estimates) {
            if reversed.is_some() {
                estimate = estimate.reversed();
            }
            has_minus |= estimate.interval.map_or(estimate.value, |[low, _]| low) < 0.0;
            row.push(cell(projection, column.measure, estimate));
        }
    }
    let minus = if has_minus { MINUS } else { "" };
    table.with_note(format!("{ROUNDED}{minus}"))
}

fn periods(projection: &Projection, in_full: bool) -> Vec<Period> {
    let mut periods = vec![Period::year(0)];
    if projection.current.len() == 1 {
        return periods;
    }
    if in_full {
        let budget = Period::budget(projection);
        periods.extend(budget.years.clone().skip(1).map(Period::year));
        periods.push(budget);
    }
    periods.push(Period::mean_year(projection));
    periods
}

fn name(projection: &Projection, period: &Period) -> String {
    let span = span(projection, period);
    match period {
        Period { is_mean: true, .. } => format!("Yearly mean, {span}"),
        _ if period.years.len() > 1 => format!("In all, {span}"),
        _ => span,
    }
}

fn columns(projection: &Projection, strategy: usize) -> &'static [Column] {
    if projection.changes_nothing(strategy) {
        OF_NO_CHANGE
    } else if projection.study.projection.has_programme() {
        OF_A_CHANGE
    } else {
        OF_A_FIRST_PROGRAMME
    }
}

/// Beside the range of a change, that of a total would only crowd the table.
fn estimate(
    projection: &Projection,
    strategy: usize,
    period: &Period,
    measure: Measure,
) -> Estimate {
    let mut estimate = period.estimate(projection, strategy, measure);
    let is_total = matches!(measure, Measure::Colonoscopies | Measure::Cost);
    if is_total && !projection.changes_nothing(strategy) {
        estimate.interval = None;
    }
    estimate
}

/// It has the digits of the sentences, so that the two agree.
fn cell(projection: &Projection, measure: Measure, estimate: Estimate) -> Cell {
    let is_money = matches!(
        measure,
        Measure::Cost | Measure::ExtraCost | Measure::NetCost
    );
    let show = |figure: f64| {
        let rough = rounded(figure, format::ROUGH_DIGITS);
        if is_money {
            format::compact(&projection.study.currency, rough)
        } else {
            people(rough)
        }
    };
    let interval = estimate.interval.filter(|[low, high]| low < high);
    Cell::number(show(estimate.value), estimate.value).with_interval(interval, show)
}

/// "3.6", "560,000", "2.4M". A small population may have under one.
fn people(count: f64) -> String {
    match count.abs() {
        MILLION.. => format::compact("", count),
        _ => count_cell(count).text,
    }
}
