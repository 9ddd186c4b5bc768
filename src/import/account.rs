//! What a reader made of its files: everything in them is either used, or listed here.

use serde::{Deserialize, Serialize};

use super::listing::quoted;
use super::options::{Pair, ReadOptions};
use crate::error::{Error, Phrase, Result};

/// How some files were understood. It is filled in as they are read.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Account {
    /// Every column of every table that was read.
    pub columns: Vec<ColumnUse>,
    /// In words: which columns were taken for what, and each sheet, column, row and unit that was
    /// not used.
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
    /// Such as "cost", or "unused".
    pub role: String,
}

impl Account {
    /// One that was kept as plain text.
    pub fn of_sentences(lines: &[String], cautions: &[String]) -> Self {
        Self {
            lines: lines.iter().map(Phrase::from).collect(),
            cautions: cautions.iter().map(Phrase::from).collect(),
            ..Self::default()
        }
    }

    /// Its lines as plain text.
    pub fn sentences(&self) -> Vec<String> {
        self.lines.iter().map(Phrase::to_string).collect()
    }

    /// Adds a line that is only for the record.
    pub(super) fn note(&mut self, line: impl Into<Phrase>) {
        self.lines.push(line.into());
    }

    /// Adds a line that could bear on the answer.
    pub(super) fn caution(&mut self, line: impl Into<Phrase>) {
        let line = line.into();
        self.cautions.push(line.clone());
        self.note(line);
    }

    /// This account with the name of its file or sheet before each line.
    pub(super) fn about(mut self, place: &str) -> Self {
        for line in self.lines.iter_mut().chain(&mut self.cautions) {
            *line = Phrase::from(format!("{place}: ")).then(line.clone());
        }
        self
    }

    /// Adds the account of one more table or file.
    pub fn append(&mut self, other: Self) {
        self.columns.extend(other.columns);
        self.lines.extend(other.lines);
        self.cautions.extend(other.cautions);
        self.applied.extend(other.applied);
    }

    /// Refuses a choice that changed nothing, since the user would believe that it had.
    pub(super) fn check_applied(&self, options: &ReadOptions) -> Result<()> {
        self.check_each_applied(
            &options.columns,
            "the choice of column",
            "no table that was read has that role and column",
        )?;
        self.check_each_applied(
            &options.values,
            "the meaning",
            "no column that can have that meaning holds that value",
        )?;
        self.check_each_applied(
            &options.units,
            "the unit",
            "no column of numbers has that role",
        )?;
        self.check_each_applied(
            &options.filters,
            "the choice of rows",
            "no table that was read has that column",
        )
    }

    fn check_each_applied(&self, choices: &[Pair], what: &str, why_not: &str) -> Result<()> {
        for choice in choices {
            if !self.applied.contains(choice) {
                let choice = quoted(&choice.to_string());
                return Err(Error::new(format!(
                    "{what} {choice} cannot be followed: {why_not}"
                )));
            }
        }
        Ok(())
    }
}
