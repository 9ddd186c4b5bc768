//! A population's figures for a fit, from all of a user's files.

use super::gathering::{Found, Known, gather};
use super::measure::{COUNTRY_ROLES, Purpose};
use super::places::MIXED_PLACES;
use super::pooled::Pooled;
use super::question::Question;
use crate::error::Result;
use crate::import::account::Account;
use crate::import::file::NamedFile;
use crate::import::mapping::Mapping;
use crate::import::options::ReadOptions;
use crate::import::reader;
use crate::study::figures::country::{Figures, Quantity};

/// What was made of some files. Its questions are there even where reading failed.
#[derive(Debug, Clone, PartialEq)]
pub struct CountryReading {
    /// Refused while any question is open.
    pub figures: Result<Figures>,
    /// Those that have more than one candidate, settled or not.
    pub questions: Vec<Question>,
    pub account: Account,
    pub mapping: Mapping,
    /// The places of the files that hold no such figures.
    pub other_files: Vec<usize>,
}

impl CountryReading {
    /// From all of them together, since one may settle what another leaves open.
    pub fn new(files: &[NamedFile], options: &ReadOptions, known: Known) -> Self {
        let (mut questions, mut other_files) = Default::default();
        let attempt = reader::read(files, options, &COUNTRY_ROLES, |reader| {
            reader.names_files = true;
            let gathered = gather(reader, Purpose::Fit, known);
            (questions, other_files) = (gathered.questions, gathered.other_files);
            let mut figures = Figures {
                place: gathered.place,
                ..Figures::default()
            };
            let mut tables = gathered.tables?;
            // A life table's people are the population only where nothing else is.
            let mut series = tables.iter().flat_map(|table| &table.series);
            if known.people.is_none() && series.all(|it| it.given.quantity != Quantity::People) {
                tables
                    .iter_mut()
                    .for_each(|it| it.series.append(&mut it.exposure));
            }
            for table in tables {
                let file = &table.source.name;
                append(&mut figures, table).map_err(|error| error.in_file(file))?;
            }
            Ok(figures)
        });
        Self {
            figures: attempt.result,
            questions,
            account: attempt.account,
            mapping: attempt.mapping,
            other_files,
        }
    }

    /// The one caution that a plan keeps. The others are about columns and units, and help only
    /// someone who has the files.
    pub fn caution_about_places(&self) -> Option<String> {
        let mut cautions = self.account.cautions.iter().map(ToString::to_string);
        cautions.find(|caution| caution.starts_with(MIXED_PLACES))
    }
}

fn append(figures: &mut Figures, table: Found) -> Result<()> {
    let series = table.series.iter().map(Pooled::modelled);
    figures.append(Figures {
        series: series.collect::<Result<_>>()?,
        summaries: table.summaries,
        ..Figures::default()
    })
}
