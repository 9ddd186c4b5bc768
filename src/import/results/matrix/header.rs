//! Finds where a matrix begins, and whether it has a header.

use crate::error::{Error, Result};
use crate::import::file::{Row, Sheet};
use crate::import::options::ReadOptions;
use crate::import::results::draws::counts_up;
use crate::import::table::{Header, is_row_of_units};
use crate::import::text::{is_among, is_number, is_text, letters_and_digits};

/// What programs write in place of a number.
const MISSING_VALUES: &str = "na nan null div0 value inf";
/// How many rows must count up to pass for R's row names.
const NUMBERED_ROWS: usize = 5;

/// What the other matrices show about a matrix's first row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FirstRow {
    /// It names the strategies, though it may hold only numbers.
    Header,
    Unknown,
}

/// The header of the matrix in a sheet. It has no rows if the matrix begins with its numbers.
pub fn find_header<'a>(
    sheet: &'a Sheet,
    options: &'a ReadOptions,
    first_row: FirstRow,
) -> Result<Header<'a>> {
    let first = first_full_row(sheet).ok_or_else(|| Error::new("there are no rows of numbers"))?;
    let is_header = match first.below().next() {
        Some(next) => first_row == FirstRow::Header || looks_like_header(first, next),
        None => false,
    };
    let header = if is_header {
        Header::new(first, options)
    } else {
        Header::missing(first, options)
    };
    Ok(header.with_row_names())
}

fn looks_like_header(row: Row, next: Row) -> bool {
    let has_empty_corner = !row.is_filled(0) && next.is_filled(0);
    let has_name_above_number = (0..row.width()).any(|column| {
        let cell = row.cell(column);
        let is_name = is_text(cell) && !is_among(&letters_and_digits(cell), MISSING_VALUES);
        is_name && is_number(next.cell(column))
    });
    !row.has_number() || has_empty_corner || has_name_above_number || numbers_columns(row)
}

/// pandas numbers the columns from 0, and some programs from 1.
fn numbers_columns(row: Row) -> bool {
    let counts_from = |start: usize| {
        let mut cells = row.filled_cells().enumerate();
        cells.all(|(place, cell)| cell == (start + place).to_string())
    };
    let width = row.filled_cells().count();
    (width > 1 && counts_from(0)) || (width > 2 && counts_from(1))
}

/// The first row that is as wide as a matrix, and has numbers in it or below it.
pub fn first_full_row(sheet: &Sheet) -> Option<Row<'_>> {
    let mut with_numbers = sheet.head().filter(|row| row.has_number());
    let has_one_column = with_numbers.all(|row| row.filled_cells().count() == 1);
    let is_full =
        |row: &Row| has_one_column || row.filled_cells().count() > 1 || heads_one_column(*row);
    let mut full_rows = sheet.head().filter(is_full);

    // Lines such as "Threshold, 50000" may stand above a header of words.
    for row in full_rows.clone().take_while(|row| row.has_text()) {
        if !row.has_number() && is_above_numbers(row) {
            return Some(row);
        }
    }
    full_rows.find(|row| row.has_number())
}

/// Whether numbers follow, after any rows of units.
fn is_above_numbers(row: Row) -> bool {
    let next = row.below().find(|&below| !is_row_of_units(below));
    next.is_some_and(Row::has_number)
}

/// R heads a single column with one word, above rows that have their names too.
fn heads_one_column(row: Row) -> bool {
    let Some(next) = row.below().next() else {
        return false;
    };
    row.is_filled(row.width() - 1) && next.width() == 2 && begins_numbered_rows(next)
}

fn begins_numbered_rows(first: Row) -> bool {
    let mut numbers = Vec::new();
    for row in first.onward().take(NUMBERED_ROWS) {
        let Ok(number) = row.cell(0).parse() else {
            return false;
        };
        numbers.push(number);
    }
    counts_up(&numbers)
}
