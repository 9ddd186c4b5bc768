//! Tables with a row for each place: standardised rates, or health spending.

use super::choice::Choices;
use super::clues::Clues;
use super::measure::Measure;
use super::sexes::Sexes;
use super::wish::Topic;
use crate::error::{Error, Phrase, Result, Setting};
use crate::import::listing::quoted;
use crate::import::table::{Header, Meanings, Role, Table};
use crate::import::text::{Heading, letters_and_digits, words};
use crate::study::Sex;
use crate::study::figures::country::{Figure, Summary};

/// Names are whole headings, as [`letters_and_digits`] spells them.
const NAMED: [(Figure, Role); 3] = [
    (
        Figure::Incidence,
        Role::new("incidence", "asrincidence incidenceasr asir"),
    ),
    (
        Figure::Mortality,
        Role::new("mortality", "asrmortality mortalityasr asmr"),
    ),
    (
        Figure::HealthSpending,
        Role::new("health spending", "healthspending healthexppcusd"),
    ),
];
/// IARC's files have the same heading for both endpoints.
const EITHER_RATE: Role = Role::new("standardised rate", "asrworld asrw asr");
const EVENTS: Role = Role::new("number", "number");
/// What the user can say that a rate's standard population is.
const WORLD: &str = "world";
const OTHER_STANDARDS: &str = "european esp nordic std";

fn columns_for(header: &Header, role: Role) -> Vec<usize> {
    header.matching_by(role, |heading| Some(letters_and_digits(&heading.text)))
}

/// Whether these are the headings of such a table.
pub fn is_header(header: &Header) -> bool {
    let mut roles = NAMED.iter().map(|(_, role)| *role).chain([EITHER_RATE]);
    roles.any(|role| !columns_for(header, role).is_empty())
}

/// Such a table, whose columns have been taken.
pub struct Summaries<'a> {
    columns: Vec<(Figure, usize)>,
    /// The cases or deaths behind its one rate.
    events: Option<usize>,
    sexes: Sexes<'a>,
}

impl<'a> Summaries<'a> {
    /// Takes the columns, and settles what a bare standardised rate is of.
    pub fn take(table: &mut Table<'a>, clues: &Clues) -> Result<Self> {
        clues.texts().try_for_each(check_is_of_all_ages)?;
        let mut take = |role: Role| table.take_among(role.id, &columns_for(&table.header, role));
        let mut columns = Vec::new();
        for (figure, role) in NAMED {
            columns.extend(take(role)?.map(|column| (figure, column)));
        }
        let either = if columns.is_empty() {
            take(EITHER_RATE)?
        } else {
            None
        };
        let events = if either.is_some() {
            take(EVENTS)?
        } else {
            None
        };
        if let Some(column) = either {
            columns.push((endpoint_of(table, clues, column)?, column));
        }
        for &(_, column) in columns
            .iter()
            .filter(|(it, _)| *it != Figure::HealthSpending)
        {
            check_standard(table, clues, column, either.is_some())?;
        }
        let mut sexes = Sexes::find(table)?;
        sexes.go_by(clues, table);
        Ok(Self {
            columns,
            events,
            sexes,
        })
    }

    /// The columns in which the rows of one place, year and site differ.
    pub fn keys(&self) -> Vec<usize> {
        self.sexes.column.into_iter().collect()
    }

    /// From the rows that are left after the `choices`: summed over sites, and the mean of years.
    pub fn read(&self, table: &Table, choices: &Choices) -> Result<Vec<Summary>> {
        if choices.pooled(Topic::Place) > 1 {
            return Err(Error::new(
                "the figures of several places cannot be added up: choose one",
            ));
        }
        let origin = choices.origin(&table.header.sheet.name);
        let years = origin.years_pooled as f64;
        let mut summaries = Vec::new();
        for sex in [None, Some(Sex::Male), Some(Sex::Female)] {
            let mut rows = Vec::new();
            for &row in &table.rows {
                if self.sexes.of(row)? == sex {
                    rows.push(row);
                }
            }
            let Some(last) = rows.last() else {
                continue;
            };
            if rows.len() != origin.years_pooled * choices.pooled(Topic::Site) {
                let problem = "there must be one row for each year and site that is read";
                return Err(Error::new(problem).at(last.name()));
            }
            let mean = |column: usize, what: &str| -> Result<f64> {
                rows.iter()
                    .map(|row| Ok(row.number_like_others(column, what)? / years))
                    .sum()
            };
            for &(figure, column) in &self.columns {
                let value = mean(column, figure.name())?;
                figure
                    .check(value)
                    .map_err(|error| error.at(last.place(column)))?;
                summaries.push(Summary {
                    figure,
                    sex,
                    value,
                    events: self
                        .events
                        .map(|column| mean(column, "the number"))
                        .transpose()?,
                    origin: origin.clone(),
                });
            }
        }
        if summaries.is_empty() {
            return Err(Error::new("there are no rows below the header"));
        }
        Ok(summaries)
    }
}

/// Under the European standard, this cancer's rates are more than twice those under the World's.
/// A heading that `is_bare` is no name of ours, and so says nothing of which it is.
fn check_standard(table: &mut Table, clues: &Clues, column: usize, is_bare: bool) -> Result<()> {
    let heading = table.header.text(column).to_string();
    let texts = Vec::from_iter(clues.texts().chain(table.remarks.texts()).map(Heading::new));
    let mention = |list: &str| texts.iter().any(|it| it.mentions(list));
    let is_of_world = letters_and_digits(&heading).contains("asrw")
        || (!mention(OTHER_STANDARDS) && (!is_bare || mention("segi world")));
    let meaning = table
        .stated_meaning(&heading, &[WORLD])
        .or(is_of_world.then_some(WORLD));
    table.offer(
        "Standard population",
        &Meanings::from([(heading.as_str(), meaning)]),
        &[WORLD],
    );
    if meaning.is_some() {
        return Ok(());
    }
    let problem = Phrase::from(format!(
        "{} must be standardised to Segi's World population. If it is, say so",
        table.header.describe(column)
    ));
    let problem = problem.see(Setting::Value, quoted(&format!("{WORLD}={heading}")));
    Err(Error::saying(
        problem.then(". If not, give the figures in bands of age"),
    ))
}

/// A rate for some ages only, as in GLOBOCAN's "age-50-74", is several times that for all.
fn check_is_of_all_ages(text: &str) -> Result<()> {
    const OPEN_FROM: f64 = 85.0;
    for [word, from, to] in words(text).array_windows() {
        if let (true, Some(from), Some(to)) =
            (word.is_among("age ages aged"), from.number(), to.number())
            && (from > 0.0 || to < OPEN_FROM)
        {
            return Err(Error::new(format!(
                "its rates are for ages {from} to {to} only. Give the standardised rate for all \
                 ages, or the cases in bands of age"
            )));
        }
    }
    Ok(())
}

fn endpoint_of(table: &mut Table, clues: &Clues, column: usize) -> Result<Figure> {
    let heading = table.header.describe(column);
    let inferred = clues
        .measure()
        .map(|inferred| (inferred.value, inferred.from));
    let (figure, from) = match inferred {
        Some((Measure::Cases | Measure::Incidence, from)) => (Figure::Incidence, from),
        Some((Measure::Deaths | Measure::Mortality, from)) => (Figure::Mortality, from),
        _ => {
            let problem = format!("{heading} may be of cases or of deaths: say which");
            return Err(Error::asking(problem, Setting::Column, "incidence=HEADING"));
        }
    };
    let name = figure.name();
    table
        .account
        .note(format!("{heading} was read as {name}, going by {from}."));
    Ok(figure)
}
