//! One matrix of costs, effects or parameters: a row for each draw, and a column for each strategy or parameter.

use std::collections::HashSet;

use super::amounts::{Amounts, read_cell};
use super::draws::{self, Labels};
use super::figures::no_comparator;
use super::grid::{Grid, STRATEGY};
use super::outcome::Outcome;
use super::parameters::PARAMETER;
use crate::error::{Error, Result};
use crate::import::file::sheet::{Row, Sheet};
use crate::import::listing::{listed, quoted};
use crate::import::options::ReadOptions;
use crate::import::table::Table;
use crate::import::table::header::{Header, is_row_of_units};
use crate::import::table::units::Numbers;
use crate::import::text::number::{Decimal, Reading, is_number};
use crate::import::text::scale::Scale;
use crate::import::text::spelling::{is_among, letters_and_digits};
use crate::import::text::summary::Summary;
use crate::limits;

/// What a matrix holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Content {
    Costs,
    Effects,
    Parameters,
}

impl Content {
    pub const ALL: [Self; 3] = [Self::Costs, Self::Effects, Self::Parameters];

    /// What the name of a file or sheet says that it holds.
    pub fn named(name: &str) -> Option<Self> {
        let name = letters_and_digits(name).replace("costeffectiveness", "");
        let has = |parts: &str| parts.split(' ').any(|part| name.contains(part));
        if has("param input") {
            Some(Self::Parameters)
        } else if has("eff qaly daly benefit lifeyear") {
            Some(Self::Effects)
        } else {
            has("cost kost cout").then_some(Self::Costs)
        }
    }

    fn outcome(self) -> Option<Outcome> {
        match self {
            Self::Costs => Some(Outcome::Cost),
            Self::Effects => Some(Outcome::Effect),
            Self::Parameters => None,
        }
    }
}

/// A matrix that has been read.
#[derive(Default)]
pub struct Matrix {
    /// Each column's name and values.
    pub columns: Vec<(String, Vec<f64>)>,
    /// The label of each row, if the rows have any.
    pub labels: Option<Vec<String>>,
    /// Whether the labels are mere row names, and not said to number the draws.
    pub has_row_names: bool,
    pub counts_dalys: bool,
}

/// A matrix whose header has been found. Some things about it show only beside the other matrices.
pub struct OpenMatrix<'a> {
    pub table: Table<'a>,
    pub labels: Option<Labels>,
    content: Content,
    /// hesim keeps costs and effects apart, but with a row for each strategy in each draw.
    pub is_long: bool,
}

impl<'a> OpenMatrix<'a> {
    /// `has_header` says that the first row is one, though it holds only numbers.
    pub fn new(
        sheet: &'a Sheet,
        options: &'a ReadOptions,
        content: Content,
        has_header: bool,
    ) -> Result<Self> {
        let header = find_header(sheet, options, has_header)?.with_row_names();
        let is_long = content
            .outcome()
            .is_some_and(|outcome| outcome.is_in(&header))
            && header.has(STRATEGY);
        let mut table = Table::new(header)?;
        let labels = if is_long {
            None
        } else {
            draws::take_labels(&mut table)?
        };
        Ok(Self {
            table,
            labels,
            content,
            is_long,
        })
    }

    /// Takes a column for the draws' numbers, whatever its heading.
    pub fn number_by(&mut self, column: usize) {
        if let Some(row_names) = self.labels {
            self.table
                .assign(row_names.column, crate::import::options::UNUSED);
        }
        self.table.assign(column, draws::DRAW);
        // The corner of a matrix often says what it holds, and in which unit.
        self.table
            .remarks
            .add(self.table.header.headings[column].text.clone());
        self.labels = Some(Labels {
            column,
            is_row_names: false,
        });
    }

    pub fn read(&mut self) -> Result<Matrix> {
        if let Some(outcome) = self.content.outcome().filter(|_| self.is_long) {
            return read_long(&mut self.table, outcome);
        }
        super::draw_rows::keep_draws(&mut self.table, self.labels)?;
        let mut matrix = match self.content.outcome() {
            Some(outcome) => read_strategies(&mut self.table, outcome)?,
            None => read_parameters(&mut self.table)?,
        };
        if let Some(Labels {
            column,
            is_row_names,
        }) = self.labels
        {
            let labels = self.table.rows.iter().map(|&row| draws::label(row, column));
            matrix.labels = labels.collect::<Result<_>>().ok();
            matrix.has_row_names = is_row_names;
        }
        Ok(matrix)
    }
}

