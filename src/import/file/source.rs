//! A file that has been opened, and the choice among its sheets.

use serde::{Deserialize, Serialize};

use super::sheet::Sheet;
use super::{delimited, workbook};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::account::Account;
use crate::import::listing::{listed, quoted, quoted_list};
use crate::import::options::ReadOptions;
use crate::limits;

/// A file as the user gave it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct NamedFile {
    /// What messages call it.
    pub name: String,
    pub bytes: Vec<u8>,
}

impl NamedFile {
    /// A file with this name and content.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            bytes: bytes.into(),
        }
    }
}

/// A file's name and sheets. Text has one sheet.
pub struct Source {
    pub name: String,
    pub sheets: Vec<Sheet>,
}

impl Source {
    /// Opens each file.
    pub fn open_all(files: &[NamedFile], options: &ReadOptions) -> Result<Vec<Self>> {
        let mut sources = Vec::new();
        for NamedFile { name, bytes } in files {
            let sheets = read_sheets(bytes, options).map_err(|error| error.in_file(name))?;
            sources.push(Self {
                name: name.clone(),
                sheets,
            });
        }
        Ok(sources)
    }

    /// The sheets that the user named, in that order, or else those that are in view.
    pub fn offered_sheets(&self, options: &ReadOptions) -> Vec<&Sheet> {
        let names = options.sheets.iter();
        let named: Vec<&Sheet> = names.filter_map(|name| self.sheet(name)).collect();
        if !named.is_empty() {
            return named;
        }
        let in_view = self.sheets.iter().filter(|sheet| !sheet.is_hidden);
        in_view.collect()
    }

    /// The sheet of this name, in any letter case.
    pub fn sheet(&self, name: &str) -> Option<&Sheet> {
        let name = name.trim().to_lowercase();
        if name.is_empty() {
            return None;
        }
        self.sheets
            .iter()
            .find(|sheet| sheet.name.trim().to_lowercase() == name)
    }

    /// An account that lists every sheet other than those `read`.
    pub fn unused_sheets(&self, read: &[&Sheet]) -> Account {
        let mut unused = Vec::new();
        for sheet in self.sheets.iter().flat_map(Sheet::with_parts) {
            if read.iter().all(|other| other.name != sheet.name) {
                unused.push(describe_unused(sheet));
            }
        }
        let mut account = Account::default();
        if !unused.is_empty() {
            account.note(format!("Sheets not used: {}.", listed(unused)));
        }
        account
    }

    /// To follow "nothing was found", where it may be on a hidden sheet. Empty if none is hidden.
    pub fn hidden_sheets_hint(&self) -> Phrase {
        let hidden: Vec<&Sheet> = self.sheets.iter().filter(|sheet| sheet.is_hidden).collect();
        if hidden.is_empty() {
            return Phrase::default();
        }
        Phrase::from(". A hidden sheet is read only if you choose it")
            .see(Setting::Sheet, "")
            .then(format!(": {}", sheet_names(&hidden)))
    }
}

/// A file's name without its folders, which are nobody else's business.
pub fn base_name(file: &str) -> &str {
    file.rsplit(['/', '\\']).next().unwrap_or(file)
}

fn read_sheets(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Sheet>> {
    limits::check_file(bytes.len())?;
    let mut sheets = match workbook::read(bytes)? {
        Some(sheets) => sheets,
        None => vec![delimited::read(bytes, options.encoding.as_deref())?],
    };
    if options.skip_hidden && sheets.iter().any(|sheet| sheet.lacks_formats) {
        return Err(Error::new(
            "hidden rows can be left out only of xlsx: save it as that",
        ));
    }
    if sheets.iter().all(Sheet::is_empty) {
        return Err(Error::new("there are no rows"));
    }
    for sheet in &mut sheets {
        sheet.decimal = options.decimal;
    }
    Ok(sheets)
}

fn describe_unused(sheet: &Sheet) -> String {
    let name = quoted(&sheet.name);
    if sheet.is_hidden {
        format!("{name} (hidden)")
    } else if sheet.is_empty() {
        format!("{name} (no cells)")
    } else {
        name
    }
}

fn sheet_names(sheets: &[&Sheet]) -> String {
    quoted_list(sheets.iter().map(|sheet| &sheet.name))
}

/// Refuses to pick among sheets that each hold `what`.
pub fn several_sheets(what: &str, sheets: &[&Sheet]) -> Error {
    let names = sheet_names(sheets);
    let problem = Phrase::from(format!("the sheets {names} each hold {what}: choose one"));
    Error::saying(problem.see(Setting::Sheet, "NAME"))
}
