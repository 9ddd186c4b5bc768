//! What figures are that are called only "incidence" or "mortality". They may be counts or rates,
//! and mortality may be from the cancer or from all causes.

use super::choice::Choices;
use super::group::{Group, sum};
use super::headings::VALUES;
use super::measure::{Form, Measure};
use super::question::Candidate;
use super::tiling::NO_END;
use super::wish::Topic;
use crate::analysis::country::registry::{MOST_RISK, RISK_BEFORE};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::listing::quoted;
use crate::import::table::{Meanings, Table};
use crate::import::text::{Ages, Extent, Heading};
use crate::study::figures::Observation;

/// What the user can say that such figures are.
const FORMS: [&str; 2] = ["counts", "rates"];
/// Counts fall below this share of their peak at the oldest ages, as people thin out. Rates do not.
const COUNTS_FALL_TO: f64 = 0.5;
/// For the same reason, cases and deaths in a year of age rise no more than this from 60 to 80.
/// Japan's, whose people thin out the least, rise by about 1.7 and 4.
const COUNTS_RISE_BY: [f64; 2] = [2.0, 4.5];
/// Per 100,000: no population in which those counts do not fall has fewer cases and deaths.
const FEWEST_COUNTED: [f64; 2] = [5.0, 2.5];
/// An open band's counts are spread up to this age.
const OPEN_BAND_ENDS: usize = 90;
/// Mortality that passes this, per person-year, is from all causes.
const MOST_FROM_CANCER: f64 = 0.02;
/// Mortality that never passes this, and states no unit, is per person and not per 100,000.
const MOST_PER_PERSON: f64 = 1.5;
/// No child dies of this cancer. Of all causes, they die at more than this share of the rate at 60.
const CHILDREN_TO_OLD: f64 = 0.01;

/// Leaves each of a table's groups with one measure and unit, or asks. `people` is about how many
/// live in the place, if that is known.
pub fn settle(
    table: &mut Table,
    groups: &mut [Group],
    choices: &Choices,
    people: Option<f64>,
) -> Result<()> {
    tell_counts_from_rates(table, groups, people)?;
    let is_cancer =
        |site: &Candidate| Heading::new(&site.label).mentions("cancer cancers neoplasm neoplasms");
    let is_of_cancer = groups.iter().any(|it| it.measure.is_of_diagnoses())
        || choices.chosen(Topic::Site).any(is_cancer);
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
            life_table = Some(group.measure);
        } else if may_be_of_all_causes {
            check_no_children_die(table, group)?;
        }
    }
    if let Some(measure) = life_table {
        let line = Phrase::from(format!(
            "This mortality is too high for the cancer, and was read as {} from all causes. If it \
             is not, say whether it is a probability or a rate",
            measure.name()
        ));
        table
            .account
            .caution(line.see(Setting::Column, "ROLE=HEADING").then("."));
    }
    Ok(())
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

fn tell_counts_from_rates(
    table: &mut Table,
    groups: &mut [Group],
    people: Option<f64>,
) -> Result<()> {
    // The people beside a registry's figures are its own, and may be those of a region.
    let has_own = groups.iter().any(|it| it.measure == Measure::People);
    let people = people.filter(|_| !has_own);
    let is_open =
        |it: &&mut Group| it.measure.is_rate_of_cancer() && it.form.is_none() && !it.has_unit;
    let open = Vec::from_iter(groups.iter_mut().filter(is_open));
    let Some(name) = open.first().map(|it| it.measure.name()) else {
        return Ok(());
    };
    let stated = table.stated_meaning(name, &FORMS);
    let has_fractions = |group: &&mut Group| group.entries().any(|it| it.value.fract() != 0.0);
    if stated.is_none() && open.iter().any(has_fractions) {
        return Ok(());
    }
    let [counts, rates] = FORMS;
    let proposed = if open.iter().any(|it| cannot_be_rates(it)) {
        Some(counts)
    } else {
        open.iter()
            .any(|it| rises_like_rates(it) || is_too_few(it, people))
            .then_some(rates)
    };
    let meaning = stated.or(proposed);
    let meanings = Meanings::from([(name, meaning)]);
    table.offer("The whole numbers", &meanings, &FORMS);

    let Some(meaning) = meaning else {
        let problem = format!(
            "{name} is in whole numbers, which may be numbers of people or rates per 100,000. Say \
             whether they are {counts}"
        );
        let problem = Phrase::from(problem).see(Setting::Value, format!("{counts}={name}"));
        let problem = problem.then(format!(" or {rates}"));
        let problem = problem.see(Setting::Value, format!("{rates}={name}"));
        return Err(Error::saying(problem));
    };
    if stated.is_none() {
        let other = if meaning == counts { rates } else { counts };
        let line = Phrase::from(format!(
            "The whole numbers were read as {meaning}, since no {other} could be like them. If \
             they are {other}, say so"
        ));
        let line = line.see(Setting::Value, format!("{other}={name}"));
        table.account.caution(line.then("."));
    }
    for group in open.into_iter().filter(|_| meaning == counts) {
        group.measure = group.measure.in_form(Some(Form::Count));
        for entry in group.entries() {
            if table.role_of(entry.column) != Some(VALUES.id) {
                table.assign(entry.column, group.measure.role().id);
            }
        }
    }
    Ok(())
}

