//! The account of a table that has been read: which columns were taken, and which were not.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::Table;
use crate::error::{Phrase, Setting};
use crate::import::account::{Account, ColumnUse};
use crate::import::file::letter;
use crate::import::listing::{listed, quoted};
use crate::import::options::UNUSED;

impl Table<'_> {
    /// Says what was and was not used. `file` is the name of the table's file.
    pub fn close(mut self, file: &str) -> Account {
        self.caution_about_conversions();
        self.remark_on_brackets();
        self.caution_about_hidden_columns();
        self.caution_about_unused_unit();
        self.caution_about_inferences();

        let sheet = self.header.sheet;
        let mut account = self.account_of_columns(file);
        account.append(self.account);
        if sheet.name.is_empty() {
            account
        } else if sheet.is_part {
            account.about(&sheet.name)
        } else {
            account.about(&format!("Sheet {}", quoted(&sheet.name)))
        }
    }

    fn account_of_columns(&self, file: &str) -> Account {
        let mut account = Account::default();
        let mut by_role: IndexMap<&str, Vec<usize>> = IndexMap::new();
        for column in self.filled_columns() {
            let role = self.role_of(column).unwrap_or(UNUSED);
            by_role.entry(role).or_default().push(column);
            account.columns.push(ColumnUse {
                file: file.to_string(),
                sheet: self.header.sheet.name.clone(),
                column: letter(column),
                heading: self.header.text(column).to_string(),
                role: role.to_string(),
            });
        }
        let unused = by_role.shift_remove(UNUSED);
        let mut taken = Vec::new();
        for (role, columns) in by_role {
            let columns = self.header.describe_all(&columns);
            taken.push(format!("{role} from {columns}"));
        }
        account.note(format!("Columns taken: {}.", taken.join("; ")));
        if let Some(columns) = unused {
            let columns = self.header.describe_all(&columns);
            account.note(format!("Columns not used: {columns}."));
        }
        account
    }

    /// The columns that have a heading or a cell, with any that stand beyond the header.
    fn filled_columns(&self) -> BTreeSet<usize> {
        let width = self.header.width();
        let mut columns = BTreeSet::new();
        columns.extend((0..width).filter(|&column| !self.is_blank(column)));
        for row in &self.rows {
            columns.extend((width..row.width()).filter(|&column| row.is_filled(column)));
        }
        columns
    }

    /// The columns that were read.
    fn taken_columns(&self) -> Vec<usize> {
        (0..self.header.width())
            .filter(|&column| self.role_of(column).is_some_and(|role| role != UNUSED))
            .collect()
    }

    /// Lists what stands in the brackets of the headings, and converted nothing.
    fn remark_on_brackets(&mut self) {
        let mut brackets = Vec::new();
        let mut has_unknown_word = false;
        for column in self.taken_columns() {
            if self.named_in_brackets.contains(&column) {
                continue;
            }
            let heading = self.heading(column);
            if heading.unknown_words().any(|word| word.is_bracketed) {
                has_unknown_word = true;
            }
            for text in heading.unused_brackets() {
                brackets.push(format!("{} in column {}", quoted(text), letter(column)));
            }
        }
        if brackets.is_empty() {
            return;
        }
        let brackets = listed(brackets);
        let line = format!("In brackets, and not used to convert anything: {brackets}.");
        // A currency is expected there. Any other word may be a unit that the reader does not know.
        if has_unknown_word {
            self.account.caution(line);
        } else {
            self.account.note(line);
        }
    }

    fn caution_about_hidden_columns(&mut self) {
        let mut hidden = self.taken_columns();
        hidden.retain(|column| self.header.sheet.hidden_columns.contains(column));
        if hidden.is_empty() {
            return;
        }
        let line = Phrase::from(format!(
            "Hidden in the workbook, but read: {}. Hidden columns can be left out",
            self.header.describe_all(&hidden)
        ));
        let line = line.see(Setting::SkipHidden, "").then(".");
        self.account.caution(line);
    }

    /// Points out a unit in a title or footnote that could not be tied to any column.
    fn caution_about_unused_unit(&mut self) {
        if self.has_known_unit {
            return;
        }
        if let Some(unit) = self.remarks.units().first() {
            let line = Phrase::from(format!(
                "The file says {}, but nothing was converted. If that is a column's unit, state it",
                quoted(&unit.text)
            ));
            self.account.caution(line.see(Setting::Unit, "").then("."));
        }
    }

    /// Says what was inferred in reading the sheet's text and numbers.
    fn caution_about_inferences(&mut self) {
        let sheet = self.header.sheet;
        if let Some(encoding) = sheet.inferred_encoding {
            let line = Phrase::from(format!("The text was read as {encoding}."))
                .then(" If names look wrong, state the encoding")
                .see(Setting::Encoding, "")
                .then(".");
            self.account.caution(line);
        }
        if let Some(line) = sheet.caution_about_numbers() {
            self.account.caution(line);
        }
    }
}
