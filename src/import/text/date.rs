//! Dates, as days that can be taken from each other.

use rust_xlsxwriter::ExcelDateTime;

/// The order of a date's parts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Order {
    DayFirst,
    MonthFirst,
}

const MONTHS: [&str; 12] = [
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
];

/// The number of the day that "2010-05-27", "27/05/2010" or "27 May 2010" names. `order` counts
/// only where the year is last and the month is a number. A time of day is passed over.
pub fn day_number(text: &str, order: Order) -> Option<f64> {
    let mut parts = text
        .split(['-', '/', '.', ' ', ','])
        .filter(|it| !it.is_empty());
    let [first, second, third] = [parts.next()?, parts.next()?, parts.next()?];
    let third = third.split('T').next()?;
    let is_number = |part: &str| part.parse::<u16>().is_ok();
    let [year, month, day] = if first.len() == 4 && is_number(first) {
        [first, second, third]
    } else if !is_number(first) || (order == Order::MonthFirst && is_number(second)) {
        [third, first, second]
    } else {
        [third, second, first]
    };
    let month = month.parse().ok().or_else(|| month_named(month))?;
    let date = ExcelDateTime::from_ymd(year.parse().ok()?, month, day.parse().ok()?);
    Some(date.ok()?.to_excel())
}

/// From 1, by its first three letters in English.
pub fn month_named(name: &str) -> Option<u8> {
    let start = name.get(..3)?;
    let place = MONTHS
        .iter()
        .position(|it| start.eq_ignore_ascii_case(it))?;
    Some(place as u8 + 1)
}

/// Whether it is one, in either order.
pub fn is_date(text: &str) -> bool {
    day_number(text, Order::DayFirst)
        .or_else(|| day_number(text, Order::MonthFirst))
        .is_some()
}
