//! Recognises each sheet of a user's files by its headings, and hands it to its reader.

use indexmap::IndexMap;

use super::import::{Import, imported_from};
use super::{by_age, parameters, targets};
use crate::error::Result;
use crate::import::country::{Known, Purpose, gather};
use crate::import::file::{NamedFile, Sheet, Source, several_sheets};
use crate::import::options::{ReadOptions, UNUSED};
use crate::import::reader::{self, Attempt, Reader};
use crate::import::table::{Header, Table};
use crate::model;
use crate::study::Study;

/// What the user can say that a column of inputs is.
#[rustfmt::skip]
pub const INPUT_ROLES: [&str; 31] = [
    // Parameters.
    "key", "value", "label", "unit", "low", "high", "distribution", "se", "cv", "evidence",
    "source",
    // Life tables and populations.
    "age", "probability", "rate", "survivors", "expectancy", "people", "male", "female", "sex",
    // Calibration targets.
    "measure", "strategy", "from_age", "to_age", "stage", "site", "lesion", "test", "per", "scale",
    UNUSED,
];

const NEEDED: &str = "no known headings: parameters need key and value; a life table, age and \
                      probability; a population, age and people; calibration targets, measure and \
                      value";

/// What a sheet's headings say that it holds, unless it is by age.
#[derive(Clone, Copy)]
enum Kind {
    Targets,
    Parameters,
}

/// The file and the sheet that last gave each thing.
type GivenBy<'a> = IndexMap<String, (&'a Source, &'a Sheet)>;

impl Import {
    /// Takes each file, given by its name and content, in turn.
    pub fn read(study: &Study, files: &[NamedFile], options: &ReadOptions) -> Result<Self> {
        Self::attempt(study, files, options).result
    }

    /// The same, with what the user can correct.
    pub fn attempt(study: &Study, files: &[NamedFile], options: &ReadOptions) -> Attempt<Self> {
        let attempt = reader::read(files, options, &INPUT_ROLES, |reader| {
            Self::of(study, reader)
        });
        attempt.and_then(|mut import, account| {
            import.understood.extend(account.lines);
            Ok(import)
        })
    }

    fn of(study: &Study, reader: &mut Reader) -> Result<Self> {
        let mut import = Self {
            study: study.clone(),
            understood: Vec::new(),
            replaced: Vec::new(),
        };
        let mut given_by = GivenBy::new();
        for source in reader.sources {
            import.read_file(reader, source, &mut given_by)?;
        }
        import.replaced = given_by.into_keys().collect();

        let gathered = gather(reader, Purpose::Study, Known::default());
        let mut others = gathered.other_files.iter().map(|&it| &reader.sources[it]);
        if let Some(source) = others.find(|source| !reader.has_read_some_of(source)) {
            return Err(reader.no_table(source, NEEDED, "value=HEADING"));
        }
        by_age::replace(&mut import, &gathered.tables?)?;
        model::check(&import.study)?;
        Ok(import)
    }

    /// Its parameters and its targets.
    fn read_file<'a>(
        &mut self,
        reader: &mut Reader<'a>,
        source: &'a Source,
        given_by: &mut GivenBy<'a>,
    ) -> Result<()> {
        let origin = imported_from(&source.name);
        for sheet in source.offered_sheets(reader.options) {
            let Some((kind, header)) = recognise(sheet, reader.options) else {
                continue;
            };
            let given = reader.table(source, Table::new(header), |table| match kind {
                Kind::Targets => Ok(vec![targets::read(self, table, &origin)?.to_string()]),
                Kind::Parameters => parameters::read(self, table),
            })?;
            for what in given {
                match given_by.insert(what.clone(), (source, sheet)) {
                    // A later sheet must not overwrite an earlier one unseen.
                    Some((file, earlier)) if std::ptr::eq(file, source) => {
                        return Err(several_sheets(&what, &[earlier, sheet]).in_file(&source.name));
                    }
                    Some((earlier, _)) => self.note_overwritten(earlier, source, &what),
                    None => {}
                }
            }
        }
        model::check(&self.study).map_err(|error| error.in_file(&source.name))
    }
}

/// Whether a file has a sheet of parameters.
pub fn holds_parameters(source: &Source, options: &ReadOptions) -> bool {
    let mut sheets = source.offered_sheets(options).into_iter();
    sheets.any(|sheet| matches!(recognise(sheet, options), Some((Kind::Parameters, _))))
}

/// What a sheet holds, and the header that says so. Targets go first: they may have a column of
/// names, which would pass for the keys of parameters.
fn recognise<'a>(sheet: &'a Sheet, options: &'a ReadOptions) -> Option<(Kind, Header<'a>)> {
    let find = |kind, fits: fn(&Header) -> bool| {
        Some((kind, Header::candidates(sheet, options).find(fits)?))
    };
    find(Kind::Targets, targets::is_header)
        .or_else(|| find(Kind::Parameters, parameters::is_header))
}
