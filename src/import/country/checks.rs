//! Whether a tidy table can mean what it seems to, by its own figures and by what is known of every
//! population. These are the same whatever its layout.

use super::choice::Choices;
use super::clues::Clues;
use super::group::{Entry, Group, sum};
use super::labels::{NUMBERED_BANDS, UNKNOWN};
use super::measure::Measure;
use super::period::OF_PERSON_YEARS;
use super::sites::{is_colorectal, names_other_figures};
use super::wish::Topic;
use crate::analysis::country::life_table::expectancy_under;
use crate::error::{Error, Phrase, Result, Setting, in_figures};
use crate::import::account::Account;
use crate::import::listing::{quoted, quoted_list};
use crate::import::options::UNUSED;
use crate::import::table::{Meanings, Table, as_prose, is_same, titles};
use crate::import::text::{Extent, is_text};
use crate::numeric::rounded;
use crate::study::figures::country::{AgeSeries, Band, Quantity};

/// Bands may miss their total by this share, and by so many in each, through rounding.
const TOTAL_WITHIN: [f64; 2] = [0.02, 5.0];
/// No more than this share may be left out for want of an age, unless the user says so.
const MOST_OF_UNKNOWN_AGE: f64 = 0.03;
/// In years. A table that stops early has its oldest ages filled in, which is rough.
const EXPECTANCY_WITHIN: f64 = 1.5;
/// Fewer people than this, in fractions, may be in thousands. No country has 2 million thousands.
const MOST_THOUSANDS: f64 = 2e6;
/// No more than this share of any population is this old.
const MOST_OLD: f64 = 0.5;
const OLD: usize = 65;
/// What the user can say that a table is of.
const COLORECTAL: &str = "colorectal";

/// Refuses ages that must be the numbers of bands, since nobody here would grow old.
pub fn check_ages_are_years(group: &Group) -> Result<()> {
    let all = Vec::from_iter(group.by_ages.keys());
    let [youngest, oldest] = [all[0].first, all[all.len() - 1].first];
    let are_bare = all.iter().all(|ages| ages.extent == Extent::Unstated);
    let are_numbered = are_bare && youngest <= 1 && group.is_by_single_age();
    if !are_numbered || !NUMBERED_BANDS.contains(&all.len()) {
        return Ok(());
    }
    let problem = format!(
        "the ages run only from {youngest} to {oldest}, so they seem to be codes: say which code \
         stands for one band of five years"
    );
    Err(Error::asking(problem, Setting::Value, "50-54=CODE"))
}

/// Refuses a group whose numbers must be in another unit, or of something else.
pub fn check_unit(table: &Table, group: &Group) -> Result<()> {
    let Some(first) = group.entries().next().filter(|_| !group.has_unit) else {
        return Ok(());
    };
    let heading = table.header.describe(first.column);
    let ask = |problem: String, unit: &str| Phrase::from(problem).see(Setting::Unit, quoted(unit));
    let fractions = group
        .entries()
        .filter(|entry| entry.value.fract() != 0.0)
        .count();
    let people = group.sum();
    let problem = match group.measure {
        Measure::People
            if 2 * fractions > group.entries().count()
                && people < MOST_THOUSANDS
                && !table.heading(first.column).mentions(OF_PERSON_YEARS) =>
        {
            ask(
                format!(
                    "{heading} has fractions of people, and only {} in all, so it may be in \
                 thousands: state its unit, or 1",
                    in_figures(people.round())
                ),
                "people=thousands",
            )
        }
        Measure::Chance if group.highest() > 1.0 => ask(
            format!(
                "a chance of death must be from 0 to 1, but {heading} reaches {}: state its unit",
                in_figures(group.highest())
            ),
            "probability=per 1,000",
        ),
        _ => return Ok(()),
    };
    Err(Error::saying(problem))
}

/// Refuses a population of all ages that is older than any, as a registry's cases would be.
pub fn check_is_population(series: &AgeSeries) -> Result<()> {
    let from = |age: usize| -> f64 {
        let bands = series.bands.iter().filter(|band| band.ages.start >= age);
        bands.map(|band| band.value).sum()
    };
    if series.bands[0].ages.start > 0 || from(OLD) <= MOST_OLD * from(0) {
        return Ok(());
    }
    let problem = format!(
        "{:.0}% of these people are {OLD} or more, which no population is. If they are cases or \
         deaths, say so",
        100.0 * from(OLD) / from(0)
    );
    Err(Error::asking(problem, Setting::Column, "cases=HEADING"))
}

/// Refuses a population in which one sex lacks the youngest or the oldest of the other's ages.
pub fn check_sexes_are_alike<'s>(all: impl Iterator<Item = &'s AgeSeries>) -> Result<()> {
    let of_sexes = all.filter(|it| it.quantity == Quantity::People && it.sex.is_some());
    let ages = |it: &AgeSeries| Some(it.bands.first()?.ages.start..it.bands.last()?.ages.end);
    match Vec::from_iter(of_sexes.map(ages))[..] {
        [ref men, ref women] if men != women => Err(Error::new(
            "men and women do not begin and end at the same ages, so a band seems to be missing",
        )),
        _ => Ok(()),
    }
}

