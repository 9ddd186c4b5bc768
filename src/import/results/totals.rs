//! Rows among the strategies that are worked out from the others: totals, means and differences.

use super::figures::Strategy;
use super::long::Grid;
use super::outcome::Outcome;
use crate::import::file::sheet::Row;
use crate::import::listing::{quoted, rows_named};
use crate::import::table::Table;
use crate::import::text::heading::Heading;
use crate::import::text::number::{Decimal, Reading};
use crate::import::text::summary::Summary;
use crate::limits;
use crate::numeric::statistics::{extent, mean};

/// How far a sum may be from its parts, as a share, since those may have been rounded.
const ROUNDING: f64 = 0.01;

/// A strategy may be called "Total" or "SD". So a total is left out only if it adds up, or has a gap; and a statistic
/// only if two strategies stand before it.
pub fn leave_out_by_name(table: &mut Table, strategy: usize) {
    let names = table.distinct_cells(strategy);
    let mut summaries = Vec::new();
    // Any more are refused later, and would be slow to go through here.
    for (place, &name) in names.iter().enumerate().take(2 * limits::STRATEGIES) {
        let Some(summary) = Summary::of(name) else {
            continue;
        };
        let is_summary = match summary {
            Summary::Statistic => place >= 2,
            Summary::Total => names.len() > 2 && is_total(table, strategy, name),
            // As "Min" and "Max" do after "Mean".
            Summary::Possible => {
                !summaries.is_empty()
                    && names
                        .iter()
                        .skip(place)
                        .all(|later| Summary::of(later).is_some())
            }
        };
        if is_summary {
            summaries.push(name);
        } else if summary != Summary::Possible {
            let line = format!(
                "{} was read as a strategy. If it sums up the others, delete it.",
                quoted(name)
            );
            table.account.caution(line);
        }
    }
    table.leave_out_summaries(strategy, |row| summaries.contains(&row.cell(strategy)));
}

fn is_total(table: &Table, strategy: usize, name: &str) -> bool {
    let number = |row: &Row, column: usize| Reading::of(row.cell(column)).value(Decimal::Point);
    let adds_up = |column: usize| {
        let (mut total, mut parts) = (0.0, 0.0);
        for row in &table.rows {
            let label = row.cell(strategy);
            if label == name {
                let Some(value) = number(row, column) else {
                    return true;
                };
                total += value;
            } else if !matches!(
                Summary::of(label),
                Some(Summary::Total | Summary::Statistic)
            ) {
                parts += number(row, column).unwrap_or(0.0);
            }
        }
        total != 0.0 && (total - parts).abs() <= ROUNDING * total.abs()
    };
    let header = &table.header;
    let is_outcome = |column: usize| {
        let is_this = |outcome: &Outcome| {
            let rank = outcome.rank(&header.headings[column]);
            rank.is_some_and(|rank| !rank.is_increment)
                || header.chosen(outcome.id()).contains(&column)
        };
        Outcome::BOTH.iter().any(is_this)
    };
    (0..header.width()).any(|column| is_outcome(column) && adds_up(column))
}

/// Whatever they are called, the last rows are no strategies if they are the sum or a difference of those above.
pub fn leave_out_by_arithmetic(table: &mut Table, grid: &Grid, strategies: &mut Vec<Strategy>) {
    while let [others @ .., last] = &strategies[..]
        && others.len() >= 2
    {
        let name = quoted(&last.name);
        let point = |strategy: &Strategy| [mean(&strategy.costs), mean(&strategy.effects)];
        let (ours, theirs) = (point(last), others.iter().map(point).collect::<Vec<_>>());
        let is_near = |expected: [f64; 2]| {
            (0..2).all(|side| (ours[side] - expected[side]).abs() <= ROUNDING * ours[side].abs())
        };
        let is_sum = is_near([0, 1].map(|side| theirs.iter().map(|point| point[side]).sum()));
        // Two programmes together may cost and gain what both do, but nobody lives two whole lifetimes.
        let [least, most] = extent(theirs.iter().map(|point| point[1].abs()));
        let is_total = is_sum && (most < 1.25 * least || Summary::of(&last.name).is_some());
        let is_difference = Heading::new(&last.name).is_increment()
            && theirs
                .iter()
                .any(|a| theirs.iter().any(|b| is_near([a[0] - b[0], a[1] - b[1]])));
        if !is_total && !is_difference {
            if is_sum {
                table.account.caution(format!(
                    "{name} is the sum of the others. If it is no strategy, delete it."
                ));
            }
            return;
        }
        let lines: Vec<usize> = grid.strategies[others.len()]
            .iter()
            .map(|row| row.line())
            .collect();
        let what = if is_total {
            "the sum of the others"
        } else {
            "the difference between two others"
        };
        table.account.caution(format!(
            "{} not used: {name} is {what}.",
            rows_named(&lines)
        ));
        strategies.pop();
    }
}
