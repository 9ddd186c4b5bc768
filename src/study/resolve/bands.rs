//! Cases by age or by year, such as `{ by = "age", 50 = "a", 60 = "b" }`. Each is a band that holds
//! from its number until the next band begins.

use indexmap::IndexMap;

use crate::error::{Error, Result};
use crate::study::input::Input;

#[derive(Clone, Copy)]
struct Band<'a> {
    start: usize,
    input: &'a Input,
}

/// The input of the band that began last at this age or year; before them all, of the first.
/// The bands may be listed in any order. `by` is "age" or "year", for messages.
pub fn input_at<'a>(
    by: &str,
    bands: &'a IndexMap<String, Input>,
    position: usize,
) -> Result<&'a Input> {
    let mut first: Option<Band> = None;
    let mut current: Option<Band> = None;
    for (key, input) in bands {
        let Ok(start) = key.parse() else {
            return Err(Error::not_allowed(by, key, "a whole number"));
        };
        let band = Band { start, input };
        if first.is_none_or(|first| start < first.start) {
            first = Some(band);
        }
        let has_begun = start <= position;
        if has_begun && current.is_none_or(|current| start > current.start) {
            current = Some(band);
        }
    }
    match current.or(first) {
        Some(band) => Ok(band.input),
        None => Err(Error::new(format!("there are no cases by {by}"))),
    }
}

/// Where the next band after `position` begins, if one does.
pub fn next_start(bands: &IndexMap<String, Input>, position: usize) -> Option<usize> {
    let starts = bands.keys().filter_map(|key| key.parse().ok());
    starts.filter(|&start| start > position).min()
}
