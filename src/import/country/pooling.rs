//! From the cells of one measure and sex to a series: a year's worth, in plain units.

use std::collections::BTreeMap;
use std::ops::Range;

use super::choice::Choices;
use super::measure::Measure;
use super::tiling::{self, NO_END};
use super::wish::Topic;
use crate::analysis::country::life_table::death_rate;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::account::Account;
use crate::import::file::sheet::Row;
use crate::import::listing::listed;
use crate::import::table::Table;
use crate::import::text::ages::Ages;
use crate::limits::{self, AGES};
use crate::study::Sex;
use crate::study::figures::Observation;
use crate::study::figures::country::{AgeSeries, Band, Origin, Quantity};

/// Mortality that never passes this, and states no unit, is per person and not per 100,000.
const MOST_PER_PERSON: f64 = 1.5;
/// Mortality that passes this, per person-year, is from all causes.
const MOST_FROM_CANCER: f64 = 0.02;
/// Small populations have rates above 1 at the oldest ages.
const HIGHEST_DEATH_RATE: f64 = 10.0;

/// The cells of one measure and sex.
pub struct Group<'a> {
    pub measure: Measure,
    pub sex: Option<Sex>,
    /// Whether the file or the user stated a unit, which has been applied.
    pub has_unit: bool,
    /// One for each place, year and site that is read.
    pub by_ages: BTreeMap<Ages, Vec<Entry<'a>>>,
}

/// One number, and where it stands.
pub struct Entry<'a> {
    pub row: Row<'a>,
    pub column: usize,
    pub value: f64,
}

/// What holds for every series of a table.
pub struct Pooling {
    origin: Origin,
    places: usize,
    sites: usize,
    /// Whether it has cases or deaths of the cancer, so that its people are those behind them.
    is_of_registry: bool,
    has_diagnoses: bool,
}

impl Group<'_> {
    fn highest(&self) -> f64 {
        let entries = self.by_ages.values().flatten();
        entries.map(|entry| entry.value).fold(0.0, f64::max)
    }
}

impl Pooling {
    /// `is_of_registry` says whether the headings alone show it to be a registry's.
    pub fn new(table: &Table, choices: &Choices, groups: &[Group], is_of_registry: bool) -> Self {
        let has_diagnoses = groups.iter().any(|group| group.measure.is_of_diagnoses());
        let mut pooling = Self {
            origin: choices.origin(&table.header.sheet.name),
            places: choices.pooled(Topic::Place),
            sites: choices.pooled(Topic::Site),
            is_of_registry: is_of_registry || has_diagnoses,
            has_diagnoses,
        };
        let is_of_cancer = |group| {
            matches!(
                pooling.quantity(group),
                Quantity::Deaths | Quantity::Mortality
            )
        };
        pooling.is_of_registry |= groups.iter().any(is_of_cancer);
        pooling
    }

    /// One for each group.
    pub fn series(&self, groups: &[Group], account: &mut Account) -> Result<Vec<AgeSeries>> {
        let mut series = Vec::new();
        let mut notes = Vec::new();
        for group in groups {
            let quantity = self.quantity(group);
            let whose = group.sex.map(|sex| format!(" of {}", sex.people()));
            let what = format!("{}{}", group.measure.name(), whose.unwrap_or_default());
            let bands = self
                .bands(group, &mut notes)
                .map_err(|error| error.at(what))?;
            if group.measure == Measure::Mortality && quantity == Quantity::DeathRate {
                notes.push(
                    "This mortality is too high for the cancer, and was read as a life \
                        table's rates."
                        .into(),
                );
            }
            series.push(AgeSeries {
                quantity,
                sex: group.sex,
                bands,
                origin: self.origin.clone(),
            });
        }
        for note in notes.into_iter().collect::<indexmap::IndexSet<String>>() {
            account.note(note);
        }
        Ok(series)
    }

    fn quantity(&self, group: &Group) -> Quantity {
        let is_high = group.highest() * self.factor(group) > MOST_FROM_CANCER;
        match group.measure {
            Measure::Chance | Measure::DeathRate => Quantity::DeathRate,
            Measure::Mortality if is_high && !self.has_diagnoses => Quantity::DeathRate,
            Measure::Mortality => Quantity::Mortality,
            Measure::People if self.is_of_registry => Quantity::PeopleCovered,
            Measure::People => Quantity::People,
            Measure::Cases => Quantity::Cases,
            Measure::Deaths => Quantity::Deaths,
            Measure::Incidence => Quantity::Incidence,
        }
    }

