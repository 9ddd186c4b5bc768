//! Numbers as people write them: "45.95%", "¥1,080", "1.080,50", full-width digits.

use serde::{Deserialize, Serialize};

use super::spelling::normalised;
use crate::error::{Error, Phrase, Result};

/// The mark before the decimals.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Decimal {
    Point,
    Comma,
}

/// What a text means under each convention. "1,080" has two meanings, "0,45" one, and "12" the same one twice.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reading {
    pub point: Option<f64>,
    pub comma: Option<f64>,
}

/// A backslash is how Shift-JIS spells the yen sign.
const CURRENCIES: [&str; 14] = [
    "us$", "$", "€", "£", "¥", "\\", "円", "kr.", "kr", "nok", "usd", "eur", "gbp", "jpy",
];

impl Reading {
    pub fn of(text: &str) -> Self {
        // Most cells of a large file are plain, and only three digits after the point could be thousands.
        let plain = text.parse::<f64>().ok().filter(|number| number.is_finite());
        match (plain, text.split_once('.')) {
            (Some(_), None) => {
                return Self {
                    point: plain,
                    comma: plain,
                };
            }
            (Some(_), Some((_, decimals))) if decimals.len() != 3 => {
                return Self {
                    point: plain,
                    comma: None,
                };
            }
            _ => {}
        }
        let text = normalised(text).to_lowercase();
        let bracketed = text
            .strip_prefix('(')
            .and_then(|inner| inner.strip_suffix(')'));
        let (mut rest, mut minus_signs) =
            (bracketed.unwrap_or(&text), usize::from(bracketed.is_some()));
        for _ in 0..2 {
            minus_signs += usize::from(rest.starts_with('-'));
            rest = rest.strip_prefix(['-', '+']).unwrap_or(rest).trim();
            let bare = CURRENCIES
                .iter()
                .find_map(|sign| rest.strip_prefix(sign).or(rest.strip_suffix(sign)));
            rest = bare.unwrap_or(rest).trim();
        }
        let (rest, shift) = rest
            .strip_suffix('%')
            .map_or((rest, 0), |rest| (rest.trim(), -2));
        let (digits, exponent) = rest.split_once('e').unwrap_or((rest, "0"));
        // A long table has a strategy's name in every row.
        if digits.contains(char::is_alphabetic) {
            return Self {
                point: None,
                comma: None,
            };
        }
        let read = |decimal: char, thousands: char| {
            let exponent = i32::from(exponent.parse::<i16>().ok()?) + shift;
            let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
            let groups: Vec<&str> = whole.split([thousands, ' ', '\'']).collect();
            let leads = |group: &str| (1..=3).contains(&group.len()) && !group.starts_with('0');
            let grouped = groups.len() == 1
                || (leads(groups[0]) && groups[1..].iter().all(|group| group.len() == 3));
            let whole = groups.concat();
            let all_digits = whole
                .bytes()
                .chain(fraction.bytes())
                .all(|byte| byte.is_ascii_digit());
            let number: f64 = format!("{whole}.{fraction}e{exponent}").parse().ok()?;
            (grouped && all_digits && minus_signs < 2 && number.is_finite())
                .then_some(if minus_signs == 1 { -number } else { number })
        };
        Self {
            point: read('.', ','),
            comma: read(',', '.'),
        }
    }

    /// The convention that this text alone gives away.
    pub fn convention(self) -> Option<Decimal> {
        match (self.point, self.comma) {
            (Some(_), None) => Some(Decimal::Point),
            (None, Some(_)) => Some(Decimal::Comma),
            _ => None,
        }
    }

    /// Both meanings, if they differ.
    pub fn doubt(self) -> Option<[f64; 2]> {
        self.point
            .zip(self.comma)
            .filter(|(point, comma)| point != comma)
            .map(Into::into)
    }

    pub fn value(self, preferred: Decimal) -> Option<f64> {
        if preferred == Decimal::Point {
            self.point.or(self.comma)
        } else {
            self.comma.or(self.point)
        }
    }
}

/// Whether a cell holds a number under either convention.
pub fn is_number(text: &str) -> bool {
    Reading::of(text).value(Decimal::Point).is_some()
}

/// The whole number that a cell holds, such as that of a draw.
pub fn whole_number(text: &str) -> Option<i64> {
    if let Ok(number) = text.parse() {
        return Some(number);
    }
    let reading = Reading::of(text);
    let is_whole = |number: &f64| number.fract() == 0.0 && number.abs() < 1e15;
    // Of the two meanings of "1.000", a row is more likely numbered a thousand.
    let larger = reading.doubt().map(|[point, comma]| point.max(comma));
    let number = larger.or(reading.value(Decimal::Point)).filter(is_whole)?;
    (!text.ends_with('%')).then_some(number as i64)
}

/// A number by itself. With nothing beside it to say otherwise, "1,080" is a thousand and eighty.
pub fn typed_number(field: impl Into<Phrase>, text: &str) -> Result<f64> {
    let number = Reading::of(text.trim()).value(Decimal::Point);
    number
        .map(|number| number + 0.0)
        .ok_or_else(|| Error::not_allowed(field, text.trim(), "a finite number"))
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
    fn only_three_digits_after_a_lone_mark_are_in_doubt() {
        assert_eq!(Reading::of("1,080").doubt(), Some([1080.0, 1.08]));
        assert_eq!(Reading::of("1.080").doubt(), Some([1.08, 1080.0]));
        assert!(
            ["0,080", "1,08", "1080,123", "1,080,000", "12"]
                .iter()
                .all(|text| Reading::of(text).doubt().is_none())
        );
    }
}
