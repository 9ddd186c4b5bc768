//! Units that multiply or divide: "$000", "millions", "per 1,000", "%".

use super::vocabulary::{Meaning, PER, magnitude_of, magnitude_of_letter};
use super::words::{Word, clauses_mut, introduces_unit};
use crate::error::in_figures;

/// No unit is larger than this.
const LARGEST_MULTIPLE: f64 = 1e12;

/// A number as written, times `times` and divided by `per`, is the number that is meant.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scale {
    pub times: f64,
    pub per: f64,
}

impl Scale {
    /// Leaves a number as it is.
    pub const ONE: Self = Self::multiple(1.0);

    /// A scale that only multiplies.
    pub const fn multiple(times: f64) -> Self {
        Self { times, per: 1.0 }
    }

    /// A scale that only divides, as "per 1,000" does.
    pub const fn rate(per: f64) -> Self {
        Self { times: 1.0, per }
    }

    /// Finds the scale among `words`, and marks those that state it.
    pub fn find(words: &mut [Word]) -> Self {
        let mut scale = Self::ONE;
        for clause in clauses_mut(words) {
            let mut place = 0;
            while place < clause.len() {
                let length = scale.take_unit(clause, place);
                for word in &mut clause[place..place + length] {
                    word.meaning = Meaning::Scale;
                }
                place += length.max(1);
            }
        }
        scale
    }

    /// Takes in any unit that begins at `place`, and says how many words it has.
    fn take_unit(&mut self, clause: &[Word], place: usize) -> usize {
        // In "discounted at 3%" or "$20k", the unit belongs to that number and not to the column.
        if let Some(before) = clause[..place].last()
            && before.number().is_some()
            && !before.is_year()
        {
            return 0;
        }
        if let Some(divisor) = divisor(&clause[place..]) {
            self.per = divisor.size;
            return divisor.words;
        }
        if let Some(multiplier) = multiplier(clause, place) {
            self.times = multiplier.size;
            return multiplier.words;
        }
        0
    }

    /// Whether it multiplies, as "thousands" does.
    pub fn multiplies(self) -> bool {
        self.times != 1.0
    }

    /// Whether it divides, as "%" and "per 1,000" do.
    pub fn divides(self) -> bool {
        self.per != 1.0
    }

    /// Whether it divides by 100.
    pub fn is_percent(self) -> bool {
        self.per == 100.0
    }

    /// Whether it is per more than 100, and so per some number of people.
    pub fn is_per_people(self) -> bool {
        self.per > 100.0
    }

    /// The number that is meant.
    pub fn apply(self, value: f64) -> f64 {
        if self == Self::ONE {
            return value;
        }
        // Moving the decimal point gives 55.95% the very digits of 0.5595, which dividing may not.
        if let Some(up) = power_of_ten(self.times)
            && let Some(down) = power_of_ten(self.per)
            && let Ok(moved) = format!("{value}e{}", up - down).parse()
        {
            return moved;
        }
        value * self.times / self.per
    }

    /// "multiplied by 1000", for a scale other than [`Scale::ONE`].
    pub fn in_words(self) -> String {
        let [times, per] = [self.times, self.per].map(in_figures);
        if !self.multiplies() {
            format!("divided by {per}")
        } else if !self.divides() {
            format!("multiplied by {times}")
        } else {
            format!("multiplied by {times} and divided by {per}")
        }
    }
}

/// A number such as "100k", and how many words it takes to state it.
struct Multiple {
    size: f64,
    words: usize,
}

impl Multiple {
    /// The one that `words` begin with: "000s", "100,000", "1 million", "100k".
    fn at_start_of(words: &[Word]) -> Option<Self> {
        let count = count_in(words.first()?);
        let mut multiple = Self {
            size: count.unwrap_or(1.0),
            words: usize::from(count.is_some()),
        };
        if let Some(next) = words.get(multiple.words) {
            let currency = words
                .get(multiple.words + 1)
                .filter(|it| it.meaning == Meaning::Currency);
            let prefixed =
                currency.and_then(|it| magnitude_of(&format!("{}{}", next.text, it.text)));
            let alone = magnitude_of(&next.text).or(magnitude_of_letter(&next.text));
            if let Some(power) = prefixed.or(alone) {
                multiple.size *= 10f64.powi(power);
                multiple.words += 1;
            } else if count.is_some() && next.text == "s" {
                multiple.words += 1;
            }
        }
        (multiple.words > 0 && multiple.size <= LARGEST_MULTIPLE).then_some(multiple)
    }
}

