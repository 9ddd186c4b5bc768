//! The text in a number field, both as it is shown and as it is typed.

use crate::error::{Error, Result};
use crate::import::typed_number;
use crate::report::format;
use crate::study::Unit;

/// The significant digits of a percentage, and of any other number.
const PERCENT_DIGITS: i32 = 6;
const DIGITS: i32 = 7;

/// What stands in a number field, in a form that the field reads back.
pub fn entry(unit: Unit, value: f64) -> String {
    if unit == Unit::Probability {
        format::brief_percent(value, PERCENT_DIGITS)
    } else {
        format::brief(value, DIGITS)
    }
}

/// The number that was typed into a field made by [`entry`]. Where that shows a percentage, "70"
/// is 70%. An error names the field by its `label`.
pub fn typed_entry(label: &str, unit: Unit, text: &str) -> Result<f64> {
    if unit != Unit::Probability {
        return typed_number(label, text);
    }
    let text = text.trim();
    let digits = text.trim_end_matches(['%', '％']);
    let Ok(share) = typed_number(label, &format!("{digits}%")) else {
        return Err(Error::not_allowed(label, text, "a percentage, such as 70%"));
    };
    if !(0.0..=1.0).contains(&share) {
        let found = entry(unit, share);
        return Err(Error::not_allowed(label, found, "from 0% to 100%"));
    }
    Ok(share)
}

/// What stands beside the field. Empty for a percentage, whose sign is in the field.
pub fn unit_label(unit: Unit, currency: &str) -> &str {
    match unit {
        Unit::Money => currency,
        Unit::Age | Unit::Years | Unit::Duration => "years",
        Unit::Concentration => "µg/g",
        _ => "",
    }
}
