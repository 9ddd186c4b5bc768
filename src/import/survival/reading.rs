//! Finds the sheet that holds survival, and reads it.

use std::slice;

use super::columns::{SURVIVAL, SURVIVAL_ROLES};
use super::{published, records};
use crate::analysis::survival::comparison::Comparison;
use crate::analysis::survival::observed::{Group, Observed, step_at};
use crate::analysis::survival::stages::rank_of;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::account::Account;
use crate::import::file::{NamedFile, Sheet};
use crate::import::listing::quoted;
use crate::import::options::ReadOptions;
use crate::import::reader::{self, Attempt, Reader};
use crate::import::table::{Header, Table};
use crate::limits;

const NEEDED: &str = "no survival was found: records need time and status; published survival \
                      needs year and survival, or a column for each stage or year";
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
        Self::attempt(file, options).result
    }

    /// The same, with what the user can correct.
    pub fn attempt(file: &NamedFile, options: &ReadOptions) -> Attempt<Self> {
        let attempt = reader::read(slice::from_ref(file), options, &SURVIVAL_ROLES, read_file);
        attempt.and_then(|(groups, all_causes), account| {
            Ok(Self {
                groups,
                all_causes,
                account,
            })
        })
    }

    /// Fits the curves. `patients` is the number behind each published one, if that is known.
    pub fn fit(&self, source: &str, patients: Option<usize>) -> Result<Comparison> {
        Ok(Comparison {
            all_causes: self.all_causes,
            ..Comparison::new(source, &self.groups, patients)?
        })
    }
}

/// Its groups, and whether their deaths are of every cause.
fn read_file(reader: &mut Reader) -> Result<(Vec<Group>, bool)> {
    let source = &reader.sources[0];
    let none = |reader: &Reader| reader.no_table(source, NEEDED, "time=HEADING");
    let header = reader.only_sheet(source, "survival", header)?;
    let header = header.ok_or_else(|| none(reader))?;
    let (groups, all_causes) = reader.table(source, Table::new(header), |table| {
        let (groups, all_causes) = match records::is_header(&table.header) {
            true => records::read(table)?,
            false => published::read(table, &source.name)?,
        };
        limits::check("the number of stages", groups.len(), 0, MOST_GROUPS)?;
        check_order_of_stages(table, &groups)?;
        Ok((groups, all_causes))
    })?;
    if groups.is_empty() {
        return Err(none(reader));
    }
    Ok((groups, all_causes))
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
