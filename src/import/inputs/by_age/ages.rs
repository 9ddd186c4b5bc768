//! Ages and bands of ages, as tables write them.

use std::ops::{Range, RangeInclusive};

use crate::error::{Error, Phrase, Result};
use crate::import::file::sheet::Row;
use crate::import::table::Table;
use crate::import::text::number::number_in;
use crate::import::text::spelling::normalised;

/// Words that may stand with an age, the longest first.
const UNITS: [&str; 11] = [
    "years", "year", "yrs", "jahre", "ans", "años", "år", "歳", "ages", "aged", "age",
];
/// What may follow the age of a band that has no end.
const OPEN_ENDS: [&str; 9] = [
    "+",
    "and over",
    "and older",
    "and above",
    "or over",
    "or older",
    "or more",
    "plus",
    "以上",
];
/// The numbers that can be an age in years.
const PLAUSIBLE_AGES: Range<f64> = 0.0..130.0;

/// The ages that one row stands for.
pub struct Band<'a> {
    pub row: Row<'a>,
    /// The youngest age, in years.
    pub first: usize,
    /// "40-44" spans five years, and "85+" one.
    pub years: usize,
    /// Whether it stands for all older people too.
    pub is_open: bool,
}

impl<'a> Band<'a> {
    fn of(row: Row<'a>, column: usize) -> Result<Self> {
        let written = row.text(column, "the age")?;
        let text = simplified(written);
        let without_open_end = strip_open_end(&text);
        let ages = match text.strip_prefix('<').or(text.strip_prefix("under")) {
            Some(limit) => ages_below(limit),
            None => ages_in(without_open_end.unwrap_or(&text)),
        };
        let Some(ages) = ages else {
            let allowed = "a whole number, or a band such as 40-44";
            return Err(Error::not_allowed("the age", written, allowed).at(row.place(column)));
        };
        Ok(Self {
            row,
            first: *ages.start(),
            years: ages.count(),
            is_open: without_open_end.is_some(),
        })
    }

    /// Whether another row stands for the same ages.
    pub fn has_same_ages(&self, other: &Self) -> bool {
        self.first == other.first && self.years == other.years
    }
}

/// "40-44" for "Aged 40 to 44 years".
fn simplified(written: &str) -> String {
    let mut text = normalised(written).to_lowercase();
    for unit in UNITS {
        text = text.replace(unit, "");
    }
    text.trim()
        .replace(" to ", "-")
        .replace(['~', '〜', '—'], "-")
}

/// "85" for "85+" or "≥85". `None` for a band that has an end.
fn strip_open_end(text: &str) -> Option<&str> {
    let before_end = OPEN_ENDS.iter().find_map(|end| text.strip_suffix(end));
    before_end
        .or(text.strip_prefix('≥'))
        .or(text.strip_prefix(">="))
}

/// Those of "40-44" or "40".
fn ages_in(text: &str) -> Option<RangeInclusive<usize>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let ages = age(first)?..=age(last)?;
    (!ages.is_empty()).then_some(ages)
}

/// Those of "under 5", from its "5".
fn ages_below(limit: &str) -> Option<RangeInclusive<usize>> {
    let last = age(limit)?.checked_sub(1)?;
    Some(0..=last)
}

fn age(text: &str) -> Option<usize> {
    let age = number_in(text.trim())?;
    (age.fract() == 0.0 && PLAUSIBLE_AGES.contains(&age)).then_some(age as usize)
}

/// Some of a table's rows in order of the age in `column`. There is at least one, and every age
/// stands once.
pub fn bands<'a>(table: &Table, rows: &[Row<'a>], column: usize) -> Result<Vec<Band<'a>>> {
    let mut bands = Vec::new();
    for &row in rows {
        bands.push(Band::of(row, column)?);
    }
    if bands.is_empty() {
        return Err(Error::new("there are no ages below the header"));
    }
    bands.sort_by_key(|band| band.first);
    for pair in bands.windows(2) {
        check_follows(table, &pair[0], &pair[1], column)?;
    }
    Ok(bands)
}

/// Refuses a gap or an overlap between two bands.
fn check_follows(table: &Table, band: &Band, next: &Band, column: usize) -> Result<()> {
    let expected = band.first + band.years;
    if next.first == expected {
        return Ok(());
    }
    let mut allowed = Phrase::from(format!("{expected}: every age must stand once"));
    if next.first == band.first
        && let Some(hint) = table.subgroup_hint(band.row, next.row)
    {
        allowed = allowed.then(hint);
    }
    Err(Error::not_allowed("the next age", next.first, allowed).at(next.row.place(column)))
}
