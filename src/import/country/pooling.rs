//! From the cells of one measure and sex to a series: a year's worth, in plain units.

use std::ops::Range;

use indexmap::IndexSet;

use super::checks;
use super::choice::Choices;
use super::clues::Clues;
use super::group::{Entry, Group};
use super::measure::{Form, Measure};
use super::period::YearsSummed;
use super::pooled::{Pooled, is_wide};
use super::tiling::{self, NO_END};
use super::wish::Topic;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::listing::listed;
use crate::import::table::Table;
use crate::import::text::Ages;
use crate::limits;
use crate::numeric::Scalar;
use crate::study::figures::country::{AgeSeries, Band, Origin, Quantity};

/// Small populations have rates above 1 at the oldest ages.
const HIGHEST_DEATH_RATE: f64 = 10.0;
/// A last band that is given by its first age alone is taken to be open, from this age.
const OLD: usize = 75;
/// So is a younger one, whose death rate rises this many times as steeply as the one before.
const JUMP: f64 = 1.5;

/// What holds for every series of a table.
struct Pooling {
    origin: Origin,
    /// How many places, or other parts of a population, are added up.
    parts: usize,
    sites: usize,
    years_summed: YearsSummed,
    /// Whether it has cases or deaths of the cancer, so that its people are those behind them.
    is_of_registry: bool,
}

/// A series for each of a table's groups, once that has been checked.
pub fn series(
    table: &mut Table,
    mut groups: Vec<Group>,
    choices: &Choices,
    clues: &Clues,
) -> Result<Vec<Pooled>> {
    let expectancies =
        Vec::from_iter(groups.extract_if(.., |it| it.measure == Measure::Expectancy));
    // CI5 gives its people in a file of their own, under such headings as P0_4.
    let is_of_ci5 = |it: &Entry| it.label.strip_prefix('P').and_then(Ages::of).is_some();
    let pooling = Pooling {
        origin: choices.origin(&table.header.sheet.name),
        parts: choices.pooled(Topic::Place) * choices.pooled(Topic::Other),
        sites: choices.pooled(Topic::Site),
        years_summed: YearsSummed::new(table, &groups, choices, clues)?,
        is_of_registry: groups
            .iter()
            .any(|it| it.measure.is_of_registry() || it.entries().any(is_of_ci5)),
    };
    let mut all = Vec::new();
    let mut notes = IndexSet::new();
    for group in &groups {
        let quantity = pooling.quantity(group);
        checks::check_unit(table, group)?;
        if quantity != Quantity::DeathRate {
            checks::check_ages_are_years(group)?;
        }
        let whose = group.sex.map(|sex| format!(" of {}", sex.people()));
        let what = format!("{}{}", group.measure.name(), whose.unwrap_or_default());
        let mut series = AgeSeries {
            quantity,
            sex: group.sex,
            bands: pooling
                .bands(table, group, &mut notes)
                .map_err(|error| error.at(what))?,
            origin: pooling.origin.clone(),
        };
        // A rate rests on as many years as the counts beside it.
        let counted = group.measure.in_form(Some(Form::Count));
        series.origin.years_pooled *= pooling.years_summed.of(counted);
        if quantity == Quantity::People {
            checks::check_is_population(&series)?;
        }
        let measure = match group.measure {
            Measure::Survivors => Measure::Chance,
            measure => measure,
        };
        let mut pooled = Pooled {
            measure,
            given: series,
        };
        if group.measure != Measure::Survivors {
            pooled.settle_span(table, group.is_bare)?;

            if pooled.measure == Measure::Chance && pooled.given.bands.iter().any(is_wide) {
                notes.insert(
                    "Each chance of death was read as that for its whole band of ages.".into(),
                );
            }
        }
        let stated = expectancies.iter().find(|it| it.sex == group.sex);
        if let Some(stated) = stated.filter(|_| quantity == Quantity::DeathRate) {
            checks::check_expectancy(table, stated, &pooled.modelled()?)?;
        }
        all.push(pooled);
    }
    checks::check_sexes_are_alike(all.iter().map(|it| &it.given))?;
    for note in notes {
        table.account.note(note);
    }
    Ok(all)
}

impl Pooling {
    fn quantity(&self, group: &Group) -> Quantity {
        match group.measure {
            Measure::Chance | Measure::DeathRate | Measure::Survivors | Measure::Expectancy => {
                Quantity::DeathRate
            }
            Measure::Mortality => Quantity::Mortality,
            Measure::People if self.is_of_registry => Quantity::PeopleCovered,
            Measure::People => Quantity::People,
            Measure::Cases => Quantity::Cases,
            Measure::Deaths => Quantity::Deaths,
            Measure::Incidence => Quantity::Incidence,
        }
    }

