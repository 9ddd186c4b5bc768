//! A header and its rows. Whatever a reader does not take from it is listed as unused.

pub mod header;
pub mod roles;
mod subgroups;
pub mod summary;
pub mod units;

use std::collections::BTreeSet;

use indexmap::IndexMap;

use crate::error::{Error, Phrase, Result, Setting};
use crate::import::account::{Account, ColumnUse};
use crate::import::file::sheet::{Row, letter};
use crate::import::listing::{listed, quoted, rows_named};
use crate::import::options::UNUSED;
use crate::import::text::heading::Heading;
use crate::import::text::number::is_number;
use crate::import::text::spelling::is_among;
use crate::import::text::vocabulary::Meaning;
use header::Header;
use roles::Role;

/// The role of a column by which rows were chosen.
pub const SUBGROUP: &str = "subgroup";
/// How a footnote begins.
const FOOTNOTE_WORDS: &str =
    "note notes source sources abbreviations footnote quelle fuente kilde generated exported";

/// A table as it is being read.
pub struct Table<'a> {
    pub header: Header<'a>,
    /// Those that are still to be read.
    pub rows: Vec<Row<'a>>,
    /// Titles, footnotes and the sheet's name, any of which may state a unit.
    pub remarks: Vec<String>,
    pub account: Account,
    /// What each column has been taken for.
    roles: Vec<Option<&'static str>>,
    /// The columns whose brackets name something, and so are no unit.
    pub named_in_brackets: Vec<usize>,
    /// Whether any column's numbers have a scale, or a unit from the user.
    pub(super) has_units: bool,
}

impl<'a> Table<'a> {
    /// The rows below `header`, less footnotes and whatever the user leaves out.
    pub fn new(header: Header<'a>) -> Result<Self> {
        let mut table = Self {
            rows: header
                .body
                .map_or(Vec::new(), |first| first.onward().collect()),
            remarks: vec![header.sheet.name.clone()],
            account: Account::default(),
            roles: vec![None; header.width()],
            named_in_brackets: Vec::new(),
            has_units: false,
            header,
        };
        table.set_remarks_aside();
        table.mind_hidden_rows();
        table.check_widths()?;
        for column in table.header.chosen(UNUSED) {
            table.assign(column, UNUSED);
        }
        table.apply_filters()?;
        Ok(table)
    }

    fn set_remarks_aside(&mut self) {
        let top = self
            .header
            .rows
            .first()
            .copied()
            .or(self.header.body)
            .map_or(0, Row::line);
        let mut remarks: Vec<Row> = self
            .header
            .sheet
            .rows()
            .take_while(|row| row.line() < top)
            .collect();
        let is_comment = |row: &Row| row.cell(0).starts_with("# ") && !row.has_number();
        remarks.extend(self.rows.extract_if(.., |row| is_comment(row)));
        // Footnotes begin at the first row that looks like one, among the last rows that are not full.
        let is_text = |row: &&Row| {
            !row.has_number() && (row.filled_cells().count() == 1 || is_footnote(**row))
        };
        let tail = self.rows.len() - self.rows.iter().rev().take_while(is_text).count();
        let begins =
            |&place: &usize| is_footnote(self.rows[place]) || self.rows[place].follows_blank_row();
        if let Some(first) = (tail.max(1)..self.rows.len()).find(begins) {
            remarks.extend(self.rows.drain(first..));
        }
        let mut described = Vec::new();
        for row in remarks {
            let gap = if self.header.sheet.delimiter == Some(b' ') {
                " "
            } else {
                ", "
            };
            let text = row.filled_cells().collect::<Vec<_>>().join(gap);
            described.push(format!("row {} ({})", row.line(), quoted(&text)));
            self.remarks.push(text);
        }
        if !described.is_empty() {
            self.account.note(format!(
                "Titles and notes, not used as data: {}.",
                listed(described)
            ));
        }
    }

    fn mind_hidden_rows(&mut self) {
        let sheet = self.header.sheet;
        let is_hidden = |row: Row| sheet.hidden_lines.contains(&row.line());
        if self.header.options.skip_hidden {
            return self.leave_out("hidden in the workbook", is_hidden);
        }
        let lines: Vec<usize> = self
            .rows
            .iter()
            .filter(|row| is_hidden(**row))
            .map(|row| row.line())
            .collect();
        if !lines.is_empty() {
            let rows = rows_named(&lines);
            self.account.caution(format!(
                "{rows}: hidden in the workbook, but read. Hidden rows can be left out (--skip-hidden)."
            ));
        }
    }

    /// Refuses a cell beyond the last heading, which is how an unquoted "1,080" shows.
    fn check_widths(&self) -> Result<()> {
        let Some(delimiter) = self.header.sheet.delimiter else {
            return Ok(());
        };
        let width = self.header.width();
        let last_heading = self
            .header
            .headings
            .iter()
            .rposition(|heading| !heading.text.is_empty());
        for row in &self.rows {
            let beyond = (width..row.width()).find(|&column| !row.cell(column).is_empty());
            // A spreadsheet pads its header with empty cells, under which the rest of a number could hide.
            let spilt = last_heading.filter(|&last| {
                delimiter == b',' && is_number(row.cell(last + 1)) && is_number(row.cell(last))
            });
            if let Some(column) = beyond.or(spilt.map(|last| last + 1)) {
                let message =
                    "this cell has no heading: put quotes round any value that holds a comma";
                return Err(Error::new(message).at(row.place(column)));
            }
        }
        Ok(())
    }

