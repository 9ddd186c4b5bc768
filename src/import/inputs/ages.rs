//! Ages and bands of ages, as tables write them.

use crate::error::{Error, Result};
use crate::import::file::sheet::Row;
use crate::import::table::Table;
use crate::import::text::spelling::normalised;
use crate::import::typed_number;

/// Words that may stand with an age, the longest first.
const UNITS: [&str; 11] = [
    "years", "year", "yrs", "jahre", "ans", "años", "år", "歳", "ages", "aged", "age",
];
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

/// The ages that one row stands for.
pub struct Band<'a> {
    pub row: Row<'a>,
    pub first: usize,
    /// "40-44" spans five years, and "85+" one.
    pub years: usize,
    pub is_open: bool,
}

impl<'a> Band<'a> {
    fn of(row: Row<'a>, column: usize) -> Result<Self> {
        let written = row.text(column, "the age")?;
        let mut text = normalised(written).to_lowercase();
        for unit in UNITS {
            text = text.replace(unit, "");
        }
        let text = text
            .trim()
            .replace(" to ", "-")
            .replace(['~', '〜', '—'], "-");
        let open = OPEN_ENDS.iter().find_map(|end| text.strip_suffix(end));
        let open = open.or(text.strip_prefix('≥')).or(text.strip_prefix(">="));
        let span = match text.strip_prefix('<').or(text.strip_prefix("under")) {
            Some(limit) => age(limit).and_then(|limit| Some((0, limit.checked_sub(1)?))),
            None => {
                let text = open.unwrap_or(&text);
                let (from, to) = text.split_once('-').unwrap_or((text, text));
                age(from).zip(age(to))
            }
        };
        let Some((first, last)) = span.filter(|(first, last)| first <= last) else {
            let allowed = "a whole number, or a band such as 40-44";
            return Err(Error::not_allowed("the age", written, allowed).at(row.place(column)));
        };
        Ok(Self {
            row,
            first,
            years: last - first + 1,
            is_open: open.is_some(),
        })
    }
}

fn age(text: &str) -> Option<usize> {
    let age = typed_number("", text).ok()?;
    (age.fract() == 0.0 && (0.0..130.0).contains(&age)).then_some(age as usize)
}

/// Some of a table's rows in order of age. There is at least one, and every age stands once.
pub fn bands<'a>(table: &Table, rows: &[Row<'a>], column: usize) -> Result<Vec<Band<'a>>> {
    let mut bands: Vec<Band> = rows
        .iter()
        .map(|&row| Band::of(row, column))
        .collect::<Result<_>>()?;
    if bands.is_empty() {
        return Err(Error::new("there are no ages below the header"));
    }
    bands.sort_by_key(|band| band.first);
    for pair in bands.windows(2) {
        let (band, next) = (&pair[0], &pair[1]);
        let expected = band.first + band.years;
        if next.first != expected {
            let is_repeated = next.first == band.first;
            let hint = if is_repeated {
                table
                    .subgroup_hint(band.row, next.row)
                    .unwrap_or_default()
                    .to_string()
            } else {
                String::new()
            };
            let allowed = format!("{expected}: every age must stand once{hint}");
            return Err(
                Error::not_allowed("the next age", next.first, allowed).at(next.row.place(column))
            );
        }
    }
    Ok(bands)
}