/// The first row that is as wide as a matrix, and has numbers in it or below it.
pub fn first_full_row(sheet: &Sheet) -> Option<Row<'_>> {
    let is_narrow = sheet
        .head()
        .all(|row| !row.has_number() || row.filled_cells().count() == 1);
    let has_words = |row: &Row| row.filled_cells().any(|cell| !is_number(cell));
    let is_above_numbers = |row: &Row| {
        row.below()
            .find(|row| !is_row_of_units(*row))
            .is_some_and(Row::has_number)
    };
    // R heads a single column with one word, above rows that have their names too.
    let numbers_rows = |first: Row| {
        let numbers: Option<Vec<i64>> = first
            .onward()
            .take(5)
            .map(|row| row.cell(0).parse().ok())
            .collect();
        numbers.is_some_and(|numbers| draws::counts_up(&numbers))
    };
    let is_short_header = |row: &Row| {
        let next = row.below().next();
        let is_last_cell = !row.cell(row.width() - 1).is_empty();
        is_last_cell && next.is_some_and(|next| next.width() == 2 && numbers_rows(next))
    };
    let is_full = |row: &Row| is_narrow || row.filled_cells().count() > 1 || is_short_header(row);
    let full = sheet.head().filter(is_full);
    // Lines such as "Threshold, 50000" may stand above a header of words.
    let mut before_numbers = full.clone().take_while(has_words);
    let of_words = before_numbers.find(|row| !row.has_number() && is_above_numbers(row));
    of_words.or_else(|| full.clone().find(|row| row.has_number()))
}

fn find_header<'a>(
    sheet: &'a Sheet,
    options: &'a ReadOptions,
    has_header: bool,
) -> Result<Header<'a>> {
    let first = first_full_row(sheet).ok_or_else(|| Error::new("there are no rows of numbers"))?;
    let Some(next) = first.below().next() else {
        return Ok(Header::missing(first, options));
    };
    let is_gap = |cell: &str| is_among(&letters_and_digits(cell), "na nan null div0 value inf");
    let heads_numbers =
        |(cell, below): (&str, &str)| !is_number(cell) && !is_gap(cell) && is_number(below);
    // pandas numbers the columns from 0, and some programs from 1.
    let counts_from = |start: usize| {
        first
            .filled_cells()
            .zip(start..)
            .all(|(cell, number)| cell == number.to_string())
    };
    let is_numbered = first.filled_cells().count() > 1
        && (counts_from(0) || (counts_from(1) && first.filled_cells().count() > 2));
    let has_corner = first.cell(0).is_empty() && !next.cell(0).is_empty();
    let has_words = first
        .cells()
        .zip(next.cells())
        .any(|cells| !cells.0.is_empty() && heads_numbers(cells));
    let is_header = has_header || !first.has_number() || is_numbered || has_corner || has_words;
    Ok(if is_header {
        Header::new(first, options)
    } else {
        Header::missing(first, options)
    })
}

/// The free columns that hold numbers, and those that the user chose, in order.
fn columns_of_numbers(table: &Table, role: &str) -> Result<Vec<usize>> {
    let mut columns = table.free_columns();
    columns.retain(|&column| {
        let is_words = |row: &Row| !is_number(row.cell(column));
        !draws::names_groups(&table.header.headings[column]) && !table.rows.iter().all(is_words)
    });
    columns.extend(table.header.chosen(role));
    columns.sort_unstable();
    columns.dedup();
    limits::check(
        "the number of columns of numbers",
        columns.len(),
        1,
        limits::PARAMETERS,
    )?;
    if let Some(header) = table.header.rows.first()
        && let Some(&column) = columns
            .iter()
            .find(|&&column| table.header.cells[column].is_empty())
    {
        return Err(Error::new("the heading is missing").at(header.place(column)));
    }
    Ok(columns)
}

/// Takes the columns for a role, and gives their names.
fn take_names(table: &mut Table, columns: &[usize], role: &'static str) -> Result<Vec<String>> {
    let mut names = Vec::new();
    let mut seen = HashSet::new();
    for (place, &column) in columns.iter().enumerate() {
        let (cell, heading) = (table.header.cells[column], &table.header.headings[column]);
        let within_brackets = cell
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        let name = match within_brackets.filter(|inner| !inner.is_empty() && !inner.contains(')')) {
            _ if cell.is_empty() => format!("Column {}", place + 1),
            Some(inner) => inner.to_string(),
            None if role != PARAMETER
                && heading.scale != Scale::ONE
                && !heading.remainder().is_empty() =>
            {
                heading.remainder()
            }
            None => cell.to_string(),
        };
        if !seen.insert(name.clone()) {
            let place = table.header.describe(column);
            return Err(Error::new(format!(
                "the heading {} stands twice: rename {place}",
                quoted(&name)
            )));
        }
        table.assign(column, role);
        table.named_in_brackets.push(column);
        names.push(name);
    }
    Ok(names)
}

