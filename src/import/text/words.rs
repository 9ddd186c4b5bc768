//! Cuts a heading, a title or a row's label into words.

use std::ops::Range;

use super::spelling::{is_accent, is_among, lower_case_without_accents};
use super::vocabulary::{Meaning, meaning_of};

/// Signs that are words by themselves.
const SIGNS: &str = "$€£¥₩₹\\%‰/+×Δ∆#";
/// The numbers that may be a price year, as in "2020 US$".
const PRICE_YEARS: Range<f64> = 1950.0..2100.0;

/// A run of letters, a number or a sign.
#[derive(Debug, Clone)]
pub struct Word {
    /// In lower case, and without accents or thousands separators.
    pub text: String,
    /// Where it stands in the whole text, in bytes.
    pub span: Range<usize>,
    /// The number of its clause. Each opening or closing bracket begins a new one.
    pub clause: usize,
    pub is_bracketed: bool,
    pub meaning: Meaning,
}

impl Word {
    /// Whether it is in a list that is parted by spaces.
    pub fn is_among(&self, list: &str) -> bool {
        is_among(&self.text, list)
    }

    /// Whether it begins with a digit.
    pub fn is_figure(&self) -> bool {
        begins_with_digit(&self.text)
    }

    /// Its value, if it is a number in digits.
    pub fn number(&self) -> Option<f64> {
        if self.is_figure() {
            self.text.parse().ok()
        } else {
            None
        }
    }

    /// Whether it may be a price year.
    pub fn is_year(&self) -> bool {
        self.number()
            .is_some_and(|number| PRICE_YEARS.contains(&number))
    }
}

/// "TotalCost ($'000)" is total, cost, $ and 000.
pub fn words(text: &str) -> Vec<Word> {
    let mut words = Vec::new();
    let mut clause = 0;
    let mut open_brackets: usize = 0;
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let length = if first.is_ascii_digit() {
            number_length(&text[start..])
        } else if first.is_alphabetic() && !SIGNS.contains(first) {
            letters_length(&text[start..])
        } else {
            first.len_utf8()
        };
        let end = start + length;
        if "([{".contains(first) {
            clause += 1;
            open_brackets += 1;
        } else if ")]}".contains(first) {
            clause += 1;
            open_brackets = open_brackets.saturating_sub(1);
        } else if first.is_alphanumeric() || SIGNS.contains(first) {
            let spelling = spelling(&text[start..end]);
            words.push(Word {
                meaning: meaning_of(&spelling),
                text: spelling,
                span: start..end,
                clause,
                is_bracketed: open_brackets > 0,
            });
        }
        start = end;
    }
    words
}

/// The runs of words that no bracket parts.
pub fn clauses(words: &[Word]) -> impl Iterator<Item = &[Word]> {
    words.chunk_by(|word, next| word.clause == next.clause)
}

/// As [`clauses`], for changing what the words mean.
pub fn clauses_mut(words: &mut [Word]) -> impl Iterator<Item = &mut [Word]> {
    words.chunk_by_mut(|word, next| word.clause == next.clause)
}

/// Whether any of the words has this meaning.
pub fn any_means(words: &[Word], meaning: Meaning) -> bool {
    words.iter().any(|word| word.meaning == meaning)
}

/// Whether the words lead up to a unit, as "costs in" and "costs in $" do.
pub fn introduces_unit(words: &[Word]) -> bool {
    words.iter().rev().take(2).any(|word| word.text == "in")
}

/// The bytes up to the first thing that is no letter, or a capital after a small letter.
fn letters_length(text: &str) -> usize {
    let mut follows_small_letter = false;
    for (place, character) in text.char_indices() {
        let is_letter = character.is_alphabetic() || is_accent(character);
        let begins_word = follows_small_letter && character.is_uppercase();
        if !is_letter || SIGNS.contains(character) || begins_word {
            return place;
        }
        follows_small_letter = character.is_lowercase();
    }
    text.len()
}

/// The bytes of a number with any thousands, decimals or power: "100,000", "3.5", "10^6", "1e3".
fn number_length(text: &str) -> usize {
    let mut length = leading_digits(text);
    while let Some(mark) = text[length..].chars().next() {
        let after = &text[length + mark.len_utf8()..];
        let continues = match mark {
            '.' | '^' => begins_with_digit(after),
            'e' | 'E' => begins_with_digit(after.strip_prefix('+').unwrap_or(after)),
            '+' => text[..length].ends_with(['e', 'E']),
            ',' | '\'' | ' ' => after.starts_with("000"),
            '³' | '⁵' | '⁶' | '⁹' => true,
            _ => false,
        };
        if !continues {
            break;
        }
        length += mark.len_utf8() + leading_digits(after);
    }
    length
}

fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn begins_with_digit(text: &str) -> bool {
    text.starts_with(|character: char| character.is_ascii_digit())
}

/// Letters as the vocabulary has them, and a number as Rust can parse it.
fn spelling(word: &str) -> String {
    if !begins_with_digit(word) {
        return lower_case_without_accents(word).collect();
    }
    let mut number = word
        .to_lowercase()
        .replace(".000", "000")
        .replace([',', '\'', ' '], "");
    for (raised, power) in [("³", "^3"), ("⁵", "^5"), ("⁶", "^6"), ("⁹", "^9")] {
        number = number.replace(raised, power);
    }
    number.replace("10^", "1e")
}
