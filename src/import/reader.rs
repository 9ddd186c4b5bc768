//! The one path that every file takes. It is opened, its tables are handed to the code that knows
//! their kind, and whatever that did not use is listed. A choice that changed nothing is refused.

use std::slice;

use serde::{Deserialize, Serialize};

use super::account::Account;
use super::file::{NamedFile, Row, Sheet, Source, base_name, letter, several_sheets};
use super::listing::quoted_list;
use super::mapping::Mapping;
use super::options::ReadOptions;
use super::table::Table;
use super::text::letters_and_digits;
use crate::error::{Error, Phrase, Result, Setting};

/// What came of reading some files. Its mapping lets the user settle whatever kept them from being
/// read.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Attempt<T> {
    pub result: Result<T>,
    pub account: Account,
    pub mapping: Mapping,
}

impl<T> Attempt<T> {
    /// Makes something more of its result and its account, unless it has failed.
    pub(super) fn and_then<U>(self, make: impl FnOnce(T, Account) -> Result<U>) -> Attempt<U> {
        Attempt {
            result: self.result.and_then(|it| make(it, self.account.clone())),
            account: self.account,
            mapping: self.mapping,
        }
    }
}

/// Some open files, and what has been made of them so far.
#[derive(Clone)]
pub struct Reader<'a> {
    pub sources: &'a [Source],
    pub options: &'a ReadOptions,
    pub account: Account,
    /// Whether each line of the account opens with the name of its file.
    pub names_files: bool,
    /// Whether a choice of rows may name a topic, such as the country, in place of a column.
    pub knows_topics: bool,
    mapping: Mapping,
    sheets_read: Vec<&'a Sheet>,
}

/// Opens the files, and has `work` read them. `roles` are what the user may say that a column is.
pub fn read<T>(
    files: &[NamedFile],
    options: &ReadOptions,
    roles: &[&str],
    work: impl FnOnce(&mut Reader) -> Result<T>,
) -> Attempt<T> {
    let opened = Source::open_all(files, options);
    let sources = opened.as_deref().unwrap_or_default();
    let mut reader = Reader {
        sources,
        options,
        account: Account::default(),
        names_files: files.len() > 1,
        knows_topics: false,
        mapping: Mapping::of(sources, options),
        sheets_read: Vec::new(),
    };
    let result = match &opened {
        Ok(_) => reader.run(roles, work),
        Err(error) => Err(error.clone()),
    };
    Attempt {
        result,
        account: reader.account,
        mapping: reader.mapping,
    }
}

impl<'a> Reader<'a> {
    fn run<T>(&mut self, roles: &[&str], work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let options = self.options;
        options.check_roles(roles)?;
        for name in &options.sheets {
            if self.sources.iter().all(|it| it.sheet(name).is_none()) {
                let known = self.mapping.sheets.iter().map(String::as_str);
                return Err(Error::unknown("sheet", name, known));
            }
        }
        self.check_columns_exist(options.columns.iter().map(|choice| &choice.value))?;
        let result = work(self);
        if !self.knows_topics {
            self.check_columns_exist(options.filters.iter().map(|filter| &filter.name))?;
        }
        let value = result?;
        self.list_unused_sheets();
        self.account.check_applied(options)?;
        Ok(value)
    }

    /// One workbook may have been given twice, for its costs and for its effects.
    fn list_unused_sheets(&mut self) {
        for (place, source) in self.sources.iter().enumerate() {
            let is_same_file = |other: &&Source| other.name == source.name;
            let copies = self.sources.iter().filter(is_same_file);
            let mut read = Vec::from_iter(
                copies
                    .flat_map(|copy| &copy.sheets)
                    .flat_map(Sheet::with_parts),
            );
            read.retain(|sheet| self.has_read(sheet));
            if !read.is_empty() && !self.sources[..place].iter().any(|it| is_same_file(&it)) {
                let unused = self.about(source, source.unused_sheets(&read));
                self.account.append(unused);
            }
        }
    }

    fn check_columns_exist<'n>(&self, mut names: impl Iterator<Item = &'n String>) -> Result<()> {
        let sheets = self.sources.iter().flat_map(|source| &source.sheets);
        match names.find(|name| !sheets.clone().any(|sheet| may_have_column(sheet, name))) {
            Some(name) => {
                let known = self.mapping.roles();
                Err(Error::unknown(
                    "column",
                    name,
                    known.keys().map(String::as_str),
                ))
            }
            None => Ok(()),
        }
    }

    /// Has `work` read a table of one of the files. An error names that file.
    pub fn table<T>(
        &mut self,
        source: &Source,
        table: Result<Table<'a>>,
        work: impl FnOnce(&mut Table<'a>) -> Result<T>,
    ) -> Result<T> {
        let in_file = |error: Error| error.in_file(&source.name);
        let mut table = table.map_err(in_file)?;
        let result = work(&mut table);
        self.mapping.record(&source.name, &table, result.is_ok());
        let value = result.map_err(in_file)?;
        self.sheets_read.push(table.header.sheet);
        let account = self.about(source, table.close(&source.name));
        self.account.append(account);
        Ok(value)
    }

    fn about(&self, source: &Source, account: Account) -> Account {
        match self.names_files {
            true => account.about(base_name(&source.name)),
            false => account,
        }
    }

    /// Whether a table was read from this sheet.
    pub fn has_read(&self, sheet: &Sheet) -> bool {
        self.sheets_read.iter().any(|read| sheet.is(read))
    }

    /// The same for any sheet of a file.
    pub fn has_read_some_of(&self, source: &Source) -> bool {
        source.sheets.iter().any(|sheet| self.has_read(sheet))
    }

    /// What `find` makes of the one sheet that holds `what`, if any does.
    pub fn only_sheet<T>(
        &self,
        source: &'a Source,
        what: &str,
        find: impl Fn(&'a Sheet, &'a ReadOptions) -> Option<T>,
    ) -> Result<Option<T>> {
        let offered = source.offered_sheets(self.options).into_iter();
        let found = offered.filter_map(|sheet| Some((sheet, find(sheet, self.options)?)));
        let (sheets, mut found): (Vec<&Sheet>, Vec<T>) = found.unzip();
        if sheets.len() > 1 {
            return Err(several_sheets(what, &sheets).in_file(&source.name));
        }
        Ok(found.pop())
    }

    /// Refuses a file that has no table with the headings that are `needed`. `example` gives a
    /// column a role.
    pub fn no_table(&self, source: &Source, needed: &str, example: &str) -> Error {
        let columns = Mapping::of(slice::from_ref(source), self.options).roles();
        let columns = quoted_list(columns.keys());
        let problem = format!("{needed}. The columns seem to be {columns}: say which is which");
        let problem = Phrase::from(problem).see(Setting::Column, example);
        Error::saying(problem.then(source.hidden_sheets_hint())).in_file(&source.name)
    }
}

/// Whether `name` is that of a cell near the top, or the letter of a column.
fn may_have_column(sheet: &Sheet, name: &str) -> bool {
    // A heading that spans two rows is named by its lower cell, and then its upper one in brackets.
    let lower_cell = name.split(" (").next().unwrap_or(name);
    let wanted = [letters_and_digits(name), letters_and_digits(lower_cell)];
    let mut cells = sheet.head().flat_map(Row::filled_cells);
    let width = sheet.head().map(Row::width).max().unwrap_or(0);
    cells.any(|cell| wanted.contains(&letters_and_digits(cell)))
        || (0..width).any(|column| letter(column) == name)
}
