//! An age or a band of ages, as tables write them.

use std::ops::{Range, RangeInclusive};

use super::number::number_in;
use super::spelling::normalised;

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
/// How a band may begin, in words or in a code such as Eurostat's, and what that means.
const BEGINNINGS: [(&str, &str); 8] = [
    ("under", "<"),
    ("less than", "<"),
    ("y_lt", "<"),
    ("lt", "<"),
    ("y_ge", "≥"),
    (">=", "≥"),
    ("from", ""),
    ("y", ""),
];

/// What one cell says of age.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ages {
    /// The youngest, in years.
    pub first: usize,
    pub extent: Extent,
}

/// How far a band reaches from its first age.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Extent {
    /// A bare number: one year of age, or the first of a band.
    Unstated,
    /// "40-44" spans five.
    Years(usize),
    /// It stands for all older people too.
    Open,
}

impl Ages {
    /// What an error says that a cell must be instead.
    pub const ALLOWED: &str = "a whole number, or a band such as 40-44";

    /// None if the text is no age.
    pub fn of(written: &str) -> Option<Self> {
        let text = simplified(written);
        let without_open_end = strip_open_end(&text);
        let ages = match text.strip_prefix('<') {
            Some(limit) => ages_below(limit)?,
            None => ages_in(without_open_end.unwrap_or(&text))?,
        };
        let first = *ages.start();
        let extent = if without_open_end.is_some() {
            Extent::Open
        } else if age(&text).is_some() {
            Extent::Unstated
        } else {
            Extent::Years(ages.count())
        };
        Some(Self { first, extent })
    }
}

/// "40-44" for "Aged 40 to 44 years".
fn simplified(written: &str) -> String {
    let mut text = normalised(written).to_lowercase();
    for unit in UNITS {
        text = text.replace(unit, "");
    }
    let mut text = text.trim().to_string();
    if let Some((written, meant)) = BEGINNINGS.iter().find(|(each, _)| text.starts_with(each)) {
        text = text.replacen(written, meant, 1);
    }
    text.replace(" to ", "-")
        .replace(['~', '〜', '—', '_'], "-")
}

/// "85" for "85+" or "≥85". `None` for a band that has an end.
fn strip_open_end(text: &str) -> Option<&str> {
    let before_end = OPEN_ENDS.iter().find_map(|end| text.strip_suffix(end));
    before_end.or(text.strip_prefix('≥'))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_and_codes_mean_the_same() {
        for (spellings, first, extent) in [
            (
                "0-4|<5|Y_LT5|Less than 5 years|under 5|0_4",
                0,
                Extent::Years(5),
            ),
            (
                "10-14|Y10-14|From 10 to 14 years|AGE10-14",
                10,
                Extent::Years(5),
            ),
            (
                "85+|Y_GE85|85 years or over|AGE85PLUS|>=85",
                85,
                Extent::Open,
            ),
            ("7|Y7|7 years|7.0", 7, Extent::Unstated),
        ] {
            for text in spellings.split('|') {
                assert_eq!(Ages::of(text), Some(Ages { first, extent }), "{text}");
            }
        }
        for text in ["TOTAL", "UNK", "2019", "44-40", "-3", "4.5", "Y_LT0", ""] {
            assert_eq!(Ages::of(text), None, "{text}");
        }
    }
}
