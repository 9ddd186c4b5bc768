//! An input's value for people to read.

use crate::report::format;
use crate::study::{Study, Unit, Value};

/// The significant digits of a value that is not money.
const DIGITS: i32 = 4;

/// A number as a value of the parameter in `slot`: "£12", "70%". For a choice, it is the place of
/// an option.
pub fn shown(study: &Study, slot: usize, value: f64) -> String {
    let parameter = &study.parameters[slot];
    match parameter.unit {
        Unit::Money => format::money(&study.currency, value),
        Unit::Probability => format::brief_percent(value, DIGITS),
        Unit::Choice => match parameter.options.get_index(value as usize) {
            Some((_, label)) => label.clone(),
            None => String::new(),
        },
        _ => format::brief(value, DIGITS),
    }
}

/// As [`shown`], for a number or the id of an option.
pub fn shown_value(study: &Study, slot: usize, value: &Value) -> String {
    match value {
        Value::Number(number) => shown(study, slot, *number),
        Value::Choice(option) => {
            let label = study.parameters[slot].options.get(option);
            label.unwrap_or(option).clone()
        }
    }
}