/// Refuses counts that do not add up to the file's own total, or of which many have no age.
/// `in_bands` is the sum of those that are used, which may be of every age: `covers_all`.
pub fn check_total(
    table: &mut Table,
    group: &Group,
    in_bands: f64,
    covers_all: bool,
) -> Result<()> {
    let unknown = sum(&group.of_unknown_age);
    let rounded = |figure: f64| in_figures(figure.round());
    if let Some(entry) = group.of_unknown_age.first().filter(|_| unknown > 0.0) {
        let values = &table.header.options.values;
        let is_accepted = values
            .iter()
            .any(|it| it.is_for(UNKNOWN) && is_same(entry.label, &it.value));
        let share = format!(
            "{} of {} have no age",
            rounded(unknown),
            rounded(in_bands + unknown)
        );
        if unknown > MOST_OF_UNKNOWN_AGE * in_bands && !is_accepted {
            let problem = format!(
                "{share}. Say which band they are in, or else that they are to be left out"
            );
            let example = quoted(&format!("{UNKNOWN}={}", entry.label));
            return Err(
                Error::asking(problem, Setting::Value, example).at(entry.row.place(entry.column))
            );
        }
        table.account.caution(format!(
            "In {}, {share}, and are left out.",
            group.measure.name()
        ));
    }
    let Some(entry) = group.total.first() else {
        return Ok(());
    };
    let per_band = group.by_ages.values().map(Vec::len).max().unwrap_or(1);
    // A table may give its total twice, above its bands and below.
    let total = sum(&group.total) * per_band as f64 / group.total.len() as f64;
    let [share, each] = TOTAL_WITHIN;
    let allowed = share * total + each * group.entries().count() as f64;
    let excess = in_bands + unknown - total;
    if excess > allowed || (covers_all && -excess > allowed) {
        let problem = format!(
            "the bands add up to {}, but the file's total is {}. If that is a total of something \
             else, set it aside",
            rounded(in_bands + unknown),
            rounded(total)
        );
        let example = quoted(&format!("{UNUSED}={}", entry.label));
        return Err(
            Error::asking(problem, Setting::Value, example).at(entry.row.place(entry.column))
        );
    }
    Ok(())
}

/// Refuses a life table that does not give the life expectancy that it states.
pub fn check_expectancy(table: &Table, stated: &Group, life_table: &AgeSeries) -> Result<()> {
    let is_in_table = |age: usize| {
        life_table
            .bands
            .iter()
            .any(|band: &Band| band.ages.start == age)
    };
    let mut ages = stated.by_ages.iter();
    let Some((ages, entries)) = ages.find(|(ages, _)| ages.first >= 60 && is_in_table(ages.first))
    else {
        return Ok(());
    };
    let stated = sum(entries) / entries.len() as f64;
    let found = expectancy_under(&life_table.bands, ages.first);
    if (found - stated).abs() <= EXPECTANCY_WITHIN {
        return Ok(());
    }
    let [found, stated] = [found, stated].map(|years| rounded(years, 3));
    let problem = Phrase::from(format!(
        "as it was read, the table gives {found} years of life at {}, but it says {stated} itself. \
         Check its unit and its ages, or set that column aside",
        ages.first
    ));
    let Entry { row, column, .. } = entries[0];
    Err(Error::saying(problem.then(table.how_to_set_aside(column))).at(row.place(column)))
}

/// Asks about a registry's table whose title is that of other figures, and which names no site.
pub fn check_title(table: &mut Table, choices: &Choices, clues: &Clues) -> Result<()> {
    let has_site = choices.chosen(Topic::Site).next().is_some();
    let titles = titles(&table.header).into_iter().map(as_prose);
    let Some(title) = titles
        .filter(|_| !has_site)
        .find(|it| names_other_figures(it))
    else {
        return Ok(());
    };
    let (name, stated) = (clues.name(table), clues.stated(table, &[COLORECTAL]));
    table.offer(
        "Site",
        &Meanings::from([(name.as_str(), stated)]),
        &[COLORECTAL],
    );
    if stated.is_some() {
        return Ok(());
    }
    let problem = format!(
        "its title is {}, but a fit needs the new cases or the deaths of cancer of both the colon \
         and the rectum. If that is what it holds, say so",
        quoted(&title)
    );
    Err(Error::asking(
        problem,
        Setting::Value,
        quoted(&format!("{COLORECTAL}={name}")),
    ))
}

/// Asks about sites that do not seem to make up colorectal cancer. Those that the user named, or
/// that have only a number, get a caution.
pub fn check_sites(choices: &Choices, account: &mut Account) -> Result<()> {
    let mut questions = choices.questions.iter();
    let Some(question) = questions.find(|it| it.topic == Topic::Site) else {
        return Ok(());
    };
    let sites = Vec::from_iter(question.answers().map(|site| site.label.as_str()));
    if is_colorectal(&sites) {
        return Ok(());
    }
    let sites = quoted_list(sites);
    if let [only] = &question.candidates[..]
        && is_text(&only.label)
        && !account.applied.iter().any(|it| only.is_called(&it.value))
    {
        let problem = format!(
            "its figures are for {sites}, which does not seem to be cancer of both the colon and \
             the rectum. If it is, choose it"
        );
        let choice = quoted(&format!("{}={}", question.column, only.label));
        return Err(Error::asking(problem, Setting::Rows, choice));
    }
    let line = format!("Read as colorectal cancer: {sites}. It must cover both colon and rectum");
    account.caution(Phrase::from(line).see(Setting::Rows, "").then("."));
    Ok(())
}
