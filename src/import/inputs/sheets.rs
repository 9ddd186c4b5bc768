//! Recognises each sheet of a user's files by its headings, and hands it to its reader.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::import::Import;
use super::{by_age, parameters, targets};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::account::Account;
use crate::import::file::outline::{Outline, check_names, list_columns};
use crate::import::file::sheet::Sheet;
use crate::import::file::source::{NamedFile, Source, several_sheets};
use crate::import::options::{ReadOptions, UNUSED};
use crate::import::table::Table;
use crate::import::table::header::Header;
use crate::model;
use crate::study::Study;

/// What the user can say that a column of inputs is.
#[rustfmt::skip]
pub const INPUT_ROLES: [&str; 29] = [
    // Parameters.
    "key", "value", "label", "unit", "low", "high", "distribution", "se", "cv", "evidence",
    "source",
    // Life tables and populations.
    "age", "probability", "rate", "people", "male", "female", "sex",
    // Calibration targets.
    "measure", "strategy", "from_age", "to_age", "stage", "site", "lesion", "test", "per", "scale",
    UNUSED,
];

/// What a sheet's headings say that it holds.
#[derive(Clone, Copy)]
enum Kind {
    Targets,
    Parameters,
    /// A life table or a population.
    ByAge,
}

impl Kind {
    /// Targets go first: they may have a column of names, which would pass for the keys of
    /// parameters.
    const ALL: [Self; 3] = [Self::Targets, Self::Parameters, Self::ByAge];

    fn fits(self, header: &Header) -> bool {
        match self {
            Self::Targets => targets::is_header(header),
            Self::Parameters => parameters::is_header(header),
            Self::ByAge => by_age::is_header(header),
        }
    }

    /// Puts a table's figures into the study, and names each thing that they replace. `origin` is
    /// what the study gives as their source.
    fn read(self, import: &mut Import, table: &mut Table, origin: &str) -> Result<Vec<String>> {
        match self {
            Self::Targets => Ok(vec![targets::read(import, table, origin)?.to_string()]),
            Self::Parameters => parameters::read(import, table),
            Self::ByAge => Ok(vec![by_age::read(import, table, origin)?.to_string()]),
        }
    }
}

impl Import {
    /// Takes each file, given by its name and content, in turn.
    pub fn read(study: &Study, files: &[NamedFile], options: &ReadOptions) -> Result<Self> {
        options.check_roles(&INPUT_ROLES)?;
        let sources = Source::open_all(files, options)?;
        check_names(&sources, options)?;
        let mut import = Self {
            study: study.clone(),
            understood: Vec::new(),
            replaced: Vec::new(),
        };
        let mut account = Account::default();
        let mut given_by: HashMap<String, &str> = HashMap::new();
        for source in &sources {
            let read = import.read_file(source, options, &mut account);
            for what in read.map_err(|error| error.in_file(&source.name))? {
                import.replaced.push(what.clone());
                if let Some(earlier) = given_by.insert(what.clone(), &source.name) {
                    let later = &source.name;
                    import.note(format!(
                        "Both {earlier} and {later} give {what}: the later counts."
                    ));
                }
            }
        }
        account.check_applied(options)?;
        Ok(import)
    }

    /// What there is to choose from in files, whether or not they can be imported.
    pub fn outline(files: &[NamedFile], options: &ReadOptions) -> Outline {
        match Source::open_all(files, options) {
            Ok(sources) => Outline::of(&sources, options),
            Err(_) => Outline::default(),
        }
    }

    /// Names each thing that the file replaces.
    fn read_file(
        &mut self,
        source: &Source,
        options: &ReadOptions,
        account: &mut Account,
    ) -> Result<Vec<String>> {
        let origin = format!("Imported from {}", source.name);
        let mut sheets_read = Vec::new();
        // A later sheet must not overwrite an earlier one unseen.
        let mut replaced_by: IndexMap<String, &Sheet> = IndexMap::new();
        for sheet in source.offered_sheets(options) {
            let Some((kind, header)) = recognise(sheet, options) else {
                continue;
            };
            let mut table = Table::new(header)?;
            for what in kind.read(self, &mut table, &origin)? {
                if let Some(earlier) = replaced_by.insert(what.clone(), sheet) {
                    return Err(several_sheets(&what, &[earlier, sheet]));
                }
            }
            let table_account = table.close(&source.name);
            self.understood.extend_from_slice(&table_account.lines);
            account.append(table_account);
            sheets_read.push(sheet);
        }
        if sheets_read.is_empty() {
            return Err(no_known_headings(source, options));
        }
        let unused = source.unused_sheets(&sheets_read);
        self.understood.extend(unused.lines);
        model::check(&self.study)?;
        Ok(replaced_by.into_keys().collect())
    }
}

/// Whether a file has a sheet of parameters.
pub fn holds_parameters(source: &Source, options: &ReadOptions) -> bool {
    let mut sheets = source.offered_sheets(options).into_iter();
    sheets.any(|sheet| matches!(recognise(sheet, options), Some((Kind::Parameters, _))))
}

/// What a sheet holds, and the header that says so.
fn recognise<'a>(sheet: &'a Sheet, options: &'a ReadOptions) -> Option<(Kind, Header<'a>)> {
    for kind in Kind::ALL {
        for header in Header::candidates(sheet, options) {
            if kind.fits(&header) {
                return Some((kind, header));
            }
        }
    }
    None
}

fn no_known_headings(source: &Source, options: &ReadOptions) -> Error {
    let problem = Phrase::from(format!(
        "no known headings: parameters need key and value; a life table, age and probability; a \
         population, age and people; calibration targets, measure and value. The columns seem to \
         be {}: say which is which",
        list_columns(source, options)
    ))
    .see(Setting::Column, "value=HEADING")
    .then(source.hidden_sheets_hint());
    Error::saying(problem)
}
