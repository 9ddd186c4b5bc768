//! Puts the parameters being fitted on one scale. Each has a *position*, from 0 at its low bound to
//! 1 at its high one.

use super::problem::Problem;

/// Bounds that are more than this many times apart are spanned by ratio, and not by difference.
const WIDE_RATIO: f64 = 5.0;

/// Each parameter's value, from its position.
pub fn to_values(problem: &Problem, positions: &[f64]) -> Vec<f64> {
    let mut values = Vec::with_capacity(positions.len());
    for ([low, high], &position) in problem.bounds().zip(positions) {
        let value = if is_spanned_by_ratio(low, high) {
            low * libm::pow(high / low, position)
        } else {
            low + (high - low) * position
        };
        values.push(value.clamp(low, high));
    }
    values
}

/// Each parameter's position. A value beyond a bound is taken to be at it.
pub fn to_positions(problem: &Problem, values: &[f64]) -> Vec<f64> {
    let mut positions = Vec::with_capacity(values.len());
    for ([low, high], value) in problem.bounds().zip(values) {
        let value = value.clamp(low, high);
        let position = if is_spanned_by_ratio(low, high) {
            libm::log(value / low) / libm::log(high / low)
        } else {
            (value - low) / (high - low)
        };
        positions.push(position);
    }
    positions
}

fn is_spanned_by_ratio(low: f64, high: f64) -> bool {
    low > 0.0 && high > WIDE_RATIO * low
}
