//! Tables that hold several subgroups or scenarios, of which the user must choose one.

use indexmap::IndexMap;

use super::Table;
use crate::error::{Error, Result};
use crate::import::file::sheet::{Row, letter};
use crate::import::listing::{listed, quoted};
use crate::import::text::number::{Decimal, Reading};
use crate::import::text::spelling::normalised;

/// The role of a column by which rows were chosen.
const SUBGROUP: &str = "subgroup";
/// A column with more values than this holds results, and not the names of subgroups.
const MOST_SUBGROUPS: usize = 300;

impl<'a> Table<'a> {
    /// Keeps the rows that the user asks for. Several values for one column are alternatives.
    pub(super) fn apply_filters(&mut self) -> Result<()> {
        let mut wanted: IndexMap<usize, Vec<&str>> = IndexMap::new();
        for filter in &self.header.options.filters {
            let columns = self.header.columns_called(&filter.name);
            let Some(column) = self.header.one_among(SUBGROUP, &columns)? else {
                continue;
            };
            if !self
                .rows
                .iter()
                .any(|row| is_same(row.cell(column), &filter.value))
            {
                let values = listed(self.distinct_cells(column).into_iter().map(quoted));
                return Err(Error::new(format!(
                    "no row has {} in {}, which holds {values}",
                    quoted(&filter.value),
                    self.header.describe(column)
                )));
            }
            wanted.entry(column).or_default().push(&filter.value);
            self.account.applied.push(filter.clone());
        }
        for (column, values) in wanted {
            self.keep_only(column, &values);
        }
        Ok(())
    }

    /// Leaves out the rows that have none of `values` in a column.
    pub fn keep_only(&mut self, column: usize, values: &[&str]) {
        let kept: Vec<String> = values.iter().map(|value| quoted(value)).collect();
        let why = format!(
            "{} is not {}",
            self.header.describe(column),
            kept.join(" or ")
        );
        self.leave_out(&why, |row| {
            !values.iter().any(|value| is_same(row.cell(column), value))
        });
        self.assign(column, SUBGROUP);
    }

    /// Where two rows stand for the same thing, the columns that may tell them apart, and how to choose. Empty if
    /// there are none; otherwise it follows on from a sentence.
    pub fn subgroup_hint(&self, first: Row, second: Row) -> String {
        let mut candidates = Vec::new();
        for column in self.free_columns() {
            let is_result = self.header.headings[column]
                .words
                .iter()
                .any(|word| word.meaning.is_outcome());
            if !is_result && first.cell(column) != second.cell(column) {
                let count = self.distinct_cells(column).len();
                if count <= MOST_SUBGROUPS && count < self.rows.len() {
                    candidates.push((count, column));
                }
            }
        }
        candidates.sort_unstable();
        let Some((&(_, likeliest), others)) = candidates.split_first() else {
            return String::new();
        };
        let mut hint = format!(". {}", self.how_to_choose(likeliest));
        if !others.is_empty() {
            let others = others
                .iter()
                .take(6)
                .map(|&(_, column)| self.header.describe(column));
            hint += &format!(". They also differ in {}", listed(others));
        }
        hint
    }

    /// Names a column's subgroups, and the way to read one of them.
    pub fn how_to_choose(&self, column: usize) -> String {
        let values = self.distinct_cells(column);
        let heading = &self.header.headings[column].text;
        let name = if heading.is_empty() {
            letter(column)
        } else {
            heading.clone()
        };
        let example = format!("{name}={}", values.first().copied().unwrap_or_default());
        format!(
            "The rows differ in {}, which holds {}: read only the rows of one (--where {})",
            self.header.describe(column),
            listed(values.into_iter().map(quoted)),
            quoted(&example)
        )
    }
}

/// In any letter case, and 0.03 is the same as "3%".
fn is_same(cell: &str, value: &str) -> bool {
    let number = |text: &str| Reading::of(text).value(Decimal::Point);
    cell == value
        || number(value).is_some_and(|value| number(cell) == Some(value))
        || normalised(cell).to_lowercase() == normalised(value).to_lowercase()
}
