//! A row for each patient, or for several alike: how long they were followed, and if they died.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::columns::{
    CENSORED, COUNT, DEATH, DIAGNOSIS, ENTRY, ID, LAST_SEEN, STATUS, TIME, groups_in_rows,
};
use super::status::{MISSING, Status};
use super::time::Times;
use crate::analysis::survival::observed::{Exits, Group, Observed};
use crate::error::{Error, Phrase, Result, Setting, in_figures};
use crate::import::file::Row;
use crate::import::listing::quoted;
use crate::import::table::{Header, Table, not_used};
use crate::import::text::{is_among, is_date, is_number, number_in};
use crate::limits;

/// With a larger share of records incomplete, the rest may not be like them.
const MOST_INCOMPLETE: f64 = 0.2;
/// These may count patients. They may also be a patient's number, nodes, or weight in kilograms.
const PERHAPS_COUNTS: &str = "n number cases weight weights wt w";
/// Under these headings of status or time, deaths are of every cause.
const OF_EVERY_CAUSE: &str = "vitalstatus vitalstatusrecode osstatus osmonths osdays ostime";

/// Whether it heads such rows.
pub fn is_header(header: &Header) -> bool {
    let has_time = [TIME, DEATH, LAST_SEEN]
        .into_iter()
        .any(|role| header.has(role));
    has_time && (header.has(STATUS) || header.has(CENSORED))
}

/// A group for each stage, and whether the file says that the deaths are of every cause.
pub fn read(table: &mut Table) -> Result<(Vec<Group>, bool)> {
    let mut status = Status::take(table)?;
    let (ends, entry) = times(table)?;
    let end_of = |row: Row| ends.iter().find(|end| end.is_in(row));
    let lacks_status = |row: Row| status.is_missing(row.cell(status.column));
    leave_out_incomplete(table, |row| match end_of(row) {
        None => Some(("the time", ends[0].column)),
        Some(_) => lacks_status(row).then_some(("the status", status.column)),
    })?;
    let groups = groups_in_rows(table, true)?;
    let has_ids = check_ids(table)?;
    let count = column_of_counts(table, has_ids)?;

    let mut follow_up = Vec::new();
    for &row in &table.rows {
        let years = end_of(row).unwrap_or(&ends[0]).years(row)?;
        follow_up.push([years, count.map_or(Ok(1.0), |count| patients(row, count))?]);
    }
    move_zeros(table, &mut follow_up);
    let deaths = status.deaths(table, &follow_up)?;

    let mut records: IndexMap<&str, Vec<Exits>> = IndexMap::new();
    for (place, &row) in table.rows.iter().enumerate() {
        let [years, patients] = follow_up[place];
        if patients > 0.0 {
            let group = records.entry(groups[place]).or_default();
            group.push(Exits::new(years, deaths[place], patients));
            let entered =
                entry.map_or(Ok(0.0), |entry| years_at_entry(table, row, entry, years))?;
            group.extend((entered > 0.0).then(|| Exits::entry(entered, patients)));
        }
    }
    // Patients come in no order.
    records.sort_keys();
    let group = |(name, records): (&str, Vec<Exits>)| Group {
        name: name.to_string(),
        observed: Observed::from_records(records),
    };
    let all_causes =
        !status.tells_causes() && says_every_cause(table, [status.column, ends[0].column]);
    Ok((records.into_iter().map(group).collect(), all_causes))
}

/// The columns in which follow-up ends, of which a row's first that is filled counts; and any in
/// which it begins.
fn times(table: &mut Table) -> Result<(Vec<Times>, Option<Times>)> {
    let header = &table.header;
    let mut columns = header.chosen(TIME.id);
    if columns.is_empty() {
        columns.extend(
            header
                .find(DEATH)?
                .into_iter()
                .chain(header.find(LAST_SEEN)?),
        );
        let is_calendar = |&column: &usize| is_among(&table.heading(column).name(), "year month");
        if let Some(time) = header
            .find(TIME)?
            .filter(|it| columns.is_empty() || !is_calendar(it))
        {
            columns = vec![time];
        }
    }
    for &column in &columns {
        table.assign(column, TIME.id);
    }
    let holds = |column: usize, test: fn(&str) -> bool| {
        table.sample().iter().any(|row| test(row.cell(column)))
    };
    // A spreadsheet may have saved its dates as numbers.
    let holds_dates = |&it: &usize| holds(it, is_date) || table.heading(it).mentions("date");
    let has_dates = columns.iter().any(holds_dates);
    let is_like_times = |column: &usize| match has_dates {
        true => holds_dates(column),
        false => holds(*column, is_number) && !holds_dates(column),
    };
    let mut entry = table.header.find(ENTRY)?.filter(is_like_times);

    let ends = if has_dates {
        // With no date of diagnosis, time runs from entry.
        let diagnosis = match entry.take_if(|_| !table.header.has(DIAGNOSIS)) {
            Some(start) => start,
            None => table.require(DIAGNOSIS)?,
        };
        table.assign(diagnosis, DIAGNOSIS.id);
        Times::of_dates(table, &columns, diagnosis)?
    } else {
        let times = columns
            .iter()
            .map(|&column| Times::of_numbers(table, column));
        times.collect::<Result<_>>()?
    };
    let entry = table.take_among(ENTRY.id, entry.as_slice())?;
    let entry = entry.map(|column| ends[0].like(table, column));
    Ok((ends, entry))
}

