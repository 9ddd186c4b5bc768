//! Makes a table of the rows below a header, and leaves out those that are no data.

use super::Table;
use super::header::Header;
use super::remarks::{self, Remarks};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::account::Account;
use crate::import::file::Row;
use crate::import::listing::{listed, quoted, rows_named};
use crate::import::options::UNUSED;
use crate::import::text::is_number;

impl<'a> Table<'a> {
    /// The rows below `header`, less footnotes and whatever the user leaves out.
    pub fn new(header: Header<'a>) -> Result<Self> {
        let mut table = Self::of_all_subgroups(header)?;
        table.apply_filters()?;
        Ok(table)
    }

    /// For a reader that follows the user's choices of rows itself.
    pub fn of_all_subgroups(header: Header<'a>) -> Result<Self> {
        let rows = match header.body {
            Some(first) => first.onward().collect(),
            None => Vec::new(),
        };
        let mut table = Self {
            rows,
            remarks: Remarks::default(),
            account: Account::default(),
            named_in_brackets: Vec::new(),
            codes: Vec::new(),
            roles: vec![None; header.width()],
            has_known_unit: false,
            converted: Default::default(),
            header,
        };
        table.set_remarks_aside();
        if table.header.options.skip_hidden {
            table.leave_out("hidden in the workbook", |row| row.is_hidden());
        } else {
            table.caution_about_hidden_rows();
        }
        table.check_widths()?;
        for column in table.header.chosen(UNUSED) {
            table.assign(column, UNUSED);
        }
        Ok(table)
    }

    fn set_remarks_aside(&mut self) {
        let mut rows = remarks::titles(&self.header);
        rows.extend(self.rows.extract_if(.., |row| remarks::is_comment(*row)));
        if let Some(first) = remarks::first_footnote(&self.rows) {
            rows.extend(self.rows.drain(first..));
        }

        self.remarks.add(self.header.sheet.name.clone());
        let mut described = Vec::new();
        for row in rows {
            let text = remarks::as_prose(row);
            described.push(format!("{} ({})", row.name(), quoted(&text)));
            self.remarks.add(text);
        }
        if !described.is_empty() {
            let rows = listed(described);
            let line = format!("Titles and notes, not used as data: {rows}.");
            self.account.note(line);
        }
    }

    fn caution_about_hidden_rows(&mut self) {
        let hidden = self.rows.iter().filter(|row| row.is_hidden());
        let lines: Vec<usize> = hidden.map(|row| row.line()).collect();
        if lines.is_empty() {
            return;
        }
        let line = Phrase::from(rows_named(&lines))
            .then(": hidden in the workbook, but read. Hidden rows can be left out")
            .see(Setting::SkipHidden, "")
            .then(".");
        self.account.caution(line);
    }

    /// Refuses a cell beyond the last heading of a text file, which is how an unquoted "1,080"
    /// shows.
    fn check_widths(&self) -> Result<()> {
        if self.header.sheet.delimiter.is_none() {
            return Ok(());
        }
        let headings = &self.header.headings;
        let last_headed = headings.iter().rposition(|each| !each.text.is_empty());
        for &row in &self.rows {
            if let Some(column) = self.stray_cell(row, last_headed) {
                let message =
                    "this cell has no heading: put quotes round any value that holds a comma";
                return Err(Error::new(message).at(row.place(column)));
            }
        }
        Ok(())
    }

    /// The column of a cell that has no heading. `last_headed` is the last column that has one.
    fn stray_cell(&self, row: Row, last_headed: Option<usize>) -> Option<usize> {
        for column in self.header.width()..row.width() {
            if row.is_filled(column) {
                return Some(column);
            }
        }
        // A spreadsheet pads its header with empty cells, under which the rest of a number could
        // hide.
        let last = last_headed?;
        let has_commas = self.header.sheet.delimiter == Some(b',');
        if !has_commas || !row.is_filled(last + 1) {
            return None;
        }
        let may_be_cut = is_number(row.cell(last)) && is_number(row.cell(last + 1));
        may_be_cut.then_some(last + 1)
    }
}