    /// What a group's numbers are multiplied by, to be per person.
    fn factor(&self, group: &Group) -> f64 {
        let is_per_100_000 = match group.measure {
            _ if group.has_unit => false,
            Measure::Incidence => true,
            Measure::Mortality => self.has_diagnoses || group.highest() > MOST_PER_PERSON,
            _ => false,
        };
        if is_per_100_000 {
            1.0 / Observation::PER
        } else {
            1.0
        }
    }

    fn bands(&self, group: &Group, notes: &mut Vec<String>) -> Result<Vec<Band>> {
        let all: Vec<Ages> = group.by_ages.keys().copied().collect();
        let entries: Vec<&Vec<Entry>> = group.by_ages.values().collect();
        let is_by_single_age = all
            .windows(2)
            .all(|pair| pair[1].first == pair[0].first + 1);
        let may_be_open = match self.quantity(group) {
            Quantity::DeathRate => group.measure != Measure::Chance && !is_by_single_age,
            _ => true,
        };
        let spans = tiling::spans(&all, may_be_open)?;
        let chosen = tiling::finest(&spans)?;
        let unused = (0..spans.len()).filter(|place| !chosen.contains(place));
        let unused = listed(unused.map(|place| in_words(&spans[place])));
        if !unused.is_empty() {
            notes.push(format!(
                "Ages not used, since other bands cover them: {unused}."
            ));
        }

        let mut bands: Vec<Band> = Vec::new();
        for place in chosen {
            let span = &spans[place];
            let mut value = self.mean(group, entries[place], span)? * self.factor(group);
            if group.measure == Measure::Chance {
                // Everyone dies in the last band, which says nothing of how fast.
                if span.end == NO_END || value >= 1.0 {
                    break;
                }
                value = death_rate(value) / span.len() as f64;
            }
            match bands.last_mut() {
                Some(oldest) if span.start >= AGES && group.measure.is_count() => {
                    oldest.value += value
                }
                _ if span.start >= AGES => {}
                _ => bands.push(Band {
                    ages: span.start..span.end.min(AGES),
                    value,
                }),
            }
        }
        if bands.is_empty() {
            return Err(Error::new(
                "there is no figure for any age that is modelled",
            ));
        }
        if group.measure == Measure::Chance && bands.iter().any(|band| band.ages.len() > 1) {
            notes.push("Each chance of death was read as that for its whole band of ages.".into());
        }
        Ok(bands)
    }

    /// The sum over places and sites, and the mean over years.
    fn mean(&self, group: &Group, entries: &[Entry], span: &Range<usize>) -> Result<f64> {
        let measure = group.measure;
        if self.places > 1 && !measure.is_count() {
            return Err(Error::new(
                "the rates of several places cannot be added up: choose one",
            ));
        }
        self.check_count(entries, span)?;
        let most = match measure {
            Measure::Chance => 1.0,
            Measure::DeathRate => HIGHEST_DEATH_RATE,
            _ => limits::POPULATION,
        };
        let mut sum = 0.0;
        for entry in entries {
            let checked = limits::check_number("the number", entry.value, 0.0, most);
            checked.map_err(|error| error.at(entry.row.place(entry.column)))?;
            sum += entry.value;
        }
        // The same people stand beside each site.
        let repeats = if measure == Measure::People {
            self.sites
        } else {
            1
        };
        Ok(sum / (self.origin.years_pooled * repeats) as f64)
    }

    fn check_count(&self, entries: &[Entry], span: &Range<usize>) -> Result<()> {
        let expected = self.places * self.sites * self.origin.years_pooled;
        let ages = in_words(span);
        if entries.len() < expected {
            let problem =
                format!("ages {ages} are missing from some of the years, places or sites");
            return Err(Error::new(problem));
        }
        let Some(extra) = entries.get(expected) else {
            return Ok(());
        };
        let first = entries[0].row.place(entries[0].column);
        let mut problem = Phrase::from(format!("ages {ages} already have a figure, in {first}"));
        if extra.column != entries[0].column {
            problem = problem
                .then(": set one of the two aside")
                .see(Setting::Column, "unused=LETTER");
        }
        Err(Error::saying(problem).at(extra.row.place(extra.column)))
    }
}

fn in_words(span: &Range<usize>) -> String {
    match span.end {
        NO_END => format!("{}+", span.start),
        end => format!("{}-{}", span.start, end - 1),
    }
}
