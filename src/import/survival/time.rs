//! Times since diagnosis, in whatever unit a file has them.

use std::ops::Range;

use super::columns::TIME;
use crate::error::{Allowed, Error, Phrase, Result, Setting, in_figures};
use crate::import::file::Row;
use crate::import::listing::quoted;
use crate::import::table::Table;
use crate::import::text::{Order, day_number, is_among, is_missing, normalised, number_in};

const DAYS_A_YEAR: f64 = 365.25;
/// The numbers that a spreadsheet gives the days from 1927 to 2119.
const SPREADSHEET_DAYS: Range<f64> = 10_000.0..80_000.0;
/// The names of each unit, and how many of it make a year.
const UNITS: [(&str, f64); 4] = [
    ("years year yrs yr y", 1.0),
    ("months month mo m", 12.0),
    ("weeks week wk", DAYS_A_YEAR / 7.0),
    ("days day", DAYS_A_YEAR),
];
/// Times with no unit are taken for years only if none is longer.
const LONGEST_IF_UNSTATED: f64 = 30.0;
/// No registry has followed patients for longer.
const MOST_MONTHS: f64 = 600.0;
const LONGEST_YEARS: f64 = 100.0;
/// Registries write these for a time that is not known. One counts as that if it is more than twice
/// every other time.
const FOR_UNKNOWN: [f64; 3] = [999.0, 9999.0, 99_999.0];
/// What may stand beside the time in a heading.
const FILLERS: &str = "survival net relative observed rate pct percent s at";
/// The times that are written out in a heading.
const IN_WORDS: [(&str, &str); 4] = [("one", "1"), ("three", "3"), ("five", "5"), ("ten", "10")];

/// A column of times since diagnosis, or of dates.
#[derive(Clone, Copy)]
pub struct Times {
    pub column: usize,
    kind: Kind,
    /// The number that stands for a time that is not known, if there is one.
    unknown: Option<f64>,
}

#[derive(Clone, Copy)]
enum Kind {
    /// So many make a year.
    Units(f64),
    Dates {
        diagnosis: usize,
        order: Order,
    },
}

impl Times {
    /// For a column of numbers.
    pub fn of_numbers(table: &mut Table, column: usize) -> Result<Self> {
        let times = table
            .rows
            .iter()
            .map(|row| row.number_like_others(column, "the time"));
        let (codes, times): (Vec<f64>, Vec<f64>) =
            times.flatten().partition(|it| FOR_UNKNOWN.contains(it));
        let longest = times.into_iter().fold(0.0, f64::max);
        let highest = codes.into_iter().fold(longest, f64::max);
        let unknown = Some(highest).filter(|&it| it > 2.0 * longest);
        let longest = if unknown.is_some() { longest } else { highest };
        let kind = Kind::Units(units_in_a_year(table, column, longest)?);
        Ok(Self {
            column,
            kind,
            unknown,
        })
    }

    /// For columns of dates, which all have their parts in one order.
    pub fn of_dates(table: &mut Table, columns: &[usize], diagnosis: usize) -> Result<Vec<Self>> {
        let order = order_of_dates(table, &[columns, &[diagnosis]].concat())?;
        let kind = Kind::Dates { diagnosis, order };
        Ok(columns
            .iter()
            .map(|&column| Self {
                column,
                kind,
                unknown: None,
            })
            .collect())
    }

    /// For another column, which is like this one unless its heading names a unit.
    pub fn like(self, table: &Table, column: usize) -> Self {
        let kind = match (self.kind, unit_in_heading(table, column)) {
            (Kind::Units(_), Some(in_a_year)) => Kind::Units(in_a_year),
            (kind, _) => kind,
        };
        Self {
            column,
            kind,
            ..self
        }
    }

    /// Whether a row has all that its time takes.
    pub fn is_in(self, row: Row) -> bool {
        let has = |column| !is_missing(row.cell(column));
        match self.kind {
            Kind::Units(_) => {
                has(self.column)
                    && self
                        .unknown
                        .is_none_or(|code| number_in(row.cell(self.column)) != Some(code))
            }
            Kind::Dates { diagnosis, .. } => has(self.column) && has(diagnosis),
        }
    }

    /// Those of one row.
    pub fn years(self, row: Row) -> Result<f64> {
        let (time, in_a_year) = match self.kind {
            Kind::Units(in_a_year) => (row.number_like_others(self.column, "the time")?, in_a_year),
            Kind::Dates { diagnosis, order } => {
                let days = day(row, self.column, order)? - day(row, diagnosis, order)?;
                (days, DAYS_A_YEAR)
            }
        };
        if !(0.0..=LONGEST_YEARS * in_a_year).contains(&time) {
            let allowed = format!("from 0 to {LONGEST_YEARS} years");
            let error = Error::not_allowed("the time since diagnosis", time, allowed);
            return Err(error.at(row.place(self.column)));
        }
        Ok(time / in_a_year)
    }
}

