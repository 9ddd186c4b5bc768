//! Reads the text that follows a flag.

use crate::error::{Error, Result};
use crate::import;
use crate::study::{Study, Unit, find};

/// A number of either sign, written as on the page.
pub fn number(text: &str) -> Result<f64> {
    import::typed_number("the number", text)
}

/// A number that is not negative, written as on the page.
pub fn amount(text: &str) -> Result<f64> {
    let amount = import::typed_number("the amount", text)?;
    Unit::Money.check("the amount", amount)?;
    Ok(amount)
}

/// What comes before the first `=`, and what comes after. An error says that `flag` needs `form`.
pub fn key_and_value<'a>(flag: &str, text: &'a str, form: &str) -> Result<(&'a str, &'a str)> {
    match text.split_once('=') {
        Some((key, value)) => Ok((key.trim(), value)),
        None => Err(Error::not_allowed(flag, text, form)),
    }
}

/// The place among the study's strategies of one given in the notation.
pub fn strategy_place(study: &Study, text: &str) -> Result<usize> {
    let wanted = study.recognise(&text.parse()?)?;
    let names: Vec<String> = study.strategies.iter().map(ToString::to_string).collect();
    find("strategy", &wanted.to_string(), names.iter())
}
