//! What the user settles about how files are read.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::text::Decimal;
use crate::error::{Allowed, Error, Result};

/// The role that sets a column aside.
pub const UNUSED: &str = "unused";

/// The headings by which the manual also calls some roles.
const OTHER_NAMES: [(&str, &str); 4] = [
    ("population", "people"),
    ("qx", "probability"),
    ("mx", "rate"),
    ("lx", "survivors"),
];

/// The user's choices. With none of them, the readers go by the files alone.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ReadOptions {
    /// The mark in numbers such as "1,080", which have two meanings.
    pub decimal: Option<Decimal>,
    /// The encoding of text that is not Unicode, such as "windows-1250".
    pub encoding: Option<String>,
    /// The sheets to read, by name.
    pub sheets: Vec<String>,
    /// A role, and the heading or letter of the column that has it.
    pub columns: Vec<Pair>,
    /// A meaning, such as "dead", and a value that has it.
    pub values: Vec<Pair>,
    /// A role, and the unit of its numbers.
    pub units: Vec<Pair>,
    /// A column, and what a row must hold there to be read.
    pub filters: Vec<Pair>,
    /// Whether to leave out the rows and columns that a workbook hides.
    pub skip_hidden: bool,
}

/// One `NAME=VALUE`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pair {
    pub name: String,
    pub value: String,
}

impl Pair {
    /// Parts a text at its first `=`. A refusal shows `form`, such as "ROLE=HEADING".
    pub fn parse(text: &str, form: &str) -> Result<Self> {
        match text.split_once('=') {
            Some((name, value)) if !name.trim().is_empty() => Ok(Self {
                name: name.trim().to_string(),
                value: value.trim().to_string(),
            }),
            _ => Err(Error::not_allowed("the choice", text.trim(), form)),
        }
    }

    /// From names and values.
    pub fn all(pairs: Vec<(String, String)>) -> Vec<Self> {
        let pairs = pairs.into_iter();
        pairs.map(|(name, value)| Self { name, value }).collect()
    }

    /// Whether it is about this role, in any letter case.
    pub fn is_for(&self, role: &str) -> bool {
        let is_called = |name: &str| self.name.eq_ignore_ascii_case(name);
        is_called(role)
            || OTHER_NAMES
                .iter()
                .any(|&(name, it)| it == role && is_called(name))
    }
}

impl fmt::Display for Pair {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}={}", self.name, self.value)
    }
}

impl ReadOptions {
    /// Only the choices that are about how text and numbers are written.
    pub(crate) fn of_text_only(&self) -> Self {
        Self {
            decimal: self.decimal,
            encoding: self.encoding.clone(),
            ..Self::default()
        }
    }

    /// The choices that are each about a column or a value.
    pub(crate) fn lists(&mut self) -> [&mut Vec<Pair>; 4] {
        [
            &mut self.columns,
            &mut self.values,
            &mut self.units,
            &mut self.filters,
        ]
    }

    /// Takes in those of another file. Where both settle how text is written, its own count.
    pub(crate) fn add(&mut self, mut other: Self) {
        self.remove(other.clone());
        for (own, others) in self.lists().into_iter().zip(other.lists()) {
            own.append(others);
        }
        self.sheets.extend(other.sheets);
        self.decimal = self.decimal.or(other.decimal);
        self.encoding = self.encoding.take().or(other.encoding);
        self.skip_hidden |= other.skip_hidden;
    }

    /// Takes out the choices of sheets, columns, values, units and rows that `other` has.
    pub(crate) fn remove(&mut self, mut other: Self) {
        for (own, others) in self.lists().into_iter().zip(other.lists()) {
            own.retain(|pair| !others.contains(pair));
        }
        self.sheets.retain(|sheet| !other.sheets.contains(sheet));
    }

    /// Refuses a role that the reader does not have.
    pub(super) fn check_roles(&self, roles: &[&str]) -> Result<()> {
        for pair in self.columns.iter().chain(&self.units) {
            if !roles.iter().any(|role| pair.is_for(role)) {
                return Err(Error::not_allowed(
                    "the role",
                    &pair.name,
                    Allowed::one_of(roles),
                ));
            }
        }
        Ok(())
    }
}
