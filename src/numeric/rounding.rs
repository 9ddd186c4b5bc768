//! Rounding of figures that are known only roughly.

/// The nearest number that has only so many significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    let decimals = digits.saturating_sub(1);
    format!("{value:.decimals$e}").parse().unwrap_or(value)
}