fn day(row: Row, column: usize, order: Order) -> Result<f64> {
    let cell = row.cell(column);
    let allowed = "a date such as 2010-05-27, with four digits for the year";
    let as_number = || number_in(cell).filter(|day| SPREADSHEET_DAYS.contains(day));
    day_number(cell, order)
        .or_else(as_number)
        .ok_or_else(|| Error::not_allowed("the date", cell, allowed).at(row.place(column)))
}

/// The one in which all the dates can be read. It must make no difference if both can.
fn order_of_dates(table: &mut Table, columns: &[usize]) -> Result<Order> {
    const ORDERS: [&str; 2] = ["day-first", "month-first"];
    match table.take_unit(TIME.id).map(|unit| unit.to_lowercase()) {
        Some(unit) if unit == ORDERS[0] => return Ok(Order::DayFirst),
        Some(unit) if unit == ORDERS[1] => return Ok(Order::MonthFirst),
        Some(unit) => {
            let allowed = Allowed::one_of(ORDERS);
            return Err(Error::not_allowed("the order of dates", &unit, allowed));
        }
        None => {}
    }
    let mut in_doubt = None;
    for cell in columns.iter().flat_map(|&column| table.cells(column)) {
        match [Order::DayFirst, Order::MonthFirst].map(|order| day_number(cell, order)) {
            [Some(_), None] => return Ok(Order::DayFirst),
            [None, Some(_)] => return Ok(Order::MonthFirst),
            [one, other] if one != other => in_doubt = in_doubt.or(Some(cell)),
            _ => {}
        }
    }
    let Some(cell) = in_doubt else {
        return Ok(Order::DayFirst);
    };
    let problem = format!(
        "in {}, either the day or the month may be first: say which",
        quoted(cell)
    );
    let problem = Phrase::from(problem).see(Setting::Unit, "time=day-first, or month-first");
    Err(Error::saying(problem))
}

fn unit_in_heading(table: &Table, column: usize) -> Option<f64> {
    // A single letter is too little to go by here.
    let mut words = table
        .heading(column)
        .words
        .iter()
        .filter(|word| word.text.len() > 1);
    words.find_map(|word| unit_named(&word.text))
}

/// `longest` is the longest of its times.
fn units_in_a_year(table: &mut Table, column: usize, longest: f64) -> Result<f64> {
    if let Some(unit) = table.take_unit(TIME.id) {
        table.named_in_brackets.push(column);
        return unit_named(&unit.to_lowercase()).ok_or_else(|| {
            let allowed = Allowed::one_of(["years", "months", "weeks", "days"]);
            Error::not_allowed("the unit of time", &unit, allowed)
        });
    }
    if let Some(in_a_year) = unit_in_heading(table, column) {
        table.named_in_brackets.push(column);
        return Ok(in_a_year);
    }

    let (unit, in_a_year, other) = if longest <= LONGEST_IF_UNSTATED {
        ("years", 1.0, "time=months")
    } else if longest > LONGEST_YEARS * 12.0 {
        ("days", DAYS_A_YEAR, "time=weeks")
    } else {
        let example = if longest <= MOST_MONTHS {
            "time=months"
        } else {
            "time=days"
        };
        let longest = in_figures(longest);
        let problem = format!("the times reach {longest}, and have no unit: state it");
        return Err(Error::asking(problem, Setting::Unit, example));
    };
    let line = Phrase::from(format!(
        "The times were taken to be {unit}. If they are not, state the unit"
    ));
    table
        .account
        .caution(line.see(Setting::Unit, other).then("."));
    Ok(in_a_year)
}

fn unit_named(name: &str) -> Option<f64> {
    let unit = UNITS.iter().find(|(names, _)| is_among(name, names));
    unit.map(|&(_, in_a_year)| in_a_year)
}

/// The years that a heading such as "y5", "5-year survival (%)" or "60 months" stands for.
pub fn years_in_heading(heading: &str) -> Option<f64> {
    let text = normalised(heading).to_lowercase();
    let in_figures =
        |(word, figure): &(&str, &str)| Some(format!("{figure}{}", text.strip_prefix(word)?));
    let text = IN_WORDS.iter().find_map(in_figures).unwrap_or(text);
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
