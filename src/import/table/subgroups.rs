//! Tables that hold several subgroups or scenarios, of which the user must choose one.

use indexmap::IndexMap;

use super::Table;
use super::roles::Ranked;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::file::{Row, letter};
use crate::import::listing::{quoted, quoted_list};
use crate::import::options::UNUSED;
use crate::import::text::{is_text, normalised, number_in};

/// The role of a column by which rows were chosen.
pub const SUBGROUP: &str = "subgroup";
/// A column with more numbers than this holds results, and not the names of subgroups.
const MOST_SUBGROUPS: usize = 300;
/// How many columns a hint names besides the likeliest.
const MOST_OTHER_COLUMNS: usize = 6;

impl Table<'_> {
    /// Keeps the rows that the user asks for. Several values for one column are alternatives.
    pub(super) fn apply_filters(&mut self) -> Result<()> {
        let mut wanted: IndexMap<usize, Vec<&str>> = IndexMap::new();
        for filter in &self.header.options.filters {
            let columns = self.header.columns_called(&filter.name);
            let Some(column) = self.header.one_among(SUBGROUP, &columns)? else {
                continue;
            };
            self.check_holds(column, &filter.value)?;
            wanted.entry(column).or_default().push(&filter.value);
            self.account.applied.push(filter.clone());
        }
        for (column, values) in wanted {
            self.keep_only(column, &values);
        }
        Ok(())
    }

    fn check_holds(&self, column: usize, value: &str) -> Result<()> {
        if self.cells(column).any(|cell| is_same(cell, value)) {
            return Ok(());
        }
        Err(Error::new(format!(
            "no row has {} in {}, which holds {}",
            quoted(value),
            self.header.describe(column),
            quoted_list(self.distinct_cells(column))
        )))
    }

    /// Leaves out the rows that have none of `values` in a column.
    pub fn keep_only(&mut self, column: usize, values: &[&str]) {
        let kept: Vec<String> = values.iter().map(|value| quoted(value)).collect();
        let kept = kept.join(" or ");
        let why = format!("{} is not {kept}", self.header.describe(column));
        self.leave_out(&why, |row| {
            !values.iter().any(|value| is_same(row.cell(column), value))
        });
        self.assign(column, SUBGROUP);
    }

    /// Where two rows stand for the same thing, the columns that may tell them apart, and how to
    /// choose. It begins with the full stop of the sentence that it follows.
    pub fn subgroup_hint(&self, first: Row, second: Row) -> Option<Phrase> {
        let columns = self.columns_that_tell_apart(first, second);
        let (&likeliest, others) = columns.split_first()?;
        let hint = Phrase::from(". ").then(self.how_to_choose(likeliest));
        if others.is_empty() {
            return Some(hint);
        }
        let others = &others[..others.len().min(MOST_OTHER_COLUMNS)];
        let others = self.header.describe_all(others);
        Some(hint.then(format!(". They also differ in {others}")))
    }

    /// The columns that may name two rows' subgroups. The one with the fewest values is first.
    pub fn columns_that_tell_apart(&self, first: Row, second: Row) -> Vec<usize> {
        let mut candidates = Vec::new();
        for column in self.free_columns() {
            if self.heading(column).names_outcome() || first.cell(column) == second.cell(column) {
                continue;
            }
            let subgroups = self.distinct_cells(column).len();
            let has_names = subgroups <= MOST_SUBGROUPS || self.is_mostly(column, is_text);
            if has_names && subgroups < self.rows.len() {
                candidates.push(Ranked {
                    rank: subgroups,
                    column,
                });
            }
        }
        candidates.sort_unstable_by_key(|candidate| (candidate.rank, candidate.column));
        candidates.iter().map(|each| each.column).collect()
    }

    /// Points to the choice that sets a column aside.
    pub fn how_to_set_aside(&self, column: usize) -> Phrase {
        let choice = format!("{UNUSED}={}", self.header.text(column));
        Phrase::default().see(Setting::Column, quoted(&choice))
    }

    /// Names a column's subgroups, and the way to read one of them.
    pub fn how_to_choose(&self, column: usize) -> Phrase {
        let subgroups = self.distinct_cells(column);
        let first_subgroup = subgroups.first().copied().unwrap_or_default();
        let example = match self.header.text(column) {
            "" => format!("{}={first_subgroup}", letter(column)),
            heading => format!("{heading}={first_subgroup}"),
        };
        Phrase::from(format!(
            "The rows differ in {}, which holds {}: read only the rows of one",
            self.header.describe(column),
            quoted_list(subgroups)
        ))
        .see(Setting::Rows, quoted(&example))
    }
}

/// In any letter case, and 0.03 is the same as "3%".
pub fn is_same(cell: &str, value: &str) -> bool {
    cell == value
        || number_in(value).is_some_and(|number| number_in(cell) == Some(number))
        || normalised(cell).to_lowercase() == normalised(value).to_lowercase()
}
