//! Units that multiply or divide: "$000", "millions", "per 1,000", "%".

use super::spelling::is_among;
use super::vocabulary::{Meaning, PER, magnitude_of, magnitude_of_letter};
use super::words::Word;

/// A number as written, times `times` and divided by `per`, is the number that is meant.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scale {
    pub times: f64,
    pub per: f64,
}

/// A multiple such as "100k", and how many words it takes.
struct Multiple {
    size: f64,
    length: usize,
}

impl Scale {
    /// Leaves a number as it is.
    pub const ONE: Self = Self {
        times: 1.0,
        per: 1.0,
    };

    /// Finds the scale among `words`, and marks those that state it.
    pub fn find(words: &mut [Word]) -> Self {
        let mut scale = Self::ONE;
        for clause in words.chunk_by_mut(|a, b| a.clause == b.clause) {
            let mut place = 0;
            while place < clause.len() {
                let length = scale.take(clause, place);
                for word in &mut clause[place..place + length] {
                    word.meaning = Meaning::Scale;
                }
                place += length.max(1);
            }
        }
        scale
    }

    /// Takes in any unit that begins at `place`, and says how many words it has.
    fn take(&mut self, clause: &[Word], place: usize) -> usize {
        let word = clause[place].text.as_str();
        let next = clause.get(place + 1).map_or("", |next| next.text.as_str());
        // In "discounted at 3%" or "$20k", the unit belongs to that number and not to the column.
        if place > 0 && number(&clause[place - 1]).is_some_and(|number| !is_year(number)) {
            return 0;
        }
        let (per, length) = match (word, next) {
            ("%", "ci" | "ui") => return 0,
            ("%" | "percent" | "percentage" | "pct" | "prozent", _) => (100.0, 1),
            // As in "Plan A/B".
            ("/", _) if magnitude_of_letter(next).is_some() => {
                return 0;
            }
            ("per", "cent") => (100.0, 2),
            ("‰" | "promille", _) => (1000.0, 1),
            _ if is_among(word, PER) => match multiple(&clause[place + 1..]) {
                // A small number after a stroke is part of a name, as in "FIT 50/100".
                Some(Multiple { size, length })
                    if size >= if word == "/" { 1000.0 } else { 100.0 } =>
                {
                    (size, length + 1)
                }
                _ => return 0,
            },
            _ => return self.take_multiple(clause, place),
        };
        self.per = per;
        length
    }

    fn take_multiple(&mut self, clause: &[Word], place: usize) -> usize {
        let sign_length = usize::from(is_among(&clause[place].text, "x ×"));
        let start = place + sign_length;
        let Some(Multiple { size, length }) = multiple(&clause[start..]) else {
            return 0;
        };
        if size < 1000.0 || power_of_ten(size).is_none() {
            return 0;
        }
        let (before, after) = (&clause[..place], &clause[start + length..]);
        let is_currency =
            |word: Option<&Word>| word.is_some_and(|word| word.meaning == Meaning::Currency);
        let beside_currency = is_currency(before.last()) || is_currency(after.first());
        let is_plural = clause[start + length - 1].text == "s";
        let is_known = |word: &Word| {
            !matches!(word.meaning, Meaning::Unknown | Meaning::Derived)
                || number(word).is_some_and(is_year)
        };
        let stands_alone = before.iter().chain(after).all(is_known);
        let follows_in = before.iter().rev().take(2).any(|word| word.text == "in");
        let first = &clause[start];
        // "1000" may as well count draws, and "B" may name a strategy.
        let is_unit = if first.text.starts_with("000") || magnitude_of(&first.text).is_some() {
            true
        } else if number(first).is_some() {
            let is_marked = beside_currency || is_plural || sign_length > 0;
            (stands_alone && (is_marked || first.is_bracketed)) || (follows_in && is_marked)
        } else {
            let follows_cost = before
                .last()
                .is_some_and(|word| word.meaning == Meaning::Cost);
            let is_lone_unit = match first.text.as_str() {
                "b" | "t" => false,
                "k" => first.is_bracketed || follows_cost,
                _ => first.is_bracketed,
            };
            beside_currency || (stands_alone && is_lone_unit)
        };
        if !is_unit {
            return 0;
        }
        self.times = size;
        sign_length + length
    }

    /// The number that is meant.
    pub fn apply(self, value: f64) -> f64 {
        if self == Self::ONE {
            return value;
        }
        // Moving the decimal point gives 55.95% the very digits of 0.5595, which dividing may not.
        let moved = power_of_ten(self.times).zip(power_of_ten(self.per));
        let moved = moved.and_then(|(up, down)| format!("{value}e{}", up - down).parse().ok());
        moved.unwrap_or(value * self.times / self.per)
    }

    /// "multiplied by 1000", for a scale other than [`Scale::ONE`].
    pub fn in_words(self) -> String {
        match (self.times == 1.0, self.per == 1.0) {
            (true, _) => format!("divided by {}", self.per),
            (_, true) => format!("multiplied by {}", self.times),
            _ => format!("multiplied by {} and divided by {}", self.times, self.per),
        }
    }
}

/// The multiple that `words` begin with: "000s", "100,000", "1 million", "100k".
fn multiple(words: &[Word]) -> Option<Multiple> {
    let first = words.first()?;
    let is_zeros =
        first.text.len().is_multiple_of(3) && first.text.bytes().all(|byte| byte == b'0');
    let count = if is_zeros {
        format!("1{}", first.text).parse().ok()
    } else {
        number(first)
    };
    let mut size = count.unwrap_or(1.0);
    let mut length = usize::from(count.is_some());
    if let Some(next) = words.get(length) {
        let letter = magnitude_of_letter(&next.text);
        if let Some(power) = magnitude_of(&next.text).or(letter) {
            size *= 10f64.powi(power);
            length += 1;
        } else if count.is_some() && next.text == "s" {
            length += 1;
        }
    }
    (length > 0 && size <= 1e12).then_some(Multiple { size, length })
}

/// The value of a word that is a number.
pub fn number(word: &Word) -> Option<f64> {
    word.text
        .parse()
        .ok()
        .filter(|_| word.text.starts_with(|c: char| c.is_ascii_digit()))
}

/// Whether a number may be a price year, as in "2020 US$".
pub fn is_year(number: f64) -> bool {
    (1950.0..2100.0).contains(&number)
}

fn power_of_ten(number: f64) -> Option<i32> {
    (0..=12)
        .find(|&power| 10i64.pow(power) as f64 == number)
        .map(|power| power as i32)
}