/// `lacks` gives what is missing from a row, and its column.
fn leave_out_incomplete(
    table: &mut Table,
    lacks: impl Fn(Row) -> Option<(&'static str, usize)>,
) -> Result<()> {
    let all = table.rows.len();
    let incomplete = Vec::from_iter(table.rows.extract_if(.., |row| lacks(*row).is_some()));
    let Some((first, (what, column))) = incomplete.first().and_then(|&it| Some((it, lacks(it)?)))
    else {
        return Ok(());
    };
    let count = incomplete.len();
    let is_accepted = table
        .header
        .options
        .values
        .iter()
        .any(|it| it.is_for(MISSING));
    if count as f64 > MOST_INCOMPLETE * all as f64 && !is_accepted {
        let problem = Phrase::from(format!(
            "{what} is missing, and {count} of {all} records are incomplete. Without them the \
             curves could be wrong. If a second column has the other times, choose both"
        ));
        let problem = problem
            .see(Setting::Column, "time=HEADING")
            .then(", or else say that they are missing");
        let example = quoted(&format!("{MISSING}={}", first.cell(column)));
        return Err(Error::saying(problem.see(Setting::Value, example)).at(first.place(column)));
    }
    let stated = table.header.options.values.iter();
    let accepted = stated.filter(|it| it.is_for(MISSING) && it.value == first.cell(column));
    table.account.applied.extend(accepted.cloned());
    let why = format!("{count} of {all} records lack a time or a status");
    table.account.caution(not_used(&incomplete, &why));
    Ok(())
}

/// Refuses a patient who has two rows. Gives whether patients have ids at all.
fn check_ids(table: &mut Table) -> Result<bool> {
    let Some(column) = table.take(ID)? else {
        return Ok(false);
    };
    let mut seen = HashMap::with_capacity(table.rows.len());
    for &row in table.rows.iter().filter(|row| row.is_filled(column)) {
        let Some(first) = seen.insert(row.cell(column), row) else {
            continue;
        };
        let problem = Phrase::from(format!(
            "{} repeats {} from {}, so that patient would count twice",
            table.header.describe(column),
            quoted(row.cell(column)),
            first.name(),
        ));
        let hint = table.subgroup_hint(first, row).unwrap_or_else(|| {
            Phrase::from(". If it is no patient's id, set it aside")
                .then(table.how_to_set_aside(column))
        });
        return Err(Error::saying(problem.then(hint)).at(row.place(column)));
    }
    Ok(true)
}

/// Where patients have ids, a column that only may count them is taken not to.
fn column_of_counts(table: &mut Table, has_ids: bool) -> Result<Option<usize>> {
    let count = table.take(COUNT)?;
    let mut perhaps = table.header.columns_named(PERHAPS_COUNTS).into_iter();
    let is_of_numbers = |&column: &usize| table.cells(column).all(|it| number_in(it).is_some());
    match perhaps.find(is_of_numbers) {
        Some(column) if count.is_none() && !has_ids => {
            let problem = Phrase::from(format!(
                "{} may be the number of patients that each row stands for. If it is, say so",
                table.header.describe(column)
            ));
            let choice = format!("{}={}", COUNT.id, table.header.text(column));
            let problem = problem.see(Setting::Column, quoted(&choice));
            let problem = problem
                .then("; if not, set it aside")
                .then(table.how_to_set_aside(column));
            Err(Error::saying(problem))
        }
        _ => Ok(count),
    }
}

fn patients(row: Row, column: usize) -> Result<f64> {
    let what = "the number of patients";
    let patients = row.number_like_others(column, what)?;
    if !(0.0..=limits::PEOPLE as f64).contains(&patients) {
        let allowed = format!("from 0 to {}", in_figures(limits::PEOPLE as f64));
        return Err(Error::not_allowed(what, patients, allowed).at(row.place(column)));
    }
    Ok(patients)
}

/// `exit` is when the same follow-up ends.
fn years_at_entry(table: &Table, row: Row, entry: Times, exit: f64) -> Result<f64> {
    match entry.years(row) {
        Ok(years) if years <= exit => Ok(years),
        _ => {
            let problem = Phrase::from(
                "follow-up must begin between the diagnosis and its own end. If this column is \
                 not when it began, set it aside",
            );
            let problem = problem.then(table.how_to_set_aside(entry.column));
            Err(Error::saying(problem).at(row.place(entry.column)))
        }
    }
}

/// By the headings of these columns, or by a trial's code for overall survival.
fn says_every_cause(table: &Table, columns: [usize; 2]) -> bool {
    let is_overall = |column: usize| table.cells(column).all(|cell| cell == "OS");
    columns
        .iter()
        .any(|&it| is_among(&table.heading(it).name(), OF_EVERY_CAUSE))
        || (0..table.header.width()).any(is_overall)
}

/// No curve has a death at time 0, which registries write for less than their unit.
fn move_zeros(table: &mut Table, follow_up: &mut [[f64; 2]]) {
    let times = follow_up.iter().map(|&[years, _]| years);
    let zeros = times.clone().filter(|&years| years == 0.0).count();
    let shortest = times.filter(|&years| years > 0.0).reduce(f64::min);
    let Some(shortest) = shortest.filter(|_| zeros > 0) else {
        return;
    };
    for [years, _] in follow_up {
        *years = years.max(shortest / 2.0);
    }
    table.account.caution(format!(
        "A time of 0, in {zeros} of the records, was taken as half of the shortest other time."
    ));
}
