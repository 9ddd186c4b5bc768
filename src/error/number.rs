//! How a message writes a number, and a count of things.

use std::fmt::Display;

/// Arithmetic leaves its noise further along: 0.14% is stored as 0.0014000000000000002.
const SIGNIFICANT_DIGITS: usize = 12;
/// A smaller number may be a year, so it gets no thousands separator.
const SEPARATED_FROM: f64 = 1e4;
const TRILLION: f64 = 1e12;
/// Outside these sizes there would be too many zeros to count.
const WRITTEN_OUT: std::ops::Range<f64> = 1e-12..1e18;

/// A number with all the digits that mean anything: "0.0014", "100,000", "1,000 trillion",
/// "2 × 10^30".
pub fn in_figures(value: f64) -> String {
    let scientific = format!("{value:.*e}", SIGNIFICANT_DIGITS - 1);
    let (Some((digits, exponent)), Ok(rounded)) =
        (scientific.split_once('e'), scientific.parse::<f64>())
    else {
        // It is infinite, or not a number.
        return value.to_string();
    };
    let size = rounded.abs();
    let sign = if rounded < 0.0 { "-" } else { "" };
    if size == 0.0 {
        "0".to_string()
    } else if !WRITTEN_OUT.contains(&size) {
        let digits = digits.trim_end_matches('0').trim_end_matches('.');
        format!("{digits} × 10^{exponent}")
    } else if size >= TRILLION {
        format!(
            "{sign}{} trillion",
            with_separators(&(size / TRILLION).to_string())
        )
    } else if size >= SEPARATED_FROM {
        format!("{sign}{}", with_separators(&size.to_string()))
    } else {
        rounded.to_string()
    }
}

/// "1234567.5" as "1,234,567.5". The digits have no sign.
pub fn with_separators(digits: &str) -> String {
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let mut text = String::new();
    for (place, digit) in whole.chars().enumerate() {
        let digits_left = whole.len() - place;
        if place > 0 && digits_left.is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text + fraction
}

/// "1 draw", "2 draws". It goes by the number as it is shown, since that may have been rounded.
pub fn counted(number: impl Display, singular: &str, plural: &str) -> String {
    let number = number.to_string();
    let noun = if number == "1" { singular } else { plural };
    format!("{number} {noun}")
}