/// The value of a word in digits, where "000" stands for 1,000.
fn count_in(word: &Word) -> Option<f64> {
    let is_zeros = word.text.bytes().all(|byte| byte == b'0');
    if is_zeros && word.text.len().is_multiple_of(3) {
        format!("1{}", word.text).parse().ok()
    } else {
        word.number()
    }
}

/// The unit that `words` begin with, if it divides: "%", "per 1,000".
fn divisor(words: &[Word]) -> Option<Multiple> {
    let first = words.first()?;
    let next = words.get(1).map_or("", |next| next.text.as_str());
    let unit = |size: f64, words: usize| Some(Multiple { size, words });
    match (first.text.as_str(), next) {
        ("%", "ci" | "ui") => None,
        ("%" | "percent" | "percentage" | "pct" | "prozent", _) => unit(100.0, 1),
        ("per", "cent") => unit(100.0, 2),
        ("‰" | "promille", _) => unit(1000.0, 1),
        // As in "Plan A/B".
        ("/", _) if magnitude_of_letter(next).is_some() => None,
        _ if first.is_among(PER) => {
            let multiple = Multiple::at_start_of(&words[1..])?;
            // A small number after a stroke is part of a name, as in "FIT 50/100".
            let smallest = if first.text == "/" { 1000.0 } else { 100.0 };
            if multiple.size < smallest {
                return None;
            }
            unit(multiple.size, 1 + multiple.words)
        }
        _ => None,
    }
}

/// The unit that begins at `place`, if it multiplies: "000", "millions", "x1000".
fn multiplier(clause: &[Word], place: usize) -> Option<Multiple> {
    let has_times_sign = clause[place].is_among("x ×");
    let start = place + usize::from(has_times_sign);
    let multiple = Multiple::at_start_of(&clause[start..])?;
    if multiple.size < 1000.0 || power_of_ten(multiple.size).is_none() {
        return None;
    }
    let end = start + multiple.words;
    let context = Context {
        before: &clause[..place],
        has_times_sign,
        multiple: &clause[start..end],
        after: &clause[end..],
    };
    context.makes_it_a_unit().then_some(Multiple {
        size: multiple.size,
        words: end - place,
    })
}

/// A multiple and the rest of its clause, which show whether it is a unit: "1000" may as well
/// count draws, and "B" may name a strategy.
struct Context<'a> {
    before: &'a [Word],
    has_times_sign: bool,
    multiple: &'a [Word],
    after: &'a [Word],
}

impl Context<'_> {
    fn makes_it_a_unit(&self) -> bool {
        let first = &self.multiple[0];
        if first.text.starts_with("000") || magnitude_of(&first.text).is_some() {
            true
        } else if first.number().is_some() {
            self.makes_number_a_unit(first)
        } else {
            self.makes_letter_a_unit(first)
        }
    }

    fn makes_number_a_unit(&self, number: &Word) -> bool {
        let is_plural = self.multiple.last().is_some_and(|word| word.text == "s");
        let is_marked = self.is_beside_currency() || is_plural || self.has_times_sign;
        if is_marked {
            self.has_only_known_words() || introduces_unit(self.before)
        } else {
            self.has_only_known_words() && number.is_bracketed
        }
    }

    fn makes_letter_a_unit(&self, letter: &Word) -> bool {
        let is_unit_by_itself = match letter.text.as_str() {
            "b" | "t" => false,
            "k" => letter.is_bracketed || self.follows(Meaning::Cost),
            _ => letter.is_bracketed,
        };
        self.is_beside_currency() || (is_unit_by_itself && self.has_only_known_words())
    }

    fn follows(&self, meaning: Meaning) -> bool {
        let previous = self.before.last();
        previous.is_some_and(|word| word.meaning == meaning)
    }

    fn is_beside_currency(&self) -> bool {
        let next = self.after.first();
        self.follows(Meaning::Currency)
            || next.is_some_and(|word| word.meaning == Meaning::Currency)
    }

    /// Whether nothing else in the clause could be a name or a threshold.
    fn has_only_known_words(&self) -> bool {
        let is_known = |word: &Word| {
            !matches!(word.meaning, Meaning::Unknown | Meaning::Derived) || word.is_year()
        };
        self.before.iter().all(is_known) && self.after.iter().all(is_known)
    }
}

/// 3 for 1,000. `None` unless the number is a power of ten from 1 to [`LARGEST_MULTIPLE`].
fn power_of_ten(number: f64) -> Option<i32> {
    let power = (0..=12).find(|&power| 10i64.pow(power) as f64 == number)?;
    Some(power as i32)
}
