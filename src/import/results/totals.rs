//! Rows among the strategies that are worked out from the others: totals, means and differences.

use indexmap::IndexMap;

use super::figures::Strategy;
use super::outcome::Outcome;
use crate::import::file::Row;
use crate::import::listing::quoted;
use crate::import::table::{Header, Table, not_used};
use crate::import::text::{Heading, Summary, is_summary, number_in};
use crate::limits;
use crate::numeric::statistics::{extent, mean};

/// How far a sum may be from its parts, as a share, since those may have been rounded.
pub const ROUNDING: f64 = 0.01;
/// Effects that are all within this ratio of each other are those of whole lifetimes, not gains.
const LIFETIME_RATIO: f64 = 1.25;

/// Whether a `written` number is what it was `expected` to be, but for rounding.
fn is_near(written: f64, expected: f64) -> bool {
    (written - expected).abs() <= ROUNDING * written.abs()
}

/// Leaves out the rows whose names, in `name_column`, are those of summaries.
///
/// A strategy may be called "Total" or "SD". So a total is left out only if it adds up, or has a
/// gap; and a statistic only if two strategies stand before it.
pub fn leave_out_by_name(table: &mut Table, name_column: usize) {
    let names = table.distinct_cells(name_column);
    let mut summaries = Vec::new();
    // Any more are refused later, and would be slow to go through here.
    for (place, &name) in names.iter().enumerate().take(2 * limits::STRATEGIES) {
        let Some(kind) = Summary::of(name) else {
            continue;
        };
        let sums_up_others = match kind {
            Summary::Statistic => place >= 2,
            Summary::Total => names.len() > 2 && is_total(table, name_column, name),
            // As "Min" and "Max" do after "Mean".
            Summary::Possible => {
                let mut names_onward = names.iter().skip(place);
                !summaries.is_empty() && names_onward.all(|name| is_summary(name))
            }
        };
        if sums_up_others {
            summaries.push(name);
        } else if kind != Summary::Possible {
            table.account.caution(format!(
                "{} was read as a strategy. If it sums up the others, delete it.",
                quoted(name)
            ));
        }
    }
    let has_such_name = |row: Row| summaries.contains(&row.cell(name_column));
    table.leave_out_summaries(name_column, has_such_name);
}

/// Whether the rows called `name` look like a total in any column of costs or effects.
fn is_total(table: &Table, name_column: usize, name: &str) -> bool {
    (0..table.header.width())
        .filter(|&column| holds_outcome(&table.header, column))
        .any(|column| adds_up_or_has_gap(table, name_column, name, column))
}

fn holds_outcome(header: &Header, column: usize) -> bool {
    Outcome::BOTH.iter().any(|outcome| {
        let rank = outcome.rank(&header.headings[column]);
        let is_named = rank.is_some_and(|rank| !rank.is_increment);
        is_named || header.chosen(outcome.id()).contains(&column)
    })
}

fn adds_up_or_has_gap(table: &Table, name_column: usize, name: &str, column: usize) -> bool {
    let mut total = 0.0;
    let mut parts = 0.0;
    for row in &table.rows {
        let label = row.cell(name_column);
        let number = number_in(row.cell(column));
        if label == name {
            let Some(number) = number else {
                return true;
            };
            total += number;
        } else if matches!(Summary::of(label), None | Some(Summary::Possible)) {
            parts += number.unwrap_or(0.0);
        }
    }
    total != 0.0 && is_near(total, parts)
}

/// A strategy's cost and effect, each the mean over its draws.
#[derive(Clone, Copy)]
struct Means {
    cost: f64,
    effect: f64,
}

impl Means {
    fn of(strategy: &Strategy) -> Self {
        Self {
            cost: mean(&strategy.costs),
            effect: mean(&strategy.effects),
        }
    }

    fn is_sum_of(self, others: &[Self]) -> bool {
        let cost = others.iter().map(|other| other.cost).sum();
        let effect = others.iter().map(|other| other.effect).sum();
        is_near(self.cost, cost) && is_near(self.effect, effect)
    }

    fn is_difference_among(self, others: &[Self]) -> bool {
        for first in others {
            for second in others {
                if is_near(self.cost, first.cost - second.cost)
                    && is_near(self.effect, first.effect - second.effect)
                {
                    return true;
                }
            }
        }
        false
    }
}

fn are_whole_lifetimes(strategies: &[Means]) -> bool {
    let [least, most] = extent(strategies.iter().map(|means| means.effect.abs()));
    most < LIFETIME_RATIO * least
}

/// Whatever they are called, the last strategies are none if they are the sum or a difference of
/// those above. `rows` has each one's rows by its name.
pub fn leave_out_by_arithmetic(
    table: &mut Table,
    rows: &IndexMap<&str, Vec<Row>>,
    strategies: &mut Vec<Strategy>,
) {
    while let Some((last, others)) = strategies.split_last()
        && others.len() >= 2
    {
        let name = quoted(&last.name);
        let means = Means::of(last);
        let others: Vec<Means> = others.iter().map(Means::of).collect();
        let is_sum = means.is_sum_of(&others);
        // Two programmes together may cost and gain what both do, but nobody lives two whole
        // lifetimes.
        let why = if is_sum && (are_whole_lifetimes(&others) || is_summary(&last.name)) {
            format!("{name} is the sum of the others")
        } else if Heading::new(&last.name).is_increment() && means.is_difference_among(&others) {
            format!("{name} is the difference between two others")
        } else {
            if is_sum {
                table.account.caution(format!(
                    "{name} is the sum of the others. If it is no strategy, delete it."
                ));
            }
            return;
        };
        let last_rows = &rows[last.name.as_str()];
        table.account.caution(not_used(last_rows, &why));
        strategies.pop();
    }
}
