//! Whether a table's deaths are from the cancer, or from all causes as a life table's are.

use std::mem::replace;
use std::ops::Range;

use super::choice::Choices;
use super::group::Group;
use super::measure::Measure;
use super::pooled::Pooled;
use super::sites::names_cancer;
use super::wish::Topic;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::listing::quoted;
use crate::import::table::Table;
use crate::study::figures::Observation;
use crate::study::figures::country::{AgeSeries, Band, Quantity};

/// Mortality that passes this, per person-year, is from all causes.
const MOST_FROM_CANCER: f64 = 0.02;
/// Mortality that never passes this, and states no unit, is per person and not per 100,000.
pub const MOST_PER_PERSON: f64 = 1.5;
/// The yearly death rate from all causes of everyone who is [`OLD`] or more, in any population.
const OLD_DIE_AT: Range<f64> = MOST_FROM_CANCER..0.15;
const OLD: usize = 60;
/// No child dies of this cancer. Of all causes, they die at more than this share of the rate at 60.
const CHILDREN_TO_OLD: f64 = 0.01;
/// So many deaths of infants may be miscoded, or stand for a count that was withheld.
const FEW_DEATHS: f64 = 10.0;

/// Gives each of a table's rates its unit, and makes a life table of mortality that is too high for
/// the cancer.
pub fn settle_rates(table: &mut Table, groups: &mut [Group], choices: &Choices) -> Result<()> {
    let is_of_cancer = is_of_cancer(groups.iter().map(|it| it.measure), choices);
    let mut life_table = None;
    for group in groups
        .iter_mut()
        .filter(|it| it.measure.is_rate_of_cancer())
    {
        let may_be_of_all_causes = group.measure == Measure::Mortality && !is_of_cancer;
        let is_per_person = may_be_of_all_causes && group.highest() <= MOST_PER_PERSON;
        if !group.has_unit && !is_per_person {
            group.factor = 1.0 / Observation::PER;
        }
        if may_be_of_all_causes && group.highest() * group.factor > MOST_FROM_CANCER {
            group.measure = of_life_table(table, group);
            group.is_bare =
                is_per_person && group.measure == Measure::DeathRate && group.form.is_none();
            life_table = Some(group.measure);
        } else if may_be_of_all_causes {
            check_no_children_die(table, group)?;
        }
    }
    if !is_of_cancer && groups.iter().all(|it| it.measure != Measure::People) {
        let mut deaths = groups.iter().filter(|it| it.measure == Measure::Deaths);
        deaths.try_for_each(|it| check_no_children_die(table, it))?;
    }
    if let Some(measure) = life_table {
        let line = "This mortality is too high for the cancer, and was read as a life table";
        table.account.caution(match measure {
            Measure::Chance => Phrase::from(line)
                .then("'s chances of death. If they are rates, say so")
                .see(Setting::Column, "rate=HEADING")
                .then("."),
            _ => Phrase::from(line).then("."),
        });
    }
    Ok(())
}

/// Turns deaths that are too many for the cancer into death rates from all causes. Gives back the
/// people by whom they were divided, which it takes out of the `series`.
pub fn take_out_exposure(
    table: &mut Table,
    series: &mut Vec<Pooled>,
    choices: &Choices,
) -> Vec<Pooled> {
    let rates_for = |deaths: &Pooled| {
        let is_behind =
            |it: &&Pooled| it.measure == Measure::People && it.given.sex == deaths.given.sex;
        death_rates(&deaths.given, &series.iter().find(is_behind)?.given)
    };
    let deaths = series.iter().filter(|it| it.measure == Measure::Deaths);
    let rates: Option<Vec<Pooled>> = deaths.map(rates_for).collect();
    let is_of_cancer = is_of_cancer(series.iter().map(|it| it.measure), choices);
    let Some(rates) = rates.filter(|it| !it.is_empty() && !is_of_cancer) else {
        return Vec::new();
    };
    table.account.caution(
        "These deaths are too many for the cancer. They were divided by the people beside them, \
         and read as a life table.",
    );
    let mut people = replace(series, rates);
    people.retain(|it| it.measure == Measure::People);
    for each in &mut people {
        each.given.quantity = Quantity::People;
    }
    people
}

/// None unless the two have the same bands, and the old die at a rate that only all causes give.
fn death_rates(deaths: &AgeSeries, people: &AgeSeries) -> Option<Pooled> {
    let of_old = |series: &AgeSeries| -> f64 {
        let old = series.bands.iter().filter(|band| band.ages.end > OLD);
        old.map(|band| band.value).sum()
    };
    let pairs = deaths.bands.iter().zip(&people.bands);
    let is_life_table = pairs.clone().all(|(one, other)| one.ages == other.ages)
        && OLD_DIE_AT.contains(&(of_old(deaths) / of_old(people)));
    let rate = |(deaths, people): (&Band, &Band)| Band {
        ages: deaths.ages.clone(),
        value: deaths.value / people.value,
    };
    let peopled = pairs.take_while(|(_, people)| people.value > 0.0);
    is_life_table.then(|| Pooled {
        measure: Measure::DeathRate,
        given: AgeSeries {
            quantity: Quantity::DeathRate,
            bands: peopled.map(rate).collect(),
            ..deaths.clone()
        },
    })
}

/// Whether a table with these measures must be a cancer registry's.
fn is_of_cancer(mut measures: impl Iterator<Item = Measure>, choices: &Choices) -> bool {
    measures.any(Measure::is_of_diagnoses)
        || choices
            .chosen(Topic::Site)
            .any(|site| names_cancer(&site.label))
}

/// Only a chance ends in certain death, and only a rate passes 1. Otherwise it takes a column of
/// single ages that is headed "mortality" to make a chance.
fn of_life_table(table: &Table, group: &Group) -> Measure {
    let oldest = group
        .entries()
        .next_back()
        .filter(|_| group.highest() <= 1.0);
    let is_headed = |column| Measure::headed(table.heading(column)).is_some();
    match oldest {
        Some(it) if it.value == 1.0 => Measure::Chance,
        Some(it) if is_headed(it.column) && group.is_by_single_age() => {
            Measure::of_all_causes(group.form)
        }
        _ => Measure::DeathRate,
    }
}

/// Refuses deaths that might have been the cancer's, but of which some are of children.
fn check_no_children_die(table: &Table, group: &Group) -> Result<()> {
    let is_count = group.measure.is_count();
    let first_band_ends = if is_count { 5 } else { 15 };
    let has_children = group
        .by_ages
        .keys()
        .any(|it| (1..=first_band_ends).contains(&it.first));
    let [child, old] = [0, 60].map(|age| group.figure_at(age));
    let by_chance = if is_count { FEW_DEATHS } else { 0.0 };
    let is_of_all_causes = has_children && old > 0.0 && child > CHILDREN_TO_OLD * old + by_chance;
    let is_chosen = !table.header.chosen(group.measure.role().id).is_empty();
    let Some(first) = group
        .entries()
        .next()
        .filter(|_| is_of_all_causes && !is_chosen)
    else {
        return Ok(());
    };
    let heading = table.header.text(first.column);
    let problem = Phrase::from(format!(
        "infants die in {}, so it seems to be of all causes and not of the cancer. ",
        quoted(heading)
    ));
    Err(Error::saying(match is_count {
        true => {
            problem.then("A life table needs chances of death, or the people beside the deaths")
        }
        false => problem
            .then("If it is a life table, say so")
            .see(Setting::Column, quoted(&format!("rate={heading}")))
            .then(", and state its unit")
            .see(Setting::Unit, "\"rate=per 1,000\""),
    }))
}
