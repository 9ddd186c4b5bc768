//! Whether figures that are called only "incidence" or "mortality" are counts or rates.

use super::cause::MOST_PER_PERSON;
use super::group::{Group, sum};
use super::headings::VALUES;
use super::measure::{Form, Measure};
use super::tiling::NO_END;
use crate::analysis::country::registry::{MOST_RISK, RISK_BEFORE};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::table::{Meanings, Table};
use crate::import::text::{Ages, Extent};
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
/// A mean count is usually over no more years than this.
const MOST_YEARS_AVERAGED: u32 = 5;
/// Means that were rounded miss their total by no more than this share.
const TOTAL_WITHIN: f64 = 0.005;
/// An open band's counts are spread up to this age.
const OPEN_BAND_ENDS: usize = 90;

/// Settles that for a table's groups, or asks. `people` is about how many live in the place, if
/// that is known.
pub fn tell_counts_from_rates(
    table: &mut Table,
    groups: &mut [Group],
    people: Option<f64>,
) -> Result<()> {
    // The people beside a registry's figures are its own, and may be those of a region.
    let has_own = groups.iter().any(|it| it.measure == Measure::People);
    let people = people.filter(|_| !has_own);
    let is_open =
        |it: &&mut Group| it.measure.is_rate_of_cancer() && it.form.is_none() && !it.has_unit;
    let mut open = Vec::from_iter(groups.iter_mut().filter(is_open));
    open.retain(|it| it.highest() > MOST_PER_PERSON);
    let Some(name) = open.first().map(|it| it.measure.name()) else {
        return Ok(());
    };
    let stated = table.stated_meaning(name, &FORMS);
    let figures = open.iter().flat_map(|it| it.entries());
    let are_like_counts = may_be_mean_counts(figures.map(|it| it.value));
    let are_no_rates = open.iter().any(|it| cannot_be_rates(it));
    let are_no_counts = open
        .iter()
        .any(|it| rises_like_rates(it) || is_too_few(it, people));
    let [counts, rates] = FORMS;
    let proposed = match (are_like_counts, are_no_rates) {
        (true, true) => Some(counts),
        (true, false) => are_no_counts.then_some(rates),
        (false, true) => None,
        // The manual gives these headings to rates.
        (false, false) => Some(rates),
    };
    let meaning = stated.or(proposed);
    let meanings = Meanings::from([(name, meaning)]);
    table.offer("Counts or rates", &meanings, &FORMS);

    let Some(meaning) = meaning else {
        let problem = format!(
            "the figures for {name} may be numbers of people or rates per 100,000. Say whether \
             they are {counts}"
        );
        let problem = Phrase::from(problem).see(Setting::Value, format!("{counts}={name}"));
        let problem = problem.then(format!(" or {rates}"));
        let problem = problem.see(Setting::Value, format!("{rates}={name}"));
        return Err(Error::saying(problem));
    };
    if stated.is_none() && are_like_counts {
        let other = if meaning == counts { rates } else { counts };
        let line = Phrase::from(format!(
            "The figures for {name} were read as {meaning}, since no {other} could be like them. \
             If they are {other}, say so"
        ));
        let line = line.see(Setting::Value, format!("{other}={name}"));
        table.account.caution(line.then("."));
    } else if stated.is_none() {
        let line = format!("The figures for {name} were read as rates per 100,000.");
        table.account.note(line);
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

/// Whether the figures are whole numbers, or whole numbers divided by one number of years. The
/// decimals of rates have no such pattern.
fn may_be_mean_counts(figures: impl Iterator<Item = f64> + Clone) -> bool {
    let are_near_multiples = |parts: f64, within: f64| {
        let is_near = |it: f64| (it - (it * parts).round() / parts).abs() <= within + 1e-9;
        figures.clone().all(is_near)
    };
    let mut last_digits = [10.0, 100.0, 1000.0].into_iter();
    let rounding = last_digits
        .find(|&it| are_near_multiples(it, 0.0))
        .map_or(1e-4, |it| 0.5 / it);
    (1..=MOST_YEARS_AVERAGED).any(|years| are_near_multiples(years.into(), rounding))
}

fn cannot_be_rates(group: &Group) -> bool {
    let risk: f64 = (0..RISK_BEFORE).map(|age| group.figure_at(age)).sum();
    let is_too_high = group.measure == Measure::Incidence && risk / Observation::PER > MOST_RISK;
    let in_bands = group.sum();
    let adds_up =
        (in_bands + sum(&group.of_unknown_age) - sum(&group.total)).abs() < TOTAL_WITHIN * in_bands;
    is_too_high || adds_up || group.figure_at(NO_END) < COUNTS_FALL_TO * group.highest()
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
    let [Some(younger), Some(older)] = [60, 80].map(|age| group.band_at(age)) else {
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
    let at_60 = group.figure_at(60) + group.figure_at(60).sqrt().max(1.0);
    let rise = (group.figure_at(80) / years(older)) / (at_60 / years(younger));
    younger.first >= 50 && rise > COUNTS_RISE_BY[usize::from(group.measure == Measure::Mortality)]
}