fn read_strategies(table: &mut Table, outcome: Outcome) -> Result<Matrix> {
    let all = columns_of_numbers(table, outcome.id())?;
    let columns = without_summaries(table, outcome, all.clone())?;
    if columns.len() < all.len() {
        let others = all.into_iter().filter(|column| !columns.contains(column));
        table.account.caution(format!(
            "Taken for a summary of the other columns, and not for a strategy: {}.",
            listed(others.map(|column| table.header.describe(column)))
        ));
    }
    let names = take_names(table, &columns, outcome.id())?;
    let amounts = Amounts::alone(table, outcome, &columns)?;
    let mut matrix = Matrix {
        counts_dalys: amounts.counts_dalys(),
        ..Matrix::default()
    };
    for (place, name) in names.into_iter().enumerate() {
        let values = amounts.read(
            place,
            &table.rows,
            &format!("the value for {}", quoted(&name)),
        )?;
        matrix.columns.push((name, values));
    }
    Ok(matrix)
}

/// Drops columns such as "Difference" and "Mean", and refuses what is left if there is nothing to compare.
fn without_summaries(
    table: &Table,
    outcome: Outcome,
    mut columns: Vec<usize>,
) -> Result<Vec<usize>> {
    let (headings, chosen) = (&table.header.headings, table.header.chosen(outcome.id()));
    let number = |row: &Row, column: usize| {
        Reading::of(row.cell(column))
            .value(Decimal::Point)
            .unwrap_or(0.0)
    };
    let all = columns.clone();
    let is_total = |column: usize| {
        let sum_of_all = |row: &Row| all.iter().map(|&each| number(row, each)).sum::<f64>();
        let adds_up = |row: &Row| {
            (sum_of_all(row) - 2.0 * number(row, column)).abs() <= 0.01 * number(row, column).abs()
        };
        table.rows.iter().take(50).all(adds_up)
    };
    let is_summary = |column: usize| match Summary::of(&headings[column].text) {
        Some(Summary::Statistic) if all.iter().skip(2).any(|&later| later == column) => true,
        Some(Summary::Total) => all.len() > 2 && is_total(column),
        _ => headings[column].is_increment() || headings[column].mentions("icer nmb"),
    };
    columns.retain(|&column| chosen.contains(&column) || !is_summary(column));
    if columns.len() >= 2 {
        return Ok(columns);
    }
    let is_zero = |&column: &usize| table.rows.iter().all(|row| number(row, column) == 0.0);
    match all[..] {
        [only] => Err(no_comparator(&format!(
            "{} is the only column of numbers",
            table.header.describe(only)
        ))),
        _ if all.iter().any(is_zero) => Ok(all),
        _ => Err(no_comparator(
            "the columns hold increments, and none of them is 0 throughout",
        )),
    }
}

fn read_parameters(table: &mut Table) -> Result<Matrix> {
    let columns = columns_of_numbers(table, PARAMETER)?;
    let names = take_names(table, &columns, PARAMETER)?;
    let mut matrix = Matrix::default();
    for (column, name) in columns.into_iter().zip(names) {
        let (numbers, what) = (
            Numbers {
                column,
                scale: Scale::ONE,
            },
            format!("the value for {}", quoted(&name)),
        );
        let values = table
            .rows
            .iter()
            .map(|&row| read_cell(numbers, row, &what))
            .collect::<Result<_>>()?;
        matrix.columns.push((name, values));
    }
    Ok(matrix)
}

fn read_long(table: &mut Table, outcome: Outcome) -> Result<Matrix> {
    let grid = Grid::new(table)?;
    let column = outcome.take(table, |_| false)?;
    let amounts = Amounts::alone(table, outcome, &[column])?;
    let mut matrix = Matrix {
        labels: grid.draws,
        counts_dalys: amounts.counts_dalys(),
        ..Matrix::default()
    };
    for (name, rows) in &grid.strategies {
        let values = amounts.read(0, rows, &format!("the {}", outcome.id()))?;
        matrix.columns.push((name.to_string(), values));
    }
    if matrix.columns.len() == 1 {
        return Err(no_comparator("there is only one strategy"));
    }
    Ok(matrix)
}