    /// Leaves out some rows, and says why.
    pub fn leave_out(&mut self, why: &str, is_left_out: impl Fn(Row) -> bool) {
        let lines: Vec<usize> = self
            .rows
            .extract_if(.., |row| is_left_out(*row))
            .map(Row::line)
            .collect();
        if !lines.is_empty() {
            self.account
                .note(format!("{} not used: {why}.", rows_named(&lines)));
        }
    }

    /// Records what a column is taken for.
    pub fn assign(&mut self, column: usize, role: &'static str) {
        self.roles[column] = Some(role);
        for pair in &self.header.options.columns {
            if pair.is_for(role) && self.header.columns_called(&pair.value).contains(&column) {
                self.account.applied.push(pair.clone());
            }
        }
    }

    /// Finds and takes the column for a role.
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

    pub fn role_of(&self, column: usize) -> Option<&'static str> {
        self.roles[column]
    }

    /// The columns that hold something, and have no role yet from the reader or the user.
    pub fn free_columns(&self) -> Vec<usize> {
        let mut columns = self.header.open_columns();
        columns.retain(|&column| self.roles[column].is_none() && !self.is_blank(column));
        columns
    }

    fn is_blank(&self, column: usize) -> bool {
        let has_heading = self
            .header
            .headings
            .get(column)
            .is_some_and(|heading| !heading.text.is_empty());
        !has_heading && self.rows.iter().all(|row| row.cell(column).is_empty())
    }

    /// The columns that have a heading or a cell, with any that stand beyond the header.
    fn filled_columns(&self) -> BTreeSet<usize> {
        let mut columns: BTreeSet<usize> = (0..self.header.width())
            .filter(|&column| !self.is_blank(column))
            .collect();
        for row in &self.rows {
            columns.extend(
                (self.header.width()..row.width()).filter(|&column| !row.cell(column).is_empty()),
            );
        }
        columns
    }

    /// Adds to `account` what was and was not used. `name_file` is for when several files are read together.
    pub fn close(mut self, file: &str, name_file: bool, account: &mut Account) {
        let sheet = self.header.sheet;
        let mut by_role: IndexMap<&str, Vec<String>> = IndexMap::new();
        let mut part = Account::default();
        for column in self.filled_columns() {
            let role = self.roles.get(column).copied().flatten().unwrap_or(UNUSED);
            let heading = self
                .header
                .headings
                .get(column)
                .map(|heading| heading.text.clone());
            by_role
                .entry(role)
                .or_default()
                .push(self.header.describe(column));
            part.columns.push(ColumnUse {
                file: file.to_string(),
                sheet: sheet.name.clone(),
                column: letter(column),
                heading: heading.unwrap_or_default(),
                role: role.to_string(),
            });
        }
        let unused = by_role.shift_remove(UNUSED);
        let taken = by_role
            .into_iter()
            .map(|(role, columns)| format!("{role} from {}", listed(columns)));
        part.note(format!(
            "Columns taken: {}.",
            taken.collect::<Vec<_>>().join("; ")
        ));
        if let Some(unused) = unused {
            part.note(format!("Columns not used: {}.", listed(unused)));
        }
        self.remark_on_taken_columns();
        self.caution_about_remarked_unit();
        part.append(self.account);
        if let Some(encoding) = sheet.inferred_encoding {
            let line =
                format!("The text was read as {encoding}. If names look wrong, state the encoding");
            part.caution(Phrase::from(line).see(Setting::Encoding, "").then("."));
        }
        if let Some(line) = sheet.caution_about_numbers() {
            part.caution(line);
        }
        if !sheet.name.is_empty() {
            part = part.about(&format!("Sheet {}", quoted(&sheet.name)));
        }
        if name_file {
            part = part.about(file);
        }
        account.append(part);
    }

    fn remark_on_taken_columns(&mut self) {
        let mut brackets = Vec::new();
        let mut hidden = Vec::new();
        let mut has_unknown = false;
        for (column, heading) in self.header.headings.iter().enumerate() {
            if self.roles[column].is_none_or(|role| role == UNUSED) {
                continue;
            }
            if !self.named_in_brackets.contains(&column) {
                has_unknown |= heading
                    .words
                    .iter()
                    .any(|word| word.is_bracketed && word.meaning == Meaning::Unknown);
                let unused = heading.unused_brackets().into_iter();
                brackets.extend(
                    unused.map(|text| format!("{} in column {}", quoted(text), letter(column))),
                );
            }
            if self.header.sheet.hidden_columns.contains(&column) {
                hidden.push(self.header.describe(column));
            }
        }
        if !brackets.is_empty() {
            let line = format!(
                "In brackets, and not used to convert anything: {}.",
                listed(brackets)
            );
            // A currency is expected there. Any other word may be a unit that the reader does not know.
            if has_unknown {
                self.account.caution(line)
            } else {
                self.account.note(line)
            }
        }
        if !hidden.is_empty() {
            self.account.caution(format!(
                "Hidden in the workbook, but read: {}. Hidden columns can be left out (--skip-hidden).",
                listed(hidden)
            ));
        }
    }
}

fn is_footnote(row: Row) -> bool {
    let text = row.filled_cells().next().unwrap_or_default();
    let words = Heading::new(text).words;
    let begins_so = words
        .first()
        .is_some_and(|word| is_among(&word.text, FOOTNOTE_WORDS));
    begins_so || text.starts_with(['*', '†', '#', '©', '注']) || !(1..7).contains(&words.len())
}