fn cannot_be_rates(group: &Group) -> bool {
    let risk: f64 = (0..RISK_BEFORE).map(|age| figure_at(group, age)).sum();
    let is_too_high = group.measure == Measure::Incidence && risk / Observation::PER > MOST_RISK;
    let in_bands = group.sum();
    let adds_up = in_bands > 0.0 && in_bands + sum(&group.of_unknown_age) == sum(&group.total);
    is_too_high || adds_up || figure_at(group, NO_END) < COUNTS_FALL_TO * group.highest()
}

fn is_too_few(group: &Group, people: Option<f64>) -> bool {
    let fewest =
        FEWEST_COUNTED[usize::from(group.measure == Measure::Mortality)] / Observation::PER;
    let sexes = if group.sex.is_some() { 2.0 } else { 1.0 };
    let has_all_ages = group
        .by_ages
        .keys()
        .any(|it| it.first >= 70 || it.extent == Extent::Open);
    has_all_ages && people.is_some_and(|people| sexes * group.sum() < fewest * people)
}

fn rises_like_rates(group: &Group) -> bool {
    let [Some(younger), Some(older)] = [60, 80].map(|age| band_at(group, age)) else {
        return false;
    };
    let years = |band: Ages| {
        let mut firsts = group.by_ages.keys().map(|it| it.first);
        let next = firsts.find(|&first| first > band.first);
        match band.extent {
            Extent::Years(years) => years as f64,
            _ => next.unwrap_or(OPEN_BAND_ENDS).saturating_sub(band.first) as f64,
        }
    };
    // A small count may be low by chance.
    let at_60 = figure_at(group, 60) + figure_at(group, 60).sqrt().max(1.0);
    let rise = (figure_at(group, 80) / years(older)) / (at_60 / years(younger));
    younger.first >= 50 && rise > COUNTS_RISE_BY[usize::from(group.measure == Measure::Mortality)]
}

fn band_at(group: &Group, age: usize) -> Option<Ages> {
    group.by_ages.keys().copied().rfind(|it| it.first <= age)
}

/// 0 below the first band.
fn figure_at(group: &Group, age: usize) -> f64 {
    band_at(group, age).map_or(0.0, |band| group.by_ages[&band][0].value)
}

/// Refuses mortality that is low enough for the cancer's, but in which children die.
fn check_no_children_die(table: &Table, group: &Group) -> Result<()> {
    let has_children = group.by_ages.keys().any(|it| (1..=15).contains(&it.first));
    let [child, old] = [0, 60].map(|age| figure_at(group, age));
    let is_of_all_causes = has_children && old > 0.0 && child > CHILDREN_TO_OLD * old;
    let is_chosen = !table.header.chosen(Measure::Mortality.role().id).is_empty();
    let Some(first) = group
        .entries()
        .next()
        .filter(|_| is_of_all_causes && !is_chosen)
    else {
        return Ok(());
    };
    let heading = table.header.text(first.column);
    let problem = Phrase::from(format!(
        "infants die in {}, so it seems to be of all causes and not of the cancer. If it is a life \
         table, say so",
        quoted(heading)
    ));
    let problem = problem.see(Setting::Column, quoted(&format!("rate={heading}")));
    let problem = problem.then(", and state its unit");
    Err(Error::saying(
        problem.see(Setting::Unit, "\"rate=per 1,000\""),
    ))
}
