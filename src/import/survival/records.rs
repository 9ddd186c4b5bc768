//! A row for each patient: how long they were followed, and whether they died.

use indexmap::IndexMap;

use super::columns::{CENSORED, STATUS, TIME, groups_in_rows};
use super::time::years_in_rows;
use crate::analysis::survival::observed::{Exits, Group, Observed};
use crate::error::{Error, Result};
use crate::import::table::Table;
use crate::import::table::header::Header;
use crate::import::text::number::number_in;
use crate::import::text::spelling::{is_among, letters_and_digits};

const YES: &str = "true t yes y";
const NO: &str = "false f no n";
const DEAD: &str = "dead died death deceased event 1deceased";
const ALIVE: &str = "alive living censored lost losttofollowup emigrated 0living";

/// Whether it heads such rows.
pub fn is_header(header: &Header) -> bool {
    header.has(TIME) && (header.has(STATUS) || header.has(CENSORED))
}

/// A group for each stage.
pub fn read(table: &mut Table) -> Result<Vec<Group>> {
    let time = table.require(TIME)?;
    let groups = groups_in_rows(table)?;
    let deaths = deaths(table)?;
    let mut years = years_in_rows(table, time)?;
    move_zeros(table, &mut years);

    let mut records: IndexMap<&str, Vec<Exits>> = IndexMap::new();
    for ((name, years), has_died) in groups.into_iter().zip(years).zip(deaths) {
        let group = records.entry(name).or_default();
        group.push(Exits::one(years, has_died));
    }
    let group = |(name, records): (&str, Vec<Exits>)| Group {
        name: name.to_string(),
        observed: Observed::from_records(records),
    };
    Ok(records.into_iter().map(group).collect())
}

/// Whether the patient in each row died.
fn deaths(table: &mut Table) -> Result<Vec<bool>> {
    let chose_censored = !table.header.chosen(CENSORED.id).is_empty();
    let marks_deaths = table.header.has(STATUS) && !chose_censored;
    let column = table.require(if marks_deaths { STATUS } else { CENSORED })?;

    let has = |code: f64| {
        table
            .cells(column)
            .any(|cell| number_in(cell) == Some(code))
    };
    let counts_from_one = marks_deaths && has(2.0) && !has(0.0);
    if counts_from_one {
        let line = "The status was read as R writes it: 1 for censored, and 2 for dead.";
        table.account.caution(line);
    }
    let no = if counts_from_one { 1.0 } else { 0.0 };

    let mut deaths = Vec::new();
    for row in &table.rows {
        let cell = row.text(column, "the status")?;
        let word = letters_and_digits(cell);
        let code = number_in(cell);
        deaths.push(if is_among(&word, DEAD) || is_among(&word, ALIVE) {
            is_among(&word, DEAD)
        } else if code == Some(no + 1.0) || is_among(&word, YES) {
            marks_deaths
        } else if code == Some(no) || is_among(&word, NO) {
            !marks_deaths
        } else {
            let allowed = "1 or 0, true or false, or dead or alive";
            return Err(Error::not_allowed("the status", cell, allowed).at(row.place(column)));
        });
    }
    Ok(deaths)
}

/// No curve has a death at time 0, which registries write for less than their unit.
fn move_zeros(table: &mut Table, years: &mut [f64]) {
    let zeros = years.iter().filter(|&&time| time == 0.0).count();
    let shortest = years
        .iter()
        .copied()
        .filter(|&time| time > 0.0)
        .reduce(f64::min);
    let Some(shortest) = shortest.filter(|_| zeros > 0) else {
        return;
    };
    for time in years {
        *time = time.max(shortest / 2.0);
    }
    table.account.caution(format!(
        "A time of 0, in {zeros} of the records, was taken as half of the shortest other time."
    ));
}
