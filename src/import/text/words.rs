//! The words of a heading, a title or a row's label, in one spelling.

use std::ops::Range;

use super::vocabulary::{Meaning, meaning_of};

/// Signs that are words by themselves.
const SIGNS: &str = "$€£¥₩₹\\%‰/+×Δ∆#";

/// A run of letters, a number or a sign.
#[derive(Debug, Clone)]
pub struct Word {
    /// In lower case, and without accents or thousands separators.
    pub text: String,
    /// Where it stands in the whole.
    pub span: Range<usize>,
    /// Each bracket begins a new clause.
    pub clause: usize,
    pub is_bracketed: bool,
    pub meaning: Meaning,
}

/// "TotalCost ($'000)" is total, cost, $ and 000.
pub fn words(text: &str) -> Vec<Word> {
    let mut words = Vec::new();
    let mut clause = 0;
    let mut depth: usize = 0;
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let length = if first.is_ascii_digit() {
            number_length(&text[start..])
        } else if first.is_alphabetic() && !SIGNS.contains(first) {
            letters_length(&text[start..])
        } else {
            first.len_utf8()
        };
        let span = start..start + length;
        start = span.end;
        if "([{".contains(first) {
            clause += 1;
            depth += 1;
        } else if ")]}".contains(first) {
            clause += 1;
            depth = depth.saturating_sub(1);
        } else if first.is_alphanumeric() || SIGNS.contains(first) {
            let text = spelling(&text[span.clone()]);
            let meaning = meaning_of(&text);
            words.push(Word {
                text,
                span,
                clause,
                is_bracketed: depth > 0,
                meaning,
            });
        }
    }
    words
}

/// Up to the first thing that is no letter, or a capital after a small letter.
fn letters_length(text: &str) -> usize {
    let mut follows_small = false;
    for (place, c) in text.char_indices() {
        let is_letter = (c.is_alphabetic() || is_accent(c)) && !SIGNS.contains(c);
        if !is_letter || (follows_small && c.is_uppercase()) {
            return place;
        }
        follows_small = c.is_lowercase();
    }
    text.len()
}

/// Digits, with any groups of thousands, and any decimals or power: "100,000", "3.5", "10^6", "1e3".
fn number_length(text: &str) -> usize {
    let digits = |from: usize| text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut length = digits(0);
    while let Some(mark) = text[length..].chars().next() {
        let after = length + mark.len_utf8();
        let continues = match mark {
            '.' | '^' => digits(after) > 0,
            'e' | 'E' => {
                digits(after) > 0 || (text[after..].starts_with('+') && digits(after + 1) > 0)
            }
            '+' => text[..length].ends_with(['e', 'E']),
            ',' | '\'' | ' ' => text[after..].starts_with("000"),
            '³' | '⁵' | '⁶' | '⁹' => true,
            _ => false,
        };
        if !continues {
            break;
        }
        length = after + digits(after);
    }
    length
}

fn spelling(word: &str) -> String {
    if !word.starts_with(|c: char| c.is_ascii_digit()) {
        return folded(word).collect();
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

fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}')
}

fn folded(text: &str) -> impl Iterator<Item = char> {
    let plain = |c: char| match c {
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ò'..='ö' | 'ø' => 'o',
        'ù'..='ü' => 'u',
        _ => c,
    };
    text.chars()
        .flat_map(char::to_lowercase)
        .filter(|&c| !is_accent(c))
        .map(plain)
}

/// Only the letters and digits, so that "Stool test" and R's "Stool.test" are the same.
pub fn key(text: &str) -> String {
    folded(&crate::import::file::encoding::narrow(text))
        .filter(|c| c.is_alphanumeric())
        .collect()
}

/// Whether a word is in a list that is parted by spaces.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}
