//! A header and its rows, from which a reader takes columns.
//!
//! `opening` leaves out what is no data, and `closing` lists whatever the reader did not take.

mod closing;
mod codes;
mod header;
mod opening;
mod remarks;
mod roles;
mod subgroups;
mod units;

use indexmap::{IndexMap, IndexSet};

use super::account::Account;
use super::file::Row;
use super::listing::{quoted_list, rows_named};
use super::text::{Heading, is_summary};
use crate::error::{Error, Phrase, Result, Setting};
pub use codes::{Code, Meanings};
pub use header::{Header, MOST_HEADER_ROWS, has_figure, is_row_of_units};
use remarks::Remarks;
pub use remarks::{as_prose, looks_like_footnote, titles};
pub use roles::{Ranked, Role, best_ranked};
pub use subgroups::{SUBGROUP, is_same};
pub use units::Numbers;

/// How many rows are enough to show what kind of thing a column holds.
const SAMPLE_ROWS: usize = 50;

/// A table as it is being read.
pub struct Table<'a> {
    pub header: Header<'a>,
    /// The rows of data, less any that have been left out so far.
    pub rows: Vec<Row<'a>>,
    /// Its titles and footnotes.
    pub remarks: Remarks,
    /// What the reader has had to say so far.
    pub account: Account,
    /// The columns whose brackets name something, and so are no unit.
    pub named_in_brackets: Vec<usize>,
    /// What the values of its columns of codes have been taken to mean.
    pub codes: Vec<Code>,
    /// What each column has been taken for.
    roles: Vec<Option<&'static str>>,
    /// Whether any column's numbers have a scale, or a unit from the user.
    has_known_unit: bool,
    /// The columns whose numbers were converted, by how.
    converted: IndexMap<units::Conversion, IndexSet<usize>>,
}

impl<'a> Table<'a> {
    /// The heading of a column that is within the header.
    pub fn heading(&self, column: usize) -> &Heading {
        &self.header.headings[column]
    }

    /// A column's cells, from the top.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.rows.iter().map(move |row| row.cell(column))
    }

    /// The different things that a column holds, in order.
    pub fn distinct_cells(&self, column: usize) -> IndexSet<&'a str> {
        self.cells(column).collect()
    }

    /// The first rows, which are enough to show what kind of thing a column holds.
    pub fn sample(&self) -> &[Row<'a>] {
        &self.rows[..self.rows.len().min(SAMPLE_ROWS)]
    }

    /// Whether more than half of a column's first cells pass a test.
    pub fn is_mostly(&self, column: usize, test: fn(&str) -> bool) -> bool {
        let sample = self.sample();
        let passing = sample.iter().filter(|row| test(row.cell(column)));
        2 * passing.count() > sample.len()
    }

    /// Records what a column is taken for.
    pub fn assign(&mut self, column: usize, role: &'static str) {
        self.roles[column] = Some(role);
        for choice in &self.header.options.columns {
            if choice.is_for(role) && self.header.columns_called(&choice.value).contains(&column) {
                self.account.applied.push(choice.clone());
            }
        }
    }

    /// Finds and takes the column for a role, if there is one.
    pub fn take(&mut self, role: Role) -> Result<Option<usize>> {
        let columns = self.header.matching(role);
        self.take_among(role.id, &columns)
    }

    /// Takes the one column among `columns`, if there is any.
    pub fn take_among(&mut self, role: &'static str, columns: &[usize]) -> Result<Option<usize>> {
        let column = self.header.one_among(role, columns)?;
        if let Some(column) = column {
            self.assign(column, role);
        }
        Ok(column)
    }

    /// As [`Table::take`], for a column that must be there.
    pub fn require(&mut self, role: Role) -> Result<usize> {
        let id = role.id;
        self.take(role)?.ok_or_else(|| {
            let problem = Phrase::from(format!("there is no column of {id}: choose one"));
            Error::saying(problem.see(Setting::Column, format!("{id}=HEADING")))
        })
    }

    /// What a column has been taken for, if anything.
    pub fn role_of(&self, column: usize) -> Option<&'static str> {
        self.roles.get(column).copied().flatten()
    }

    /// The columns that hold something, and have no role yet from the reader or the user.
    pub fn free_columns(&self) -> Vec<usize> {
        let mut columns = self.header.open_columns();
        columns.retain(|&column| self.role_of(column).is_none() && !self.is_blank(column));
        columns
    }

    /// Whether a column has neither a heading nor a cell.
    fn is_blank(&self, column: usize) -> bool {
        self.header.text(column).is_empty() && self.cells(column).all(str::is_empty)
    }

    /// Leaves out some rows, with a note that says `why`.
    pub fn leave_out(&mut self, why: &str, is_left_out: impl Fn(Row) -> bool) {
        let rows: Vec<Row> = self.rows.extract_if(.., |row| is_left_out(*row)).collect();
        if !rows.is_empty() {
            self.account.note(not_used(&rows, why));
        }
    }

    /// Leaves out every row whose label in `column` is that of a summary.
    pub fn leave_out_any_summary(&mut self, column: usize) {
        self.leave_out_summaries(column, |row| is_summary(row.cell(column)));
    }

    /// Leaves out the rows that `sums_up` picks, with a caution that names them by their labels in
    /// `column`.
    pub fn leave_out_summaries(&mut self, column: usize, sums_up: impl Fn(Row) -> bool) {
        let rows: Vec<Row> = self.rows.extract_if(.., |row| sums_up(*row)).collect();
        if rows.is_empty() {
            return;
        }
        let labels: IndexSet<&str> = rows.iter().map(|row| row.cell(column)).collect();
        let labels = quoted_list(labels);
        let why = format!("taken for a summary of the other rows ({labels})");
        self.account.caution(not_used(&rows, &why));
    }
}

/// The line of the account that says why some rows were left out.
pub fn not_used(rows: &[Row], why: &str) -> String {
    let lines: Vec<usize> = rows.iter().map(|row| row.line()).collect();
    format!("{} not used: {why}.", rows_named(&lines))
}
