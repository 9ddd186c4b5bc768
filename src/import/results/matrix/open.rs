//! A matrix between the finding of its header and the reading of its values. Some things about it
//! show only beside the other matrices.

use super::content::Content;
use super::header::{FirstRow, find_header};
use super::values::{self, Matrix};
use crate::error::Result;
use crate::import::file::Sheet;
use crate::import::options::{ReadOptions, UNUSED};
use crate::import::results::draw_rows::keep_draws;
use crate::import::results::draws::{self, DRAW, Labels};
use crate::import::results::grid::STRATEGY;
use crate::import::table::Table;

/// A matrix whose header has been found.
pub struct OpenMatrix {
    /// The column that labels its rows, if one is known.
    pub labels: Option<Labels>,
    pub content: Content,
    /// hesim keeps costs and effects apart, but with a row for each strategy in each draw.
    pub is_long: bool,
}

impl OpenMatrix {
    /// Finds the header, and any column that labels the rows.
    pub fn new<'a>(
        sheet: &'a Sheet,
        options: &'a ReadOptions,
        content: Content,
        first_row: FirstRow,
    ) -> Result<(Self, Table<'a>)> {
        let header = find_header(sheet, options, first_row)?;
        let is_long = match content.outcome() {
            Some(outcome) => outcome.is_in(&header) && header.has(STRATEGY),
            None => false,
        };
        let mut table = Table::new(header)?;
        let labels = if is_long {
            None
        } else {
            draws::take_labels(&mut table)?
        };
        let matrix = Self {
            labels,
            content,
            is_long,
        };
        Ok((matrix, table))
    }

    /// Takes a column for the draws' numbers, whatever its heading.
    pub fn number_by(&mut self, table: &mut Table, column: usize) {
        if let Some(row_names) = self.labels {
            table.assign(row_names.column, UNUSED);
        }
        table.assign(column, DRAW);
        self.labels = Some(Labels::draw_numbers(column));
        // The corner of a matrix often says what it holds, and in which unit.
        let corner = table.header.text(column).to_string();
        table.remarks.add(corner);
    }

    /// Reads its numbers, and the labels of its rows.
    pub fn read(&self, table: &mut Table) -> Result<Matrix> {
        if self.is_long
            && let Some(outcome) = self.content.outcome()
        {
            return values::read_long(table, outcome);
        }
        keep_draws(table, self.labels)?;
        let mut matrix = match self.content.outcome() {
            Some(outcome) => values::read_strategies(table, outcome)?,
            None => values::read_parameters(table)?,
        };
        if let Some(labels) = self.labels {
            matrix.labels = all_labels(table, labels.column);
            matrix.has_row_names = labels.is_row_names;
        }
        Ok(matrix)
    }
}

/// `None` if any row lacks one.
fn all_labels(table: &Table, column: usize) -> Option<Vec<String>> {
    let mut labels = Vec::new();
    for &row in &table.rows {
        labels.push(draws::label(row, column).ok()?);
    }
    Some(labels)
}
