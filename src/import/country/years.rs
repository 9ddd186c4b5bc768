//! The year or the period that a label or a title names.

use crate::import::text::{Word, is_date, words};

/// Two digits are not taken for the end of a longer period than this.
const LONGEST_SHORTENED: usize = 20;
/// After one of these, "50-54" is no period.
const NOT_OF_YEARS: &str = "age ages aged icd c";

/// The year or the period in some text, as "2020" or "2016-2020", and how many years it spans.
pub fn period_in(text: &str) -> Option<(String, usize)> {
    let text = text.replace('.', if is_date(text) { " " } else { "." });
    let words = words(&text);
    let first = words.iter().position(Word::is_year)?;
    let from = words[first].number()? as usize;
    let end = words[first + 1..].iter().find(|it| !it.is_among("to /"));
    let to = end.and_then(|end| match end.is_year() {
        true => Some(end.number()? as usize),
        false => Some(from + years_until(&text, &words[first], end)?),
    });
    Some(match to.filter(|&to| to > from) {
        Some(to) => (format!("{from}-{to}"), to + 1 - from),
        None => (from.to_string(), 1),
    })
}

/// The same, or else a period with no century, such as "93-97". The text must be no label of ages.
pub fn any_period_in(text: &str) -> Option<(String, usize)> {
    period_in(text).or_else(|| {
        let words = words(text);
        let before = words.iter().take_while(|it| !it.is_among(NOT_OF_YEARS));
        let figures = Vec::from_iter(before.filter(|it| it.is_figure()));
        figures.array_windows().find_map(|[start, end]| {
            let years = years_until(text, start, end).filter(|_| start.text.len() == 2)?;
            Some((text[start.span.start..end.span.end].to_string(), years + 1))
        })
    })
}

/// How many years after its `start` a period ends, if that `end` is written in two digits.
/// "1998-02" is such a period, and "2016-09-20" a date.
fn years_until(text: &str, start: &Word, end: &Word) -> Option<usize> {
    let is_period = end.text.len() == 2
        && ["-", "–", "/"].contains(&text[start.span.end..end.span.start].trim())
        && !text[end.span.end..].starts_with(['-', '/'])
        && !text[..start.span.start].ends_with(['-', '/']);
    let years = (end.number()? - start.number()?).rem_euclid(100.0) as usize;
    (is_period && (1..LONGEST_SHORTENED).contains(&years)).then_some(years)
}
