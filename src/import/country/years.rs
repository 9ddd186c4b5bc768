//! The year or the period that a label or a title names.

use crate::import::text::{Word, is_date, words};

/// Two digits are not taken for the end of a longer period than this.
const LONGEST_SHORTENED: usize = 20;
/// After one of these, "50-54" is no period.
const NOT_OF_YEARS: &str = "age ages aged icd c";
/// "To 31 December" has so many words, apart from its figures.
const MOST_WORDS_BETWEEN: usize = 2;
const SMALL_NUMBERS: [&str; 9] = [
    "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
];
/// Beside one of these, "5 years" is a period, and not the width of a band.
const OF_SUMS: &str = "total totals sum combined pooled period over";

/// The first period in some text, as "2016-2020", or else its first year; and how many years that
/// spans. Years that stand close together and rise make a period, whatever words join them.
pub fn period_in(text: &str) -> Option<(String, usize)> {
    let text = text.replace('.', if is_date(text) { " " } else { "." });
    let words = words(&text);
    let year_at = |place: usize| words[place].number().unwrap_or_default() as usize;
    let are_joined = |&one: &usize, &next: &usize| {
        let between = &text[words[one].span.end..words[next].span.start];
        let letters = words[one + 1..next]
            .iter()
            .filter(|it| it.text.starts_with(char::is_alphabetic));
        let is_next_in_list = year_at(next) == year_at(one) + 1;
        let begins_phrase =
            between.starts_with(',') && letters.clone().count() > 0 && !is_next_in_list;
        year_at(one) < year_at(next)
            && letters.count() <= MOST_WORDS_BETWEEN
            && !between.contains(['(', ')', ';', ':'])
            && !begins_phrase
    };
    let places = Vec::from_iter((0..words.len()).filter(|&it| words[it].is_year()));
    let spans = places.chunk_by(are_joined).map(|run| {
        let from = year_at(run[0]);
        let shortened = words[run[0] + 1..].iter().find(|it| it.text != "/");
        let years = shortened.and_then(|end| years_until(&text, &words[run[0]], end));
        match run {
            [_, .., last] => (from, year_at(*last)),
            _ => (from, from + years.unwrap_or(0)),
        }
    });
    let (from, to) = spans.min_by_key(|(from, to)| from == to)?;
    Some(match to > from {
        true => (format!("{from}-{to}"), to + 1 - from),
        false => (from.to_string(), 1),
    })
}

/// The same, with two forms that could be labels of ages: "93-97" and "five-year total".
pub fn any_period_in(text: &str) -> Option<(String, usize)> {
    let dated = period_in(text);
    if dated.as_ref().is_some_and(|(_, years)| *years > 1) {
        return dated;
    }
    let words = words(text);
    let before = words.iter().take_while(|it| !it.is_among(NOT_OF_YEARS));
    let figures = Vec::from_iter(before.filter(|it| it.is_figure()));
    let without_century = figures.array_windows().find_map(|[start, end]| {
        let years = years_until(text, start, end).filter(|_| start.text.len() == 2)?;
        Some((text[start.span.start..end.span.end].to_string(), years + 1))
    });
    let summed = words.array_windows().find_map(|three: &[Word; 3]| {
        let [count, unit] = match three {
            [count, unit, sum] | [sum, count, unit] if sum.is_among(OF_SUMS) => [count, unit],
            _ => return None,
        };
        let is_count =
            |&(name, years): &(&str, usize)| count.text == name || count.text == years.to_string();
        let (_, years) = SMALL_NUMBERS.into_iter().zip(2..).find(is_count)?;
        unit.is_among("year years")
            .then(|| (format!("{years}-years"), years))
    });
    summed.or(dated).or(without_century)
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