    fn bands(
        &self,
        table: &mut Table,
        group: &Group,
        notes: &mut IndexSet<String>,
    ) -> Result<Vec<Band>> {
        let all: Vec<Ages> = group.by_ages.keys().copied().collect();
        let entries: Vec<&Vec<Entry>> = group.by_ages.values().collect();
        let is_old = all.last().is_some_and(|last| last.first >= OLD);
        let jumps = match entries[..] {
            [.., first, before, last] => {
                last[0].value * first[0].value > JUMP * before[0].value.powi(2)
            }
            _ => false,
        };
        let may_be_open = match (self.quantity(group), group.measure) {
            (_, Measure::Chance) => false,
            (Quantity::DeathRate, _) => !group.is_by_single_age() && (is_old || jumps),
            _ => is_old,
        };
        let spans = tiling::spans(&all, may_be_open)?;
        let chosen = tiling::finest(&spans)?;
        let unused = (0..spans.len()).filter(|place| !chosen.contains(place));
        let unused = listed(unused.map(|place| in_words(&spans[place])));
        if !unused.is_empty() {
            notes.insert(format!(
                "Ages not used, since other bands cover them: {unused}."
            ));
        }

        let mean = |&place: &usize| self.mean(group, entries[place], &spans[place]);
        let values = chosen.iter().map(mean).collect::<Result<Vec<f64>>>()?;
        if group.measure.is_count() {
            let used = chosen.iter().flat_map(|&place| entries[place]);
            let covers_all = spans[0].start == 0 && spans.iter().any(|span| span.end == NO_END);
            checks::check_total(table, group, used.map(|it| it.value).sum(), covers_all)?;
        }
        let band = |(place, value): (usize, f64)| Band {
            ages: spans[place].clone(),
            value: value * group.factor,
        };
        let bands = Vec::from_iter(chosen.into_iter().zip(values).map(band));
        if group.measure == Measure::Survivors {
            return chances_from_survivors(&bands);
        }
        Ok(bands)
    }

    /// The sum over places and sites, and the mean over years.
    fn mean(&self, group: &Group, entries: &[Entry], span: &Range<usize>) -> Result<f64> {
        let measure = group.measure;
        if self.parts > 1 && !measure.is_count() {
            return Err(Error::new(
                "the rates of several places or groups cannot be added up: choose one",
            ));
        }
        // One column of people may stand beside the columns of several sites.
        let is_once =
            measure == Measure::People && entries.len() == self.parts * self.origin.years_pooled;
        let sites = if is_once { 1 } else { self.sites };
        self.check_count(entries, sites, span)?;
        let most = match measure {
            Measure::Chance => 1.0,
            Measure::DeathRate => HIGHEST_DEATH_RATE,
            _ => limits::POPULATION,
        };
        let mut sum = 0.0;
        for entry in entries {
            let checked = limits::check_number("the number", entry.value, 0.0, most / group.factor);
            checked.map_err(|error| error.at(entry.row.place(entry.column)))?;
            sum += entry.value;
        }
        // The same people stand beside each site.
        let repeats =
            self.years_summed.of(measure) * if measure == Measure::People { sites } else { 1 };
        Ok(sum / (self.origin.years_pooled * repeats) as f64)
    }

    fn check_count(&self, entries: &[Entry], sites: usize, span: &Range<usize>) -> Result<()> {
        let expected = self.parts * sites * self.origin.years_pooled;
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

/// Nothing shows how many outlive the last band.
fn chances_from_survivors(bands: &[Band]) -> Result<Vec<Band>> {
    if bands.len() < 2 {
        return Err(Error::new("it must be given for two ages or more"));
    }
    let chance = |[band, next]: &[Band; 2]| {
        if next.value > band.value {
            return Err(Error::new(format!(
                "it rises after age {}",
                band.ages.start
            )));
        }
        let value = next.value.share_of(band.value).complement();
        Ok(Band {
            value,
            ..band.clone()
        })
    };
    bands.array_windows().map(chance).collect()
}

fn in_words(span: &Range<usize>) -> String {
    match span.end {
        NO_END => format!("{}+", span.start),
        end => format!("{}-{}", span.start, end - 1),
    }
}
