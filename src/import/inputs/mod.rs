//! An author's own figures: parameters, a life table, a population, calibration targets.

mod ages;
mod by_age;
mod life_table;
mod parameters;
mod targets;

use std::collections::HashMap;

pub use parameters::PARAMETER_COLUMNS;

use crate::error::{Error, Phrase, Result};
use crate::import::account::Account;
use crate::import::file::outline::{Outline, check_names};
use crate::import::file::sheet::Sheet;
use crate::import::file::source::{Source, several_sheets};
use crate::import::listing::{listed, quoted};
use crate::import::options::{ReadOptions, UNUSED};
use crate::import::table::Table;
use crate::import::table::header::Header;
use crate::model;
use crate::study::Study;

/// What the user can say that a column of inputs is.
#[rustfmt::skip]
pub const INPUT_ROLES: [&str; 29] = [
    "key", "value", "label", "unit", "low", "high", "distribution", "se", "cv", "evidence", "source",
    "age", "probability", "rate", "people", "male", "female", "sex",
    "measure", "strategy", "from_age", "to_age", "stage", "site", "lesion", "test", "per", "scale",
    UNUSED,
];

/// A study with some files' figures in it, not yet taken up. The original is untouched, so it is all or nothing.
#[derive(Debug, Clone, PartialEq)]
pub struct Import {
    pub study: Study,
    /// What was read and what was not, in words, to be shown before it is applied.
    pub understood: Vec<Phrase>,
}

/// What a sheet's headings say that it holds.
#[derive(Clone, Copy)]
enum Kind {
    Parameters,
    Targets,
    ByAge,
}

impl Import {
    /// Takes each file, given by its name and content, in turn.
    pub fn read(study: &Study, files: &[(String, Vec<u8>)], options: &ReadOptions) -> Result<Self> {
        options.check_roles(&INPUT_ROLES)?;
        let sources = Source::open_all(files, options)?;
        check_names(&sources, options)?;
        let mut import = Self {
            study: study.clone(),
            understood: Vec::new(),
        };
        let mut account = Account::default();
        for source in &sources {
            import
                .take(source, options, &mut account)
                .map_err(|error| error.at(&source.name))?;
        }
        account.check_applied(options)?;
        Ok(import)
    }

    /// What there is to choose from in files, whether or not they can be imported.
    pub fn outline(files: &[(String, Vec<u8>)], options: &ReadOptions) -> Outline {
        Source::open_all(files, options)
            .map_or(Outline::default(), |sources| Outline::of(&sources, options))
    }

    fn note(&mut self, line: impl Into<Phrase>) {
        self.understood.push(line.into());
    }

    fn take(
        &mut self,
        source: &Source,
        options: &ReadOptions,
        account: &mut Account,
    ) -> Result<()> {
        let origin = format!("Imported from {}", source.name);
        let mut read = Vec::new();
        // A later sheet must not overwrite an earlier one unseen.
        let mut suppliers: HashMap<String, &Sheet> = HashMap::new();
        for sheet in source.offered_sheets(options) {
            let Some((kind, header)) = recognise(sheet, options) else {
                continue;
            };
            let mut table = Table::new(header)?;
            let supplied = match kind {
                Kind::Parameters => self.parameters(&mut table)?,
                Kind::Targets => vec![self.targets(&mut table, &origin)?],
                Kind::ByAge => vec![self.by_age(&mut table, &origin)?],
            };
            for what in supplied {
                if let Some(earlier) = suppliers.insert(what.clone(), sheet) {
                    return Err(several_sheets(&what, &[earlier, sheet]));
                }
            }
            account.append(table.close(&source.name));
            self.understood.append(&mut account.lines);
            read.push(sheet);
        }
        if read.is_empty() {
            return Err(no_known_headings(source, options));
        }
        account.append(source.unused_sheets(&read));
        self.understood.append(&mut account.lines);
        model::check(&self.study)
    }
}

fn recognise<'a>(sheet: &'a Sheet, options: &'a ReadOptions) -> Option<(Kind, Header<'a>)> {
    let is_kind = |kind: Kind, header: &Header| match kind {
        Kind::Parameters => parameters::is_header(header),
        Kind::Targets => targets::is_header(header),
        Kind::ByAge => by_age::is_header(header),
    };
    // Targets go first: they may have a column of names, which would pass for the keys of parameters.
    for kind in [Kind::Targets, Kind::Parameters, Kind::ByAge] {
        if let Some(header) =
            Header::candidates(sheet, options).find(|header| is_kind(kind, header))
        {
            return Some((kind, header));
        }
    }
    None
}

fn no_known_headings(source: &Source, options: &ReadOptions) -> Error {
    let columns = Outline::of(std::slice::from_ref(source), options).columns;
    Error::new(format!(
        "no known headings: parameters need key and value; a life table, age and probability; a population, age and \
         people; calibration targets, measure and value. The columns seem to be {}: say which is which \
         (--column value=HEADING){}",
        listed(columns.iter().map(|column| quoted(column))),
        source.hidden_sheets_hint()
    ))
}
