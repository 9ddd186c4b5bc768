//! Whether the counts of a period such as 2016-2020 are its total, or its yearly mean.

use super::choice::Choices;
use super::clues::Clues;
use super::group::Group;
use super::labels::TOTAL;
use super::measure::{Form, Measure};
use super::sites::names_site;
use super::wish::Topic;
use super::years::{any_period_in, period_in};
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::table::{Meanings, Table};
use crate::import::text::{Ages, Word, is_digits, words};

const MEAN: &str = "mean";
/// Its people are summed too.
const ALL_TOTAL: &str = "all-total";
/// What the user can say of a period's figures.
const CHOICES: [&str; 3] = [TOTAL, MEAN, ALL_TOTAL];
/// Words in the heading of people who are summed over years.
pub const OF_PERSON_YEARS: &str = "years pyears py";
const OF_A_YEAR: &str = "average mean annual yearly annually";

/// How many years are summed in each of a table's counts.
#[derive(Clone, Copy)]
pub struct YearsSummed {
    cases: usize,
    deaths: usize,
    people: usize,
}

impl YearsSummed {
    /// Cases and deaths may be of different periods.
    pub fn new(
        table: &mut Table,
        groups: &[Group],
        choices: &Choices,
        clues: &Clues,
    ) -> Result<Self> {
        let mut settle = |measure| settle(table, groups, measure, choices, clues);
        let [cases, beside_cases] = settle(Measure::Cases)?;
        let [deaths, beside_deaths] = settle(Measure::Deaths)?;
        let has_events = groups
            .iter()
            .any(|it| [Measure::Cases, Measure::Deaths].contains(&it.measure));
        let people = match has_events {
            true => beside_cases.max(beside_deaths),
            false => settle(Measure::People)?[1],
        };
        Ok(Self {
            cases,
            deaths,
            people,
        })
    }

    /// 1 for a measure that is no count.
    pub fn of(self, measure: Measure) -> usize {
        match measure {
            Measure::Cases => self.cases,
            Measure::Deaths => self.deaths,
            Measure::People => self.people,
            _ => 1,
        }
    }
}

/// The period of a group's figures, with its length. Their own labels go before the text around the
/// table, and its notes before its name.
fn period_of(
    table: &Table,
    group: &Group,
    choices: &Choices,
    clues: &Clues,
) -> Option<(String, usize)> {
    let first = group.entries().next()?;
    let youngest = group.by_ages.keys().next()?.first;
    let is_youngest = |text: &str| Ages::of(text).is_some_and(|it| it.first == youngest);
    let in_label = |text: &str| any_period_in(text).filter(|(it, _)| !is_youngest(it));
    let is_long = |(_, years): &(String, usize)| *years > 1;

    let chosen = |topic| choices.chosen(topic).map(|it| it.label.as_str());
    let mut own = chosen(Topic::Year).chain([table.header.text(first.column)]);
    let others = chosen(Topic::Other).chain(first.row.cells());
    // The first year and the last may each have a column.
    let mut columns = table.free_columns();
    columns.retain(|&it| table.distinct_cells(it).len() == 1 && is_digits(first.row.cell(it)));
    let ends = Vec::from_iter(columns.iter().map(|&it| first.row.cell(it))).join(" ");
    own.find_map(in_label)
        .or_else(|| others.filter_map(in_label).find(is_long))
        .or_else(|| period_in(&ends).filter(is_long))
        .or_else(|| table.remarks.texts().filter_map(period_in).find(is_long))
        .or_else(|| clues.texts().find_map(any_period_in))
        .filter(is_long)
}

/// As "annual cases" and "2016-2020 average" do, and "Annual report" and "mean age" do not.
fn says_yearly(text: &str) -> bool {
    let words = words(text);
    let is_of_counts = |word: &Word| {
        word.is_figure()
            || word.is_among("new of")
            || word.is_among(OF_A_YEAR)
            || names_site(&word.text)
            || Measure::named_in(&word.text).is_some()
            || Form::named_in(&word.text).is_some()
    };
    let says_so = |(place, word): (usize, &Word)| {
        let next = words.get(place + 1).filter(|it| it.clause == word.clause);
        word.is_among(OF_A_YEAR) && next.is_none_or(is_of_counts)
    };
    text.to_lowercase().contains("per year") || words.iter().enumerate().any(says_so)
}

/// The years that are summed in each count of one measure, and in each of the people beside them.
fn settle(
    table: &mut Table,
    groups: &[Group],
    measure: Measure,
    choices: &Choices,
    clues: &Clues,
) -> Result<[usize; 2]> {
    let group_of = |measure| groups.iter().find(|it| it.measure == measure);
    let column_of = |measure| Some(group_of(measure)?.entries().next()?.column);
    let of_people = column_of(Measure::People);
    let are_person_years = of_people.is_some_and(|it| table.heading(it).mentions(OF_PERSON_YEARS));
    // People by themselves are a mean, unless they are person-years.
    let group = group_of(measure).filter(|_| measure != Measure::People || are_person_years);
    let Some((period, years)) = group.and_then(|it| period_of(table, it, choices, clues)) else {
        return Ok([1, 1]);
    };
    let chosen = choices.chosen(Topic::Year).map(|it| it.label.as_str());
    let heading = column_of(measure).map(|it| table.header.text(it));
    let proposed = match chosen.chain(heading).chain(clues.texts()).any(says_yearly) {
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
            if of_people.is_some() {
                problem =
                    problem.then(format!(". If the people are summed too, it is {ALL_TOTAL}"));
            }
            return Err(Error::saying(problem));
        }
    };
    table.account.note(format!(
        "The {} were read as the {taken} of {period}.",
        measure.role().id
    ));
    Ok(summed)
}
