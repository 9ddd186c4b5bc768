//! Numbers as people write them: "45.95%", "¥1,080", "1.080,50", full-width digits.

use serde::{Deserialize, Serialize};

use super::spelling::{inside_brackets, is_among, is_digits, normalised};
use super::vocabulary::{CURRENCIES, magnitude_of, magnitude_of_letter};
use crate::error::{Error, Phrase, Result};

/// Below this, an `f64` holds every whole number exactly.
const EXACT_BELOW: f64 = 1e15;

/// The mark before the decimals.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Decimal {
    Point,
    Comma,
}

/// What a text means under each decimal mark. "1,080" has two meanings, "0,45" one, and "12" the
/// same one twice.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reading {
    pub point: Option<f64>,
    pub comma: Option<f64>,
}

/// The two different meanings of a text such as "1,080".
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ambiguity {
    pub point: f64,
    pub comma: f64,
}

impl Reading {
    /// Reads a text under both marks. One that is no finite number has no meaning under either.
    pub fn of(text: &str) -> Self {
        if let Some(reading) = Self::of_plain(text) {
            return reading;
        }
        let text = normalised(text).to_lowercase();
        let parts = Parts::of(&text);
        // A quick way out, since a long table has a strategy's name in every row.
        if parts.digits.contains(char::is_alphabetic) {
            return Self {
                point: None,
                comma: None,
            };
        }
        Self {
            point: parts.value(Decimal::Point),
            comma: parts.value(Decimal::Comma),
        }
    }

    /// The quick way, for a number as a program writes it. Most cells of a large file are such.
    fn of_plain(text: &str) -> Option<Self> {
        let number: f64 = text.parse().ok()?;
        if !number.is_finite() {
            return None;
        }
        let comma = match text.split_once('.') {
            None => Some(number),
            // Only three digits after the point could be thousands.
            Some((_, decimals)) if decimals.len() == 3 => return None,
            Some(_) => None,
        };
        Some(Self {
            point: Some(number),
            comma,
        })
    }

    /// The decimal mark that this text alone gives away.
    pub fn decimal_mark(self) -> Option<Decimal> {
        match (self.point, self.comma) {
            (Some(_), None) => Some(Decimal::Point),
            (None, Some(_)) => Some(Decimal::Comma),
            _ => None,
        }
    }

    /// Both meanings, if they differ.
    pub fn ambiguity(self) -> Option<Ambiguity> {
        let point = self.point?;
        let comma = self.comma?;
        (point != comma).then_some(Ambiguity { point, comma })
    }

    /// Whether it has two different meanings.
    pub fn is_ambiguous(self) -> bool {
        self.ambiguity().is_some()
    }

    /// Its meaning under the `preferred` mark, or else under the other.
    pub fn value(self, preferred: Decimal) -> Option<f64> {
        match preferred {
            Decimal::Point => self.point.or(self.comma),
            Decimal::Comma => self.comma.or(self.point),
        }
    }
}

/// A written number, taken apart.
struct Parts<'a> {
    /// Brackets round the whole count as one, as in accounts.
    minus_signs: usize,
    /// With any decimal mark and thousands separators.
    digits: &'a str,
    /// What follows the "e" of "9.6e-05".
    exponent: &'a str,
    is_percent: bool,
}

impl<'a> Parts<'a> {
    /// `text` is normalised, and in lower case.
    fn of(text: &'a str) -> Self {
        let mut rest = text;
        let mut minus_signs = 0;
        if let Some(inner) = inside_brackets(text) {
            rest = inner;
            minus_signs += 1;
        }
        // Twice, since a sign may stand on either side of the currency: "-£28", "£-28".
        for _ in 0..2 {
            if rest.starts_with('-') {
                minus_signs += 1;
            }
            rest = rest.strip_prefix(['-', '+']).unwrap_or(rest).trim();
            rest = without_currency(rest).trim();
        }
        let is_percent = rest.ends_with('%');
        rest = rest.strip_suffix('%').unwrap_or(rest).trim();
        let (digits, exponent) = rest.split_once('e').unwrap_or((rest, "0"));
        Self {
            minus_signs,
            digits,
            exponent,
            is_percent,
        }
    }

    /// The number that they make with this decimal mark, if any.
    fn value(&self, decimal: Decimal) -> Option<f64> {
        let (decimal_mark, thousands_mark) = match decimal {
            Decimal::Point => ('.', ','),
            Decimal::Comma => (',', '.'),
        };
        let digits = self.digits;
        let (whole, fraction) = digits.split_once(decimal_mark).unwrap_or((digits, ""));
        let whole = without_thousands_marks(whole, thousands_mark)?;
        if !is_digits(&whole) || !is_digits(fraction) {
            return None;
        }
        let mut exponent = i32::from(self.exponent.parse::<i16>().ok()?);
        if self.is_percent {
            exponent -= 2;
        }
        let size: f64 = format!("{whole}.{fraction}e{exponent}").parse().ok()?;
        match self.minus_signs {
            _ if !size.is_finite() => None,
            0 => Some(size),
            1 => Some(-size),
            _ => None,
        }
    }
}

fn without_currency(text: &str) -> &str {
    let is_of_number = |it: char| it.is_ascii_digit() || "+-%".contains(it);
    let is_currency = |text: &str| is_among(text.trim().trim_end_matches('.'), CURRENCIES);
    let start = text.find(is_of_number).unwrap_or(0);
    // The point of "$.50" is the number's, and that of "kr.50" is not.
    let start = start - usize::from(text[..start].ends_with('.') && !text.starts_with("kr"));
    let end = text.rfind(is_of_number).map_or(text.len(), |last| last + 1);
    if start > 0 && is_currency(&text[..start]) {
        &text[start..]
    } else if end < text.len() && is_currency(&text[end..]) {
        &text[..end]
    } else {
        text
    }
}

