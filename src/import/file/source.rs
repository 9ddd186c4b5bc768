//! A file that has been opened, and the choice among its sheets.

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use super::sheet::{Row, Sheet, letter};
use super::{archive, delimited, workbook};
use crate::error::{Error, Result};
use crate::import::account::Account;
use crate::import::listing::{listed, quoted};
use crate::import::options::ReadOptions;
use crate::import::text::number::is_number;
use crate::import::text::spelling::letters_and_digits;
use crate::limits;

/// A file's name and sheets. Text has one sheet.
pub struct Source {
    pub name: String,
    pub sheets: Vec<Sheet>,
}

/// What there is to choose from, which is known even where reading fails.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Outline {
    pub sheets: Vec<String>,
    /// Each by its heading, or by its letter where the heading is missing or stands twice.
    pub columns: Vec<String>,
    pub has_hidden_cells: bool,
}

impl Source {
    /// Opens each file, given by its name and content.
    pub fn open_all(files: &[(String, Vec<u8>)], options: &ReadOptions) -> Result<Vec<Self>> {
        let mut sources = Vec::new();
        for (name, bytes) in files {
            let sheets = read_sheets(bytes, options).map_err(|error| error.at(name))?;
            sources.push(Self {
                name: name.clone(),
                sheets,
            });
        }
        Ok(sources)
    }

    /// The sheets that the user named, or else those that are in view.
    pub fn offered(&self, options: &ReadOptions) -> Vec<&Sheet> {
        let mut sheets: Vec<&Sheet> = options
            .sheets
            .iter()
            .filter_map(|name| self.sheet(name))
            .collect();
        if sheets.is_empty() {
            sheets.extend(self.sheets.iter().filter(|sheet| !sheet.is_hidden));
        }
        sheets
    }

    /// The sheet of this name, in any letter case.
    pub fn sheet(&self, name: &str) -> Option<&Sheet> {
        let name = name.trim().to_lowercase();
        self.sheets
            .iter()
            .find(|sheet| !name.is_empty() && sheet.name.trim().to_lowercase() == name)
    }

    /// Lists every sheet other than those `read`.
    pub fn account_for_sheets(&self, read: &[&Sheet], account: &mut Account) {
        let mut others = Vec::new();
        for sheet in self
            .sheets
            .iter()
            .filter(|sheet| !read.iter().any(|each| each.name == sheet.name))
        {
            let state = match (sheet.is_hidden, sheet.rows().next()) {
                (true, _) => " (hidden)",
                (false, None) => " (no cells)",
                (false, Some(_)) => "",
            };
            others.push(format!("{}{state}", quoted(&sheet.name)));
        }
        if !others.is_empty() {
            account.note(format!("Sheets not used: {}.", listed(others)));
        }
    }

    /// To follow "nothing was found", where it may be on a hidden sheet.
    pub fn hidden_sheets_hint(&self) -> String {
        let hidden: Vec<&Sheet> = self.sheets.iter().filter(|sheet| sheet.is_hidden).collect();
        if hidden.is_empty() {
            return String::new();
        }
        let names = listed(hidden.iter().map(|sheet| quoted(&sheet.name)));
        format!(". A hidden sheet is read only if you choose it (--sheet): {names}")
    }
}

fn read_sheets(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Sheet>> {
    limits::check_file(bytes.len())?;
    let mut sheets = if archive::is_archive(bytes) {
        workbook::read(bytes)?
    } else {
        vec![delimited::read(bytes, options.encoding.as_deref())?]
    };
    if sheets.iter().all(|sheet| sheet.rows().next().is_none()) {
        return Err(Error::new("there are no rows"));
    }
    for sheet in &mut sheets {
        sheet.decimal = options.decimal;
    }
    Ok(sheets)
}

/// Refuses to pick among sheets that each hold `what`.
pub fn several_sheets(what: &str, sheets: &[&Sheet]) -> Error {
    let names = listed(sheets.iter().map(|sheet| quoted(&sheet.name)));
    Error::new(format!(
        "the sheets {names} each hold {what}: choose one (--sheet NAME)"
    ))
}

impl Outline {
    pub(in crate::import) fn of(sources: &[Source], options: &ReadOptions) -> Self {
        let mut sheets = IndexSet::new();
        let mut columns = IndexSet::new();
        let mut has_hidden_cells = false;
        for source in sources {
            let named = source.sheets.iter().filter(|sheet| !sheet.name.is_empty());
            sheets.extend(named.map(|sheet| sheet.name.clone()));
            for sheet in source.offered(options) {
                has_hidden_cells |=
                    !sheet.hidden_lines.is_empty() || !sheet.hidden_columns.is_empty();
                columns.extend(column_names(sheet));
            }
        }
        Self {
            sheets: Vec::from_iter(sheets),
            columns: Vec::from_iter(columns),
            has_hidden_cells,
        }
    }
}

impl ReadOptions {
    /// Refuses a sheet or a column that no file has, and names those that there are.
    pub(in crate::import) fn check_names(&self, sources: &[Source]) -> Result<()> {
        let outline = Outline::of(sources, self);
        for name in &self.sheets {
            if sources.iter().all(|source| source.sheet(name).is_none()) {
                return Err(Error::unknown(
                    "sheet",
                    name,
                    outline.sheets.iter().map(String::as_str),
                ));
            }
        }
        let chosen = self.columns.iter().map(|pair| &pair.value);
        for name in chosen.chain(self.filters.iter().map(|pair| &pair.name)) {
            let mut sheets = sources.iter().flat_map(|source| &source.sheets);
            if !sheets.any(|sheet| may_have_column(sheet, name)) {
                return Err(Error::unknown(
                    "column",
                    name,
                    outline.columns.iter().map(String::as_str),
                ));
            }
        }
        Ok(())
    }
}

/// A heading that spans two rows is named by its lower cell, and then its upper one in brackets.
fn may_have_column(sheet: &Sheet, name: &str) -> bool {
    let lower = name.split(" (").next().unwrap_or(name);
    let wanted = [letters_and_digits(name), letters_and_digits(lower)];
    let has_heading = sheet
        .head()
        .flat_map(Row::filled_cells)
        .any(|cell| wanted.contains(&letters_and_digits(cell)));
    let width = sheet.head().map(Row::width).max().unwrap_or(0);
    has_heading || (0..width).any(|column| letter(column) == name)
}

/// From the row with most words in it, which is likely to be the header.
fn column_names(sheet: &Sheet) -> Vec<String> {
    let words = |row: &Row| row.filled_cells().filter(|cell| !is_number(cell)).count();
    let most = sheet.head().map(|row| words(&row)).max();
    let Some(header) = sheet.head().find(|row| Some(words(row)) == most) else {
        return Vec::new();
    };
    let mut names = Vec::new();
    for (column, cell) in header.cells().enumerate().take(limits::PARAMETERS) {
        let is_unique =
            !cell.is_empty() && header.cells().filter(|other| *other == cell).count() == 1;
        names.push(if is_unique {
            cell.replace('\n', " ")
        } else {
            letter(column)
        });
    }
    names
}
