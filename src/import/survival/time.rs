//! Times since diagnosis, in whatever unit a file has them.

use super::columns::TIME;
use crate::error::{Allowed, Error, Phrase, Result, Setting, in_figures};
use crate::import::file::sheet::Row;
use crate::import::table::Table;
use crate::import::text::spelling::{is_among, normalised};

/// The names of each unit, and how many of it make a year.
const UNITS: [(&str, f64); 4] = [
    ("years year yrs yr y", 1.0),
    ("months month mo m", 12.0),
    ("weeks week wk", 365.25 / 7.0),
    ("days day", 365.25),
];
/// Times with no unit are taken for years only if none is longer.
const LONGEST_IF_UNSTATED: f64 = 30.0;
const LONGEST_YEARS: f64 = 100.0;
/// What may stand beside the time in a heading.
const FILLERS: &str = "survival net relative s at";

/// The years since diagnosis in each of a table's rows.
pub fn years_in_rows(table: &mut Table, column: usize) -> Result<Vec<f64>> {
    let read = |row: &Row| row.number_like_others(column, "the time");
    let times = table.rows.iter().map(read).collect::<Result<Vec<f64>>>()?;
    let longest = times.iter().copied().fold(0.0, f64::max);
    let in_a_year = units_in_a_year(table, column, longest)?;
    for (row, &time) in table.rows.iter().zip(&times) {
        if !(0.0..=LONGEST_YEARS * in_a_year).contains(&time) {
            let allowed = format!("from 0 to {LONGEST_YEARS} years");
            let error = Error::not_allowed("the time since diagnosis", time, allowed);
            return Err(error.at(row.place(column)));
        }
    }
    Ok(times.iter().map(|time| time / in_a_year).collect())
}

fn units_in_a_year(table: &mut Table, column: usize, longest: f64) -> Result<f64> {
    if let Some(unit) = table.take_unit(TIME.id) {
        table.named_in_brackets.push(column);
        return unit_named(&unit.to_lowercase()).ok_or_else(|| {
            let allowed = Allowed::one_of(["years", "months", "weeks", "days"]);
            Error::not_allowed("the unit of time", &unit, allowed)
        });
    }
    let heading = table.heading(column);
    // A single letter is too little to go by here.
    let mut words = heading.words.iter().filter(|word| word.text.len() > 1);
    if let Some(in_a_year) = words.find_map(|word| unit_named(&word.text)) {
        table.named_in_brackets.push(column);
        return Ok(in_a_year);
    }
    if longest > LONGEST_IF_UNSTATED {
        let longest = in_figures(longest);
        let problem = format!("the times reach {longest}, and have no unit: state it");
        return Err(Error::saying(
            Phrase::from(problem).see(Setting::Unit, "time=months"),
        ));
    }
    let line = Phrase::from("The times were taken to be years. If they are not, state the unit");
    table
        .account
        .caution(line.see(Setting::Unit, "time=months").then("."));
    Ok(1.0)
}

fn unit_named(name: &str) -> Option<f64> {
    let unit = UNITS.iter().find(|(names, _)| is_among(name, names));
    unit.map(|&(_, in_a_year)| in_a_year)
}

/// The years that a heading such as "y5", "5-year survival (%)" or "60 months" stands for.
pub fn years_in_heading(heading: &str) -> Option<f64> {
    let text = normalised(heading).to_lowercase();
    let is_in_number = |letter: char| letter.is_ascii_digit() || letter == '.';
    let mut numbers = text
        .split(|letter| !is_in_number(letter))
        .filter(|part| !part.is_empty());
    let time: f64 = numbers.next()?.parse().ok()?;
    if numbers.next().is_some() {
        return None;
    }
    let mut in_a_year = 1.0;
    for word in text.split(|letter: char| !letter.is_alphabetic()) {
        if !word.is_empty() && !is_among(word, FILLERS) {
            in_a_year = unit_named(word)?;
        }
    }
    let years = time / in_a_year;
    (years <= LONGEST_IF_UNSTATED).then_some(years)
}
