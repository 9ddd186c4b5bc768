//! Finds the sheet that holds survival, and reads it.

use std::slice;

use super::columns::{SURVIVAL, SURVIVAL_ROLES};
use super::{published, records};
use crate::analysis::survival::comparison::Comparison;
use crate::analysis::survival::observed::{Group, Observed, step_at};
use crate::analysis::survival::stages::rank_of;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::account::Account;
use crate::import::file::outline::{check_names, list_columns};
use crate::import::file::sheet::Sheet;
use crate::import::file::source::{NamedFile, Source, several_sheets};
use crate::import::listing::quoted;
use crate::import::options::ReadOptions;
use crate::import::table::Table;
use crate::import::table::codes::Code;
use crate::import::table::header::Header;
use crate::limits;

/// More groups than this are no stages.
const MOST_GROUPS: usize = 24;
/// Neighbouring stages can change places, as IIC and IIIA do. Those this far apart cannot.
const FAR_APART: usize = 2;
/// In standard errors: a gap between two stages that chance does not explain.
const CLEARLY: f64 = 2.5;
/// Few, so that only a wide gap between published figures counts.
const PATIENTS_IF_PUBLISHED: f64 = 100.0;

/// What a file says of survival.
#[derive(Debug, Clone, PartialEq)]
pub struct SurvivalReading {
    pub groups: Vec<Group>,
    /// Whether it says that the deaths are of every cause.
    pub all_causes: bool,
    pub account: Account,
}

impl SurvivalReading {
    /// Reads records or published survival, whichever the file holds.
    pub fn new(file: &NamedFile, options: &ReadOptions) -> Result<Self> {
        Self::with_codes(file, options, &mut Vec::new())
    }

    /// The same. It fills `codes` even where it fails, since the user may have to settle them.
    pub fn with_codes(
        file: &NamedFile,
        options: &ReadOptions,
        codes: &mut Vec<Code>,
    ) -> Result<Self> {
        options.check_roles(&SURVIVAL_ROLES)?;
        let sources = Source::open_all(slice::from_ref(file), options)?;
        check_names(&sources, options)?;
        let reading =
            Self::of(&sources[0], options, codes).map_err(|error| error.in_file(&file.name))?;
        reading.account.check_applied(options)?;
        Ok(reading)
    }

    /// Fits the curves. `patients` is the number behind each published one, if that is known.
    pub fn fit(&self, source: &str, patients: Option<usize>) -> Result<Comparison> {
        Ok(Comparison {
            all_causes: self.all_causes,
            ..Comparison::new(source, &self.groups, patients)?
        })
    }

    fn of(source: &Source, options: &ReadOptions, codes: &mut Vec<Code>) -> Result<Self> {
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
        let read = match records::is_header(&table.header) {
            true => records::read(&mut table),
            false => published::read(&mut table, &source.name),
        };
        codes.append(&mut table.codes);
        let (groups, all_causes) = read?;
        if groups.is_empty() {
            return Err(no_known_headings(source, options));
        }
        limits::check("the number of stages", groups.len(), 1, MOST_GROUPS)?;
        check_order_of_stages(&mut table, &groups)?;
        let mut account = table.close(&source.name);
        account.append(source.unused_sheets(&sheets));
        Ok(Self {
            groups,
            all_causes,
            account,
        })
    }
}

fn header<'a>(sheet: &'a Sheet, options: &'a ReadOptions) -> Option<Header<'a>> {
    let mut candidates = Header::candidates(sheet, options);
    candidates.find(|header| {
        header.width() > 1 && (published::is_header(header) || records::is_header(header))
    })
}

/// Refuses an early stage that does clearly worse than a late one, unless the user has said what
/// the figures mean.
fn check_order_of_stages(table: &mut Table, groups: &[Group]) -> Result<()> {
    let ranked = groups
        .iter()
        .filter_map(|it| Some((rank_of(&it.name)?, it)));
    let ranked = Vec::from_iter(ranked);
    let mut pairs = ranked
        .iter()
        .flat_map(|early| ranked.iter().map(move |late| (early, late)));
    let Some(((_, early), (_, late))) = pairs.find(|((rank, early), (late_rank, late))| {
        rank + FAR_APART <= *late_rank && dies_clearly_more(&early.observed, &late.observed)
    }) else {
        return Ok(());
    };
    let problem = Phrase::from(format!(
        "{} has far more deaths than {}, which is the later stage",
        quoted(&early.name),
        quoted(&late.name)
    ));
    if !table.header.options.values.is_empty() || table.has_stated_unit(SURVIVAL.id) {
        table.account.caution(problem.then("."));
        return Ok(());
    }
    Err(Error::saying(match early.observed.counts() {
        Some(_) => problem
            .then(". Say which code is death")
            .see(Setting::Value, "dead=CODE"),
        None => problem
            .then(". Say whether these are shares alive, or yearly chances of death")
            .see(Setting::Unit, "survival=alive, or deaths"),
    }))
}

fn dies_clearly_more(one: &Observed, other: &Observed) -> bool {
    let last = |it: &Observed| it.points().last().map_or(0.0, |point| point.years);
    let years = last(one).min(last(other));
    let [(share, patients), (other_share, others)] = [one, other].map(|it| match it.counts() {
        Some((patients, deaths)) => (deaths as f64 / patients as f64, patients as f64),
        None => (1.0 - step_at(&it.points(), years), PATIENTS_IF_PUBLISHED),
    });
    let pooled = (share * patients + other_share * others) / (patients + others);
    let error = (pooled * (1.0 - pooled) * (patients.recip() + others.recip())).sqrt();
    share - other_share > CLEARLY * error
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
