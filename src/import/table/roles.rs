//! Finds the column for a role: the one that the user chose, or else the one whose heading fits.

use super::header::Header;
use crate::error::{Error, Result, Setting};
use crate::import::file::{Row, letter};
use crate::import::listing::quoted;
use crate::import::text::{Heading, letters_and_digits, normalised};

/// What a column is for, and the names that it goes by.
#[derive(Clone, Copy)]
pub struct Role {
    /// As the user calls it in choosing a column.
    pub id: &'static str,
    /// As [`Heading::name`] spells them, parted by spaces, the likeliest first.
    pub names: &'static str,
}

impl Role {
    /// From its id and its names.
    pub const fn new(id: &'static str, names: &'static str) -> Self {
        Self { id, names }
    }
}

/// A column that might have a role. The one with the lowest rank is the likeliest.
#[derive(Clone, Copy)]
pub struct Ranked<Rank> {
    pub rank: Rank,
    pub column: usize,
}

/// The columns that share the lowest rank.
pub fn best_ranked<Rank: Ord>(candidates: &[Ranked<Rank>]) -> Vec<usize> {
    let best = candidates.iter().map(|candidate| &candidate.rank).min();
    candidates
        .iter()
        .filter(|candidate| Some(&candidate.rank) == best)
        .map(|candidate| candidate.column)
        .collect()
}

impl Header<'_> {
    /// The columns that the user means by a heading, or else by a letter, or else by a heading in
    /// another spelling.
    pub fn columns_called(&self, name: &str) -> Vec<usize> {
        let loose_name = letters_and_digits(name);
        let name = normalised(name);
        let mut columns = self.columns_where(|column| self.text(column) == name);
        if columns.is_empty() {
            columns = self.columns_where(|column| normalised(self.cells[column]) == name);
        }
        // A title has a column A too.
        if columns.is_empty()
            && self.width() > 1
            && (self.is_above_numbers() || self.is_above_figures())
        {
            columns = self.columns_where(|column| letter(column) == name);
        }
        if columns.is_empty() && !loose_name.is_empty() {
            columns =
                self.columns_where(|column| letters_and_digits(self.text(column)) == loose_name);
        }
        columns
    }

    fn columns_where(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.width()).filter(|&column| test(column)).collect()
    }

    /// The columns that the user chose for a role, in the order of the choices.
    pub fn chosen(&self, role: &str) -> Vec<usize> {
        let mut columns = Vec::new();
        for choice in &self.options.columns {
            if choice.is_for(role) {
                columns.extend(self.columns_called(&choice.value));
            }
        }
        columns
    }

    /// The columns that the user has neither given a role nor left out as hidden, in order.
    pub fn open_columns(&self) -> Vec<usize> {
        let mut settled = Vec::new();
        for choice in &self.options.columns {
            settled.extend(self.columns_called(&choice.value));
        }
        let is_skipped =
            |column: usize| self.options.skip_hidden && self.sheet.hidden_columns.contains(&column);
        self.columns_where(|column| !settled.contains(&column) && !is_skipped(column))
    }

    /// The columns that the user chose for a role, or else those with the likeliest of its names.
    pub fn matching(&self, role: Role) -> Vec<usize> {
        self.matching_by(role, |heading| Some(heading.name()))
    }

    /// As [`Header::matching`], where `name_of` gives a heading's name, or rules it out.
    pub fn matching_by(
        &self,
        role: Role,
        name_of: impl Fn(&Heading) -> Option<String>,
    ) -> Vec<usize> {
        let chosen = self.chosen(role.id);
        if !chosen.is_empty() {
            return chosen;
        }
        let mut candidates = Vec::new();
        for column in self.open_columns() {
            if let Some(name) = name_of(&self.headings[column])
                && let Some(rank) = role.names.split(' ').position(|known| known == name)
            {
                candidates.push(Ranked { rank, column });
            }
        }
        best_ranked(&candidates)
    }

    /// Every open column that has one of these names, which are parted by spaces.
    pub fn columns_named(&self, names: &str) -> Vec<usize> {
        let is_named = |column: &usize| {
            let name = self.headings[*column].name();
            names.split_whitespace().any(|known| known == name)
        };
        self.open_columns().into_iter().filter(is_named).collect()
    }

    /// Whether any column matches a role.
    pub fn has(&self, role: Role) -> bool {
        !self.matching(role).is_empty()
    }

    /// The one column that matches a role, if any does.
    pub fn find(&self, role: Role) -> Result<Option<usize>> {
        self.one_among(role.id, &self.matching(role))
    }

    /// The one column among `columns`, if there is any. Several are refused, unless they hold the
    /// same.
    pub fn one_among(&self, role: &str, columns: &[usize]) -> Result<Option<usize>> {
        if columns.len() > 1 && !self.hold_the_same(columns) {
            return Err(self.several_columns(role, columns));
        }
        Ok(columns.first().copied())
    }

    fn hold_the_same(&self, columns: &[usize]) -> bool {
        let agree = |row: Row| {
            let first = row.cell(columns[0]);
            columns.iter().all(|&column| row.cell(column) == first)
        };
        self.body.is_some_and(|body| body.onward().all(agree))
    }

    /// Refuses to pick among two columns or more.
    fn several_columns(&self, role: &str, columns: &[usize]) -> Error {
        let heading = self.text(columns[0]);
        let mut problem = String::new();
        if heading == self.text(columns[1]) {
            problem += &format!("the heading {} stands twice, and ", quoted(heading));
        }
        problem += &format!(
            "the columns {} could each be the {role}: choose one by its heading or letter",
            self.describe_all(columns)
        );
        let example = format!("{role}={}", letter(columns[0]));
        let error = Error::asking(problem, Setting::Column, example);
        match self.rows.last() {
            Some(row) => error.at(row.place(columns[1])),
            None => error,
        }
    }
}
