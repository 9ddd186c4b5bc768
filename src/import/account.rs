//! What a reader made of its files: everything in them is either used, or listed here.

use serde::{Deserialize, Serialize};

use super::options::{Pair, ReadOptions};
use crate::error::{Error, Phrase, Result, excerpt};

/// How many things a sentence names before it only counts the rest.
const MOST_NAMED: usize = 30;

/// Filled in as the files are read.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Account {
    /// Every column of every table that was read. The role of one that was not used is "unused".
    pub columns: Vec<ColumnUse>,
    /// In words: which columns were taken for what, and each sheet, column, row and unit that was not used.
    pub lines: Vec<Phrase>,
    /// The lines that could bear on the answer.
    pub cautions: Vec<Phrase>,
    /// The user's choices that found something to apply to.
    pub(super) applied: Vec<Pair>,
}

/// What one column was taken for.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ColumnUse {
    pub file: String,
    /// Empty unless the file is a workbook.
    pub sheet: String,
    /// Its letter.
    pub column: String,
    pub heading: String,
    pub role: String,
}

impl Account {
    pub(super) fn note(&mut self, line: impl Into<Phrase>) {
        self.lines.push(line.into());
    }

    pub(super) fn caution(&mut self, line: impl Into<Phrase>) {
        let line = line.into();
        self.cautions.push(line.clone());
        self.note(line);
    }

    /// Takes in the account of one part, with `place` before each of its lines.
    pub(super) fn absorb(&mut self, part: Self, place: &str) {
        self.columns.extend(part.columns);
        self.applied.extend(part.applied);
        for line in part.lines {
            self.lines.push(Phrase::from(place).then(line));
        }
        for line in part.cautions {
            self.cautions.push(Phrase::from(place).then(line));
        }
    }

    /// Refuses a choice that changed nothing, since the user would believe that it had.
    pub(super) fn check_applied(&self, options: &ReadOptions) -> Result<()> {
        let choices = [
            (
                &options.columns,
                "the choice of column",
                "no table that was read has that role and column",
            ),
            (
                &options.units,
                "the unit",
                "no column of numbers has that role",
            ),
            (
                &options.filters,
                "the choice of rows",
                "no table that was read has that column",
            ),
        ];
        for (pairs, what, why) in choices {
            if let Some(pair) = pairs.iter().find(|pair| !self.applied.contains(pair)) {
                return Err(Error::new(format!(
                    "{what} {} cannot be followed: {why}",
                    quoted(&pair.to_string())
                )));
            }
        }
        Ok(())
    }
}

/// A user's text within a message, on one line.
pub fn quoted(text: &str) -> String {
    if text.is_empty() {
        "\"\"".to_string()
    } else {
        format!("\"{}\"", excerpt(text).replace('\n', " "))
    }
}

/// "a, b, c", or "a, b and 40 more".
pub fn listed(things: impl IntoIterator<Item = String>) -> String {
    let mut things = things.into_iter();
    let named: Vec<String> = things.by_ref().take(MOST_NAMED).collect();
    match things.count() {
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}

/// "Row 4", or "Rows 4, 7 to 9".
pub fn rows_named(lines: &[usize]) -> String {
    let run = |run: &[usize]| match run {
        [first, .., last] => format!("{first} to {last}"),
        _ => run[0].to_string(),
    };
    let runs = listed(lines.chunk_by(|line, next| line + 1 == *next).map(run));
    if lines.len() == 1 {
        format!("Row {runs}")
    } else {
        format!("Rows {runs}")
    }
}
