//! Reads the names and the numbers of one matrix.

use std::collections::HashSet;

use crate::error::{Error, Result};
use crate::import::file::Row;
use crate::import::listing::quoted;
use crate::import::results::amounts::{Amounts, read_column};
use crate::import::results::draws::names_groups;
use crate::import::results::figures::{Series, no_comparator};
use crate::import::results::grid::Grid;
use crate::import::results::outcome::Outcome;
use crate::import::results::parameters::{PARAMETER, unscaled};
use crate::import::results::totals::ROUNDING;
use crate::import::table::Table;
use crate::import::text::{Scale, Summary, inside_brackets, is_number, number_in};
use crate::limits;

/// A matrix that has been read.
#[derive(Default)]
pub struct Matrix {
    /// One for each strategy or parameter.
    pub columns: Vec<Series>,
    /// The label of each row, if the rows have any.
    pub labels: Option<Vec<String>>,
    /// Whether the labels are mere row names, and not said to number the draws.
    pub has_row_names: bool,
    /// Whether a unit of its effects is a DALY averted.
    pub counts_dalys: bool,
}

impl Matrix {
    /// The number of rows.
    pub fn draw_count(&self) -> usize {
        self.columns[0].values.len()
    }

    /// The names of its columns.
    pub fn names(&self) -> Vec<&str> {
        let columns = self.columns.iter();
        columns.map(|column| column.name.as_str()).collect()
    }
}

/// Costs or effects, with a column for each strategy.
pub fn read_strategies(table: &mut Table, outcome: Outcome) -> Result<Matrix> {
    let all = columns_of_numbers(table, outcome.id())?;
    let columns = without_summaries(table, outcome, &all)?;
    let mut summaries = all;
    summaries.retain(|column| !columns.contains(column));
    if !summaries.is_empty() {
        table.account.caution(format!(
            "Taken for a summary of the other columns, and not for a strategy: {}.",
            table.header.describe_all(&summaries)
        ));
    }
    let names = take_names(table, &columns, outcome.id())?;
    let amounts = Amounts::alone(table, outcome, &columns)?;
    let mut matrix = Matrix {
        counts_dalys: amounts.counts_dalys(),
        ..Matrix::default()
    };
    for (place, name) in names.into_iter().enumerate() {
        let values = amounts.read(place, &table.rows, &value_for(&name))?;
        matrix.columns.push(Series { name, values });
    }
    Ok(matrix)
}

/// A column for each parameter.
pub fn read_parameters(table: &mut Table) -> Result<Matrix> {
    let columns = columns_of_numbers(table, PARAMETER)?;
    let names = take_names(table, &columns, PARAMETER)?;
    let mut matrix = Matrix::default();
    for (column, name) in columns.into_iter().zip(names) {
        let values = read_column(unscaled(column), &table.rows, &value_for(&name))?;
        matrix.columns.push(Series { name, values });
    }
    Ok(matrix)
}

/// Costs or effects, with a row for each strategy in each draw.
pub fn read_long(table: &mut Table, outcome: Outcome) -> Result<Matrix> {
    let grid = Grid::new(table)?;
    let is_parameter = |_column: usize| false;
    let column = outcome.take(table, is_parameter)?;
    let amounts = Amounts::alone(table, outcome, &[column])?;
    let mut matrix = Matrix {
        labels: grid.draws,
        counts_dalys: amounts.counts_dalys(),
        ..Matrix::default()
    };
    for (name, rows) in grid.strategies {
        let name = name.to_string();
        let values = amounts.read(0, &rows, &format!("the {}", outcome.id()))?;
        matrix.columns.push(Series { name, values });
    }
    if matrix.columns.len() == 1 {
        return Err(no_comparator("there is only one strategy"));
    }
    Ok(matrix)
}

/// What a refusal calls a cell in the column with this name.
fn value_for(name: &str) -> String {
    format!("the value for {}", quoted(name))
}

