//! Finds the sheet that holds survival, and reads it.

use std::slice;

use super::columns::SURVIVAL_ROLES;
use super::{published, records};
use crate::analysis::survival::observed::Group;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::account::Account;
use crate::import::file::outline::{check_names, list_columns};
use crate::import::file::sheet::Sheet;
use crate::import::file::source::{NamedFile, Source, several_sheets};
use crate::import::options::ReadOptions;
use crate::import::table::Table;
use crate::import::table::header::Header;
use crate::limits;

/// More groups than this are no stages.
const MOST_GROUPS: usize = 24;

/// What a file says of survival.
#[derive(Debug, Clone, PartialEq)]
pub struct SurvivalReading {
    pub groups: Vec<Group>,
    pub account: Account,
}

impl SurvivalReading {
    /// Reads records or published survival, whichever the file holds.
    pub fn new(file: &NamedFile, options: &ReadOptions) -> Result<Self> {
        options.check_roles(&SURVIVAL_ROLES)?;
        let sources = Source::open_all(slice::from_ref(file), options)?;
        check_names(&sources, options)?;
        let reading = Self::of(&sources[0], options).map_err(|error| error.in_file(&file.name))?;
        reading.account.check_applied(options)?;
        Ok(reading)
    }

    fn of(source: &Source, options: &ReadOptions) -> Result<Self> {
        let sheets = source.offered_sheets(options).into_iter();
        let mut headers: Vec<Header> = sheets.filter_map(|sheet| header(sheet, options)).collect();
        let sheets: Vec<&Sheet> = headers.iter().map(|header| header.sheet).collect();
        if sheets.len() > 1 {
            return Err(several_sheets("survival", &sheets));
        }
        let header = headers
            .pop()
            .ok_or_else(|| no_known_headings(source, options))?;

        let mut table = Table::new(header)?;
        let mut groups = match records::is_header(&table.header) {
            true => records::read(&mut table)?,
            false => published::read(&mut table, &source.name)?,
        };
        if groups.is_empty() {
            return Err(no_known_headings(source, options));
        }
        limits::check("the number of stages", groups.len(), 1, MOST_GROUPS)?;
        if records::is_header(&table.header) {
            // Patients come in no order.
            groups.sort_by(|one, other| one.name.cmp(&other.name));
        }
        let mut account = table.close(&source.name);
        account.append(source.unused_sheets(&sheets));
        Ok(Self { groups, account })
    }
}

fn header<'a>(sheet: &'a Sheet, options: &'a ReadOptions) -> Option<Header<'a>> {
    let mut candidates = Header::candidates(sheet, options);
    candidates.find(|header| header.width() > 1 && published::is_header(header))
}

fn no_known_headings(source: &Source, options: &ReadOptions) -> Error {
    let problem = Phrase::from(format!(
        "no survival was found: records need time and status; published survival needs year and \
         survival, or a column for each stage or year. The columns seem to be {}: say which \
         is which",
        list_columns(source, options)
    ));
    Error::saying(
        problem
            .see(Setting::Column, "time=HEADING")
            .then(source.hidden_sheets_hint()),
    )
}
