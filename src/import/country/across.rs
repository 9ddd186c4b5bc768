//! The columns of a table whose ages run across its headings.

use std::ops::Range;

use super::labels::{Age, period_in, sex_in, sex_of_label};
use super::layout::{LEAST_AGES, ValueColumn, first_rows};
use super::measure::Measure;
use crate::import::table::Header;
use crate::import::text::{Ages, Extent, Word, is_number, words};

/// Headings that have every one of these are ages, though they are bare numbers.
const SINGLE_AGES: Range<usize> = 45..70;

/// Empty unless enough headings are ages.
pub fn with_ages_across(header: &Header) -> Vec<ValueColumn> {
    let open = header.open_columns();
    let read = Vec::from_iter(open.iter().filter_map(|&it| column_of_age(header, it)));
    // In "Cases beneath 5" among "Cases 5-9", the extra word is about the ages, and is not known.
    let has_usual_prefix = |(prefix, column): &&(&str, ValueColumn)| {
        let alike = read.iter().filter(|(other, _)| other == prefix);
        let is_stated = Age::stated(header.options, header.text(column.column)).is_some();
        prefix.is_empty() || alike.count() > 1 || band(column).is_none() || is_stated
    };
    let usual = read.iter().filter(has_usual_prefix);
    let mut columns = Vec::from_iter(usual.map(|(_, column)| column.clone()));

    // A row of data may be all whole numbers too, but has no bands.
    let all = Vec::from_iter(columns.iter().filter_map(band));
    let bands = all.iter().filter(|it| it.extent != Extent::Unstated);
    let has_age = |age| all.contains(&Ages::new(age, Extent::Unstated));
    if bands.count() < LEAST_AGES && !SINGLE_AGES.into_iter().all(has_age) {
        return Vec::new();
    }
    let unknown = open
        .iter()
        .filter_map(|&it| unknown_band(header, it, &columns));
    columns.extend(Vec::from_iter(unknown));
    // A column of totals does not say what it adds up.
    let measure = columns.iter().find_map(|each| each.measure);
    for each in &mut columns {
        each.measure = each.measure.or(measure);
    }
    columns
}

fn band(column: &ValueColumn) -> Option<Ages> {
    match column.age? {
        Age::Band(ages) => Some(ages),
        _ => None,
    }
}

fn may_be_age(word: &Word) -> bool {
    word.is_figure() && !word.is_year()
}

/// With what stands before its ages: a sex, a measure or nothing. CI5 writes N for cases and P for
/// people.
fn column_of_age<'a>(header: &'a Header, column: usize) -> Option<(&'a str, ValueColumn)> {
    let text = header.text(column);
    let words = words(text);
    let before_ages = words.iter().take_while(|word| !may_be_age(word));
    let cuts = Vec::from_iter([0].into_iter().chain(before_ages.map(|word| word.span.end)));
    let read_from = |&cut: &usize| {
        let age = Age::of(text[cut..].trim_start_matches(['_', '.', ' ']))?;
        Some((&text[..cut], age))
    };
    let stated = Age::stated(header.options, text);
    let (prefix, age) = match stated {
        Some((age, _)) => (&text[..*cuts.last()?], age),
        None => cuts.iter().find_map(read_from)?,
    };
    let found = ValueColumn {
        column,
        measure: match prefix {
            "N" => Some(Measure::Cases),
            "P" => Some(Measure::People),
            _ => Measure::named_in(prefix),
        },
        sex: sex_in(prefix),
        age: Some(age),
        year: period_in(prefix).map(|(label, _)| label),
    };
    let is_known = prefix.is_empty()
        || found.measure.is_some()
        || found.sex.is_some()
        || sex_of_label(prefix).is_some();
    (stated.is_some() || (is_known && age != Age::Unused)).then_some((prefix, found))
}

/// A column that stands where a younger or an older band would, and whose heading has a number
/// but is not understood. To leave it out would lose those ages.
fn unknown_band(header: &Header, column: usize, known: &[ValueColumn]) -> Option<ValueColumn> {
    let leaves_room = |other: &&ValueColumn| {
        band(other).is_some_and(|ages| {
            (other.column == column + 1 && ages.first > 0)
                || (other.column + 1 == column && ages.extent != Extent::Open)
        })
    };
    let neighbour = known.iter().find(leaves_room)?;
    let is_unknown = known.iter().all(|it| it.column != column)
        && Age::of(header.text(column)).is_none()
        && header.headings[column].words.iter().any(may_be_age)
        && first_rows(header).any(|row| is_number(row.cell(column)));
    is_unknown.then(|| ValueColumn {
        column,
        age: None,
        ..neighbour.clone()
    })
}
