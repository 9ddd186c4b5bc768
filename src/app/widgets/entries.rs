//! What is typed in a box, as a number.

use crate::error::{Error, Result};
use crate::import::typed_number;

/// For a box that may be left empty.
pub fn unless_empty<T>(text: &str, read: impl Fn(&str) -> Result<T>) -> Result<Option<T>> {
    if text.trim().is_empty() {
        return Ok(None);
    }
    read(text).map(Some)
}

/// A whole number, such as a year.
pub fn typed_count(what: &str, text: &str) -> Result<usize> {
    let number = typed_number(what, text)?;
    if number < 0.0 || number.fract() != 0.0 {
        return Err(Error::not_allowed(what, text, "a whole number"));
    }
    Ok(number as usize)
}

/// These boxes show percentages, so a bare number is one too.
pub fn typed_share(what: &str, text: &str) -> Result<f64> {
    let number = typed_number(what, text)?;
    let has_sign = text.contains(['%', '％']);
    Ok(if has_sign { number } else { number / 100.0 })
}
