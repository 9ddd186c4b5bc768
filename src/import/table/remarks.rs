//! Titles, comments and footnotes: which rows they are, and which units they state.

use super::header::Header;
use crate::import::file::Row;
use crate::import::text::{Heading, Meaning, Scale, introduces_unit, is_digits, normalised, words};

/// How a footnote begins.
const FOOTNOTE_WORDS: &str = "note notes source sources abbreviations footnote footnotes quelle \
    fuente kilde generated exported";
const FOOTNOTE_SIGNS: [char; 5] = ['*', '†', '#', '©', '注'];
/// A cell with more words than this is a sentence, and no name.
const LONGEST_NAME: usize = 6;
const LONGEST_ABBREVIATION: usize = 3;
/// How many remarks are searched for a unit.
const MOST_REMARKS: usize = 100;
/// How many phrases of each remark are searched.
const MOST_PHRASES: usize = 20;

/// The rows above a table.
pub fn titles<'a>(header: &Header<'a>) -> Vec<Row<'a>> {
    let Some(top) = header.rows.first().copied().or(header.body) else {
        return Vec::new();
    };
    let rows = header.sheet.rows();
    rows.take_while(|row| row.line() < top.line()).collect()
}

/// Whether a row is a comment, as R and Python write them.
pub fn is_comment(row: Row) -> bool {
    row.cell(0).starts_with("# ") && !row.has_number()
}

/// The place at which the footnotes begin: the first row that looks like one or is set apart,
/// among the last rows that hold no data. The very first row is never one.
pub fn first_footnote(rows: &[Row]) -> Option<usize> {
    let last_with_data = rows.iter().rposition(|&row| may_hold_data(row));
    let start = last_with_data.unwrap_or(0) + 1;
    (start..rows.len()).find(|&place| {
        let row = rows[place];
        looks_like_footnote(row) || row.follows_blank_row()
    })
}

fn may_hold_data(row: Row) -> bool {
    match Vec::from_iter(row.filled_cells())[..] {
        // A footnote with its number.
        [number, text] if is_digits(number) && words(text).len() > LONGEST_NAME => false,
        [_, _, ..] => row.has_number() || !looks_like_footnote(row),
        _ => row.has_number(),
    }
}

/// By its first word or sign, or by its length.
pub fn looks_like_footnote(row: Row) -> bool {
    let text = row.filled_cells().next().unwrap_or_default();
    let words = Heading::new(text).words;
    let Some(first_word) = words.first() else {
        return true;
    };
    first_word.is_among(FOOTNOTE_WORDS)
        || text.starts_with(FOOTNOTE_SIGNS)
        || words.len() > LONGEST_NAME
}

/// A remark as it was written, before its commas or spaces were taken for the ends of cells.
pub fn as_prose(row: Row) -> String {
    let cells: Vec<&str> = row.filled_cells().collect();
    match row.sheet().delimiter {
        Some(b' ') => cells.join(" "),
        _ => cells.join(", "),
    }
}

/// The text around a table, any of which may state a unit: its sheet's name, titles and footnotes.
#[derive(Default)]
pub struct Remarks(Vec<String>);

impl Remarks {
    /// Adds one. Where two state a unit, the earlier counts.
    pub fn add(&mut self, remark: String) {
        // In Polypath's own downloads this line has a study's title and inputs, and never a unit.
        if !remark.trim_start_matches("# ").starts_with("Polypath ") {
            self.0.push(remark);
        }
    }

    /// Each as it was written.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    /// All of them, cut so that each piece is about one thing.
    pub fn phrases(&self) -> Vec<Heading> {
        let mut phrases = Vec::new();
        for remark in self.0.iter().take(MOST_REMARKS) {
            let text = normalised(remark)
                .to_lowercase()
                .replace(", ", ";")
                // The name of the method says nothing of which numbers are meant.
                .replace("cost-effectiveness", "")
                .replace("cost effectiveness", "");
            let pieces = text.split(';').flat_map(sentences);
            phrases.extend(pieces.take(MOST_PHRASES).map(Heading::new));
        }
        phrases
    }

    /// The phrases that state a unit, as "Population (thousands)" does.
    pub fn units(&self) -> Vec<Heading> {
        let mut phrases = self.phrases();
        phrases.retain(states_unit);
        phrases
    }

    /// The scale of the first unit that `is_about` a column. With none, [`Scale::ONE`].
    pub fn scale(&self, is_about: impl Fn(&Heading) -> bool) -> Scale {
        let stated = self.units().into_iter().find(is_about);
        stated.map_or(Scale::ONE, |phrase| phrase.scale)
    }
}

/// A point after a short word ends no sentence: "U.S. Std. Million" is one name.
fn sentences(text: &str) -> Vec<&str> {
    let mut sentences = Vec::new();
    let mut start = 0;
    for (end, _) in text.match_indices(". ") {
        let letters = text[..end]
            .chars()
            .rev()
            .take_while(|it| it.is_alphabetic());
        if !(1..=LONGEST_ABBREVIATION).contains(&letters.count()) {
            sentences.push(&text[start..end]);
            start = end + 1;
        }
    }
    sentences.push(&text[start..]);
    sentences
}

/// A title is prose, where "$100,000" may be a threshold and "a thousand" the number of draws.
fn states_unit(phrase: &Heading) -> bool {
    let words = &phrase.words;
    let Some(place) = words.iter().position(|word| word.meaning == Meaning::Scale) else {
        return false;
    };
    let first = &words[place];
    if phrase.has(Meaning::Derived) {
        false
    } else if phrase.scale.divides() || introduces_unit(&words[..place]) {
        true
    } else if first.number().is_some_and(|number| number > 0.0) {
        first.is_bracketed && phrase.scale.times == 1000.0
    } else {
        first.is_bracketed || phrase.has(Meaning::Currency) || !phrase.has(Meaning::Unknown)
    }
}
