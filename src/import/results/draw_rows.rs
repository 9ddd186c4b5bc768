//! Makes sure that the rows which are read as draws are draws, and of one analysis.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::draws::{Labels, label, names_groups};
use super::outcome::Outcome;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::file::{Row, letter};
use crate::import::listing::quoted;
use crate::import::table::Table;
use crate::import::text::{is_summary, is_text, whole_number};
use crate::numeric::statistics::{extent, mean};

/// How many draws it takes before a row without a label can be known for their mean.
const FEWEST_DRAWS_SUMMED_UP: usize = 3;
/// More rows than this after a gap are further draws, and no summary.
const MOST_SUMMARY_ROWS: usize = 10;
/// How far a rounded mean may be from the true one, as a share of the range of the draws.
const MEAN_TOLERANCE: f64 = 0.005;

/// For a table with a row for each draw: leaves out summaries, and refuses rows that may be of
/// several subgroups.
pub fn keep_draws(table: &mut Table, labels: Option<Labels>) -> Result<()> {
    if let Some(labels) = labels {
        leave_out_other_rows(table, labels.column);
    } else {
        leave_out_summaries_labelled_last(table);
        leave_out_unlabelled_summaries(table);
    }
    check_one_analysis(table, labels)?;
    match labels {
        Some(labels) if labels.is_row_names => check_not_names(table, labels.column),
        Some(labels) => check_distinct(table, labels.column),
        None => Ok(()),
    }
}

/// Leaves out summaries such as "Mean" and, in any language, rows without a number above or below
/// numbered draws. `column` labels the draws.
pub fn leave_out_other_rows(table: &mut Table, column: usize) {
    let labels = table.cells(column);
    let possible_draws = labels.filter(|label| !is_summary(label)).count();
    if possible_draws == 0 {
        return;
    }
    let numbered = numbered_lines(table, column, possible_draws);
    table.leave_out_summaries(column, |row| {
        let is_outside = |lines: &RangeInclusive<usize>| !lines.contains(&row.line());
        is_summary(row.cell(column)) || numbered.as_ref().is_some_and(is_outside)
    });
}

/// From the first row with a number to the last, if half or more of `possible_draws` have one.
fn numbered_lines(
    table: &Table,
    column: usize,
    possible_draws: usize,
) -> Option<RangeInclusive<usize>> {
    let is_numbered = |row: &&Row| whole_number(row.cell(column)).is_some();
    let first = table.rows.iter().find(is_numbered)?;
    let last = table.rows.iter().rfind(is_numbered)?;
    let count = table.rows.iter().filter(is_numbered).count();
    (2 * count >= possible_draws).then_some(first.line()..=last.line())
}

/// With no column of draws, the label "Mean" may stand after the numbers.
fn leave_out_summaries_labelled_last(table: &mut Table) {
    let Some(&column) = table.free_columns().last() else {
        return;
    };
    let labels = table.cells(column);
    let draws = labels.take_while(|label| label.is_empty()).count();
    if draws > 0 && table.cells(column).skip(draws).all(is_summary) {
        table.leave_out_summaries(column, |row| row.is_filled(column));
    }
}

/// A spreadsheet often has the means beneath the draws, after a blank row, and perhaps a few other
/// statistics.
fn leave_out_unlabelled_summaries(table: &mut Table) {
    let Some(gap) = table.rows.iter().rposition(|row| row.follows_blank_row()) else {
        return;
    };
    let (draws, below) = table.rows.split_at(gap);
    if draws.len() < FEWEST_DRAWS_SUMMED_UP || below.len() > MOST_SUMMARY_ROWS {
        return;
    }
    let first_below = below[0];
    let mut means = 0;
    let mut others = 0;
    for column in columns_of_results(table) {
        match holds_mean(first_below, draws, column) {
            Some(true) => means += 1,
            Some(false) => others += 1,
            None => {}
        }
    }
    if means >= 2 && others == 0 {
        let why = "set apart, and beginning with the means of the draws";
        table.leave_out(why, |row| row.line() >= first_below.line());
    }
}

/// The columns that were taken for costs and effects. Those beside them, such as an ICER, need not
/// end in their own mean. In a matrix none has been taken yet, and every column counts.
fn columns_of_results(table: &Table) -> Vec<usize> {
    let roles = [Some(Outcome::Cost.id()), Some(Outcome::Effect.id())];
    let mut columns: Vec<usize> = (0..table.header.headings.len()).collect();
    columns.retain(|&column| roles.contains(&table.role_of(column)));
    if columns.is_empty() {
        table.free_columns()
    } else {
        columns
    }
}

/// Whether `row` has the mean of the `draws` in a column. `None` unless all have a number there.
fn holds_mean(row: Row, draws: &[Row], column: usize) -> Option<bool> {
    let mut values = Vec::new();
    for draw in draws {
        values.push(draw.number_like_others(column, "").ok()?);
    }
    let written = row.number_like_others(column, "").ok()?;
    let [least, most] = extent(values.iter().copied());
    Some((written - mean(&values)).abs() <= MEAN_TOLERANCE * (most - least))
}

/// Refuses a column that seems to part the rows into subgroups.
fn check_one_analysis(table: &Table, labels: Option<Labels>) -> Result<()> {
    let has_draw_numbers = labels.is_some_and(|labels| !labels.is_row_names);
    for column in table.free_columns() {
        let may_name_rows = !has_draw_numbers && table.cells(column).all(is_text);
        let may_be_groups = may_name_rows || names_groups(table.heading(column));
        if may_be_groups && table.distinct_cells(column).len() > 1 {
            let problem = Phrase::from("these rows may not all be draws of one analysis. ")
                .then(table.how_to_choose(column))
                .then(", or set the column aside")
                .see(Setting::Column, format!("unused={}", letter(column)));
            return Err(Error::saying(problem));
        }
    }
    Ok(())
}

/// Refuses a draw that stands twice.
fn check_distinct(table: &Table, column: usize) -> Result<()> {
    let mut seen = HashSet::new();
    for &row in &table.rows {
        let is_new = seen.insert(label(row, column)?);
        if !is_new {
            return Err(repeated_draw(table, column, row));
        }
    }
    Ok(())
}

fn repeated_draw(table: &Table, column: usize, row: Row) -> Error {
    let draw_of = |row: Row| label(row, column).unwrap_or_default();
    let draw = draw_of(row);
    let first = table.rows.iter().find(|&&other| draw_of(other) == draw);
    let first = first.copied().unwrap_or(row);
    let hint = table.subgroup_hint(first, row).unwrap_or_else(|| {
        Phrase::from(". If each row is a draw, set the numbers aside")
            .see(Setting::Column, format!("unused={}", letter(column)))
    });
    let problem = format!("draw {} is also in {}", quoted(&draw), first.name());
    Error::saying(Phrase::from(problem).then(hint)).at(row.place(column))
}

/// Rows that are labelled with words are strategies or subgroups, and must not be averaged as
/// draws.
fn check_not_names(table: &Table, column: usize) -> Result<()> {
    for row in &table.rows {
        let label = row.cell(column);
        if label.is_empty() || label.contains(char::is_numeric) {
            continue;
        }
        let problem = format!(
            "the row is labelled {}, but each row must be a draw, with the strategies across the \
             columns. If it is one, say so",
            quoted(label)
        );
        return Err(
            Error::asking(problem, Setting::Column, format!("draw={}", letter(column)))
                .at(row.place(column)),
        );
    }
    Ok(())
}