/// The free columns that hold numbers, and those that the user chose, in order.
fn columns_of_numbers(table: &Table, role: &str) -> Result<Vec<usize>> {
    let mut columns = table.header.chosen(role);
    for column in table.free_columns() {
        if !names_groups(table.heading(column)) && table.cells(column).any(is_number) {
            columns.push(column);
        }
    }
    columns.sort_unstable();
    columns.dedup();
    let what = "the number of columns of numbers";
    limits::check(what, columns.len(), 1, limits::PARAMETERS)?;
    if let Some(header_row) = table.header.rows.first() {
        for &column in &columns {
            if table.header.cells[column].is_empty() {
                return Err(Error::new("the heading is missing").at(header_row.place(column)));
            }
        }
    }
    Ok(columns)
}

/// Takes the columns for a role, and gives their names.
fn take_names(table: &mut Table, columns: &[usize], role: &'static str) -> Result<Vec<String>> {
    let mut names = Vec::new();
    let mut seen = HashSet::new();
    for (place, &column) in columns.iter().enumerate() {
        let name = match table.header.cells[column] {
            "" => format!("Column {}", place + 1),
            _ => name_in_heading(table, column, role),
        };
        if !seen.insert(name.clone()) {
            return Err(table.header.repeated_name(&name, column));
        }
        table.assign(column, role);
        table.named_in_brackets.push(column);
        names.push(name);
    }
    Ok(names)
}

/// The heading as written, less any brackets round the whole, or a strategy's unit.
fn name_in_heading(table: &Table, column: usize, role: &str) -> String {
    let cell = table.header.cells[column];
    if let Some(inner) = inside_brackets(cell)
        && !inner.is_empty()
        && !inner.contains(')')
    {
        return inner.to_string();
    }
    let heading = table.heading(column);
    let has_unit = role != PARAMETER && heading.scale != Scale::ONE;
    if has_unit && !heading.remainder().is_empty() {
        return heading.remainder();
    }
    cell.to_string()
}

/// Drops columns such as "Difference" and "Mean", and refuses what is left if there is nothing to
/// compare.
fn without_summaries(table: &Table, outcome: Outcome, all: &[usize]) -> Result<Vec<usize>> {
    let chosen = table.header.chosen(outcome.id());
    let mut strategies = Vec::new();
    for (place, &column) in all.iter().enumerate() {
        if chosen.contains(&column) || !is_summary(table, all, place) {
            strategies.push(column);
        }
    }
    if strategies.len() >= 2 {
        return Ok(strategies);
    }
    if let [only] = all {
        let only = table.header.describe(*only);
        let what = format!("{only} is the only column of numbers");
        return Err(no_comparator(&what));
    }
    // Increments can be compared, if the comparator's zeros are among them.
    let is_zero = |&column: &usize| table.rows.iter().all(|&row| value(row, column) == 0.0);
    if all.iter().any(is_zero) {
        return Ok(all.to_vec());
    }
    Err(no_comparator(
        "the columns hold increments, and none of them is 0 throughout",
    ))
}

/// Whether the column at `place` among `all` is worked out from the others. A strategy may be
/// called "Total" or "SD", so a total must add up, and a statistic must follow two strategies.
fn is_summary(table: &Table, all: &[usize], place: usize) -> bool {
    let column = all[place];
    let heading = table.heading(column);
    match Summary::of(&heading.text) {
        Some(Summary::Statistic) if place >= 2 => true,
        Some(Summary::Total) => all.len() > 2 && is_total(table, all, column),
        _ => heading.is_increment() || heading.mentions("icer nmb"),
    }
}

/// Whether a column is the sum of the others among `all`.
fn is_total(table: &Table, all: &[usize], column: usize) -> bool {
    table.sample().iter().all(|&row| {
        let total = value(row, column);
        let sum_of_all: f64 = all.iter().map(|&each| value(row, each)).sum();
        // The sum has the total in it twice: once as itself, and once in its parts.
        (sum_of_all - 2.0 * total).abs() <= ROUNDING * total.abs()
    })
}

/// The number in a cell, or else 0.
fn value(row: Row, column: usize) -> f64 {
    number_in(row.cell(column)).unwrap_or(0.0)
}