/// "1080" for "1,080", "1 080" or "1'080". `None` if the marks do not part it into thousands.
fn without_thousands_marks(whole: &str, mark: char) -> Option<String> {
    let groups: Vec<&str> = whole.split([mark, ' ', '\'']).collect();
    let (first, others) = groups.split_first()?;
    let begins_well = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let is_in_thousands = begins_well && others.iter().all(|group| group.len() == 3);
    (others.is_empty() || is_in_thousands).then(|| groups.concat())
}

/// The number in a text. Where it is ambiguous, it is read with a decimal point.
pub fn number_in(text: &str) -> Option<f64> {
    Reading::of(text).value(Decimal::Point)
}

/// Whether a text is a number under either decimal mark.
pub fn is_number(text: &str) -> bool {
    number_in(text).is_some()
}

/// Whether a cell holds something, and that is not a number.
pub fn is_text(cell: &str) -> bool {
    !cell.is_empty() && !is_number(cell)
}

/// The whole number that a cell holds, such as that of a draw.
pub fn whole_number(text: &str) -> Option<i64> {
    if let Ok(number) = text.parse() {
        return Some(number);
    }
    let reading = Reading::of(text);
    let number = match reading.ambiguity() {
        // Of the two meanings of "1.000", a row is more likely numbered a thousand.
        Some(Ambiguity { point, comma }) => point.max(comma),
        None => reading.value(Decimal::Point)?,
    };
    let is_whole = number.fract() == 0.0 && number.abs() < EXACT_BELOW;
    (is_whole && !text.ends_with('%')).then_some(number as i64)
}

/// A number by itself, which a refusal calls `field`. With nothing beside it to say otherwise,
/// "1,080" is a thousand and eighty.
pub fn typed_number(field: impl Into<Phrase>, text: &str) -> Result<f64> {
    let text = text.trim();
    match number_in(text).or_else(|| with_magnitude(text)) {
        // Adding zero turns -0 into 0.
        Some(number) => Ok(number + 0.0),
        None => Err(Error::not_allowed(field, text, "a finite number")),
    }
}

/// "4 million", "¥800k".
fn with_magnitude(text: &str) -> Option<f64> {
    let text = normalised(text).to_lowercase();
    let (digits, word) = text.split_at(text.rfind(|it: char| it.is_ascii_digit())? + 1);
    let word = word.trim();
    // With no currency, these are millimetres.
    if word == "mm" && without_currency(digits) == digits {
        return None;
    }
    let power_of = |word| magnitude_of(word).or_else(|| magnitude_of_letter(word));
    let before_currency = word
        .split_once(' ')
        .filter(|(_, rest)| is_among(rest, CURRENCIES));
    let power = power_of(before_currency.map_or(word, |(word, _)| word))?;
    // By way of text, since 1.1 × 1e6 is not exactly 1,100,000.
    let number: f64 = format!("{}e{power}", number_in(digits)?).parse().ok()?;
    number.is_finite().then_some(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn everyday_spellings_are_read() {
        for (text, expected) in [
            ("45.95%", 0.4595),
            ("45,95 %", 0.4595),
            ("¥1,080", 1080.0),
            ("\\1,808,882", 1_808_882.0),
            ("￥１，０８０", 1080.0),
            ("０．４５９５", 0.4595),
            ("0,459", 0.459),
            ("1.080,50 €", 1080.5),
            ("31\u{202f}874", 31874.0),
            ("1'080.5", 1080.5),
            ("-£28.77", -28.77),
            ("£−28.77", -28.77),
            ("(28.77)", -28.77),
            ("9,6E-05", 0.000096),
            (".5", 0.5),
        ] {
            assert_eq!(typed_number("x", text), Ok(expected), "{text}");
        }
    }

    #[test]
    fn what_is_no_number_is_refused() {
        for text in [
            "", "NaN", "inf", "1e999", "1,08,0", "1.2.3", "--5", "12 34", "%", "5 apples", ".",
        ] {
            assert!(typed_number("x", text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_size_may_be_typed_as_the_page_writes_it() {
        for (text, expected) in [
            ("4 million", 4e6),
            ("1.1M", 1_100_000.0),
            ("1,5 Million", 1.5e6),
            ("800k", 8e5),
            ("−¥46.2B", -46.2e9),
            ("£2bn", 2e9),
            ("$1.5T", 1.5e12),
            ("80 T€", 8e4),
            ("3 Mio EUR", 3e6),
            ("₹2 crore", 2e7),
            ("₩5만", 5e4),
        ] {
            assert_eq!(typed_number("x", text), Ok(expected), "{text}");
        }
        for text in ["million", "5%k", "4 million k", "1e308k", "5 mm"] {
            assert!(typed_number("x", text).is_err(), "{text}");
        }
    }

    #[test]
    fn only_three_digits_after_a_lone_mark_are_ambiguous() {
        for (text, point, comma) in [("1,080", 1080.0, 1.08), ("1.080", 1.08, 1080.0)] {
            let expected = Ambiguity { point, comma };
            assert_eq!(Reading::of(text).ambiguity(), Some(expected));
        }
        for text in ["0,080", "1,08", "1080,123", "1,080,000", "12"] {
            assert!(!Reading::of(text).is_ambiguous(), "{text}");
        }
    }
}
