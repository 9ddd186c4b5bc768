//! Whether the counts of a period such as 2016-2020 are its total, or its yearly mean.

use super::choice::Choices;
use super::clues::Clues;
use super::group::Group;
use super::labels::TOTAL;
use super::measure::Measure;
use super::wish::Topic;
use super::years::{any_period_in, period_in};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::table::{Meanings, Table};
use crate::import::text::{Ages, words};

const MEAN: &str = "mean";
/// Its people are summed too.
const ALL_TOTAL: &str = "all-total";
/// What the user can say of a period's figures.
const CHOICES: [&str; 3] = [TOTAL, MEAN, ALL_TOTAL];
/// Words in the heading of people who are summed over years.
pub const OF_PERSON_YEARS: &str = "years pyears py";
const OF_A_YEAR: &str = "average mean annual yearly annually";

/// How many years are summed in each count of cases or deaths, and in each count of people.
pub fn years_summed(
    table: &mut Table,
    groups: &[Group],
    choices: &Choices,
    clues: &Clues,
) -> Result<[usize; 2]> {
    let columns_of = |wanted: &'static [Measure]| {
        let groups = groups.iter().filter(move |it| wanted.contains(&it.measure));
        Vec::from_iter(groups.filter_map(|it| Some(it.entries().next()?.column)))
    };
    let of_events = columns_of(&[Measure::Cases, Measure::Deaths]);
    let of_people = columns_of(&[Measure::People]);
    let years = Vec::from_iter(choices.chosen(Topic::Year).map(|it| it.label.as_str()));
    let headings = Vec::from_iter(of_events.iter().map(|&column| table.header.text(column)));
    let texts = [years.as_slice(), &headings, &Vec::from_iter(clues.texts())].concat();

    // The figures' own labels go before the text around the table, and its notes before its name.
    let first = groups.first().and_then(|it| it.entries().next());
    let is_youngest = |ages: Ages| {
        let mut youngest = groups.iter().filter_map(|it| it.by_ages.keys().next());
        youngest.any(|it| it.first == ages.first)
    };
    // These are the labels of the youngest band's figures, so its ages may be among them.
    let in_labels =
        |text: &str| any_period_in(text).filter(|(it, _)| !Ages::of(it).is_some_and(is_youngest));
    let is_long = |(_, years): &(String, usize)| *years > 1;
    let others = choices.chosen(Topic::Other).map(|it| it.label.as_str());
    let others = others.chain(first.into_iter().flat_map(|it| it.row.cells()));
    let period = years
        .iter()
        .chain(&headings)
        .find_map(|it| in_labels(it))
        .or_else(|| others.filter_map(in_labels).find(is_long))
        .or_else(|| table.remarks.texts().filter_map(period_in).find(is_long))
        .or_else(|| clues.texts().find_map(any_period_in));
    let Some((period, years)) = period.filter(|(_, years)| *years > 1 && !of_events.is_empty())
    else {
        return Ok([1, 1]);
    };
    let is_of_a_year = |text: &&str| {
        text.to_lowercase().contains("per year")
            || words(text).iter().any(|it| it.is_among(OF_A_YEAR))
    };
    let are_person_years = of_people
        .iter()
        .any(|&it| table.heading(it).mentions(OF_PERSON_YEARS));
    let proposed = match texts.iter().any(is_of_a_year) {
        true => Some(MEAN),
        false => are_person_years.then_some(ALL_TOTAL),
    };
    let meaning = table.stated_meaning(&period, &CHOICES).or(proposed);
    table.offer(
        "The period",
        &Meanings::from([(period.as_str(), meaning)]),
        &CHOICES,
    );

    let (summed, taken) = match meaning {
        Some(MEAN) => ([1, 1], "yearly mean"),
        Some(TOTAL) if !are_person_years => ([years, 1], TOTAL),
        Some(_) => ([years, years], TOTAL),
        None => {
            let problem = Phrase::from(format!(
                "the counts are of {period}: say whether they are the {TOTAL} of those {years} \
                 years or their yearly {MEAN}"
            ));
            let mut problem = problem.see(Setting::Value, format!("{TOTAL}={period}"));
            if !of_people.is_empty() {
                problem =
                    problem.then(format!(". If the people are summed too, it is {ALL_TOTAL}"));
            }
            return Err(Error::saying(problem));
        }
    };
    table
        .account
        .note(format!("The counts were read as the {taken} of {period}."));
    Ok(summed)
}
