//! The ends and the step of a slider.

use crate::study::{Group, Parameter, Unit};

/// A slider has about this many steps at most.
const MOST_STEPS: f64 = 250.0;
const LEAST_STEP: f64 = 1e-9;
/// An end that misses a multiple of the step by this share of a step misses it only by rounding.
const ROUNDING: f64 = 1e-6;

/// In the unit of the slider's input.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Scale {
    pub low: f64,
    pub high: f64,
    pub step: f64,
}

impl Scale {
    /// Some 200 round steps that cover the range.
    pub fn covering([low, high]: [f64; 2]) -> Self {
        let least_step = ((high - low) / MOST_STEPS).max(LEAST_STEP);
        let power = 10f64.powf(least_step.log10().floor());
        let round_steps = [power, 2.0 * power, 5.0 * power];
        let step = round_steps.into_iter().find(|&step| step >= least_step);
        let step = step.unwrap_or(10.0 * power);
        Self {
            low: to_ten_digits((low / step + ROUNDING).floor() * step),
            high: to_ten_digits((high / step - ROUNDING).ceil() * step),
            step: to_ten_digits(step),
        }
    }

    /// For a parameter's slider. It always takes in the present value.
    pub fn of(parameter: &Parameter) -> Self {
        let value = parameter.number();
        let unit = parameter.unit;
        if unit.is_discrete() {
            let [low, high] = parameter.range();
            return Self {
                low: low.min(value),
                high: high.max(value).max(low + 1.0),
                step: 1.0,
            };
        }
        let [low, high] = what_if_range(parameter);
        Self::covering([unit.clamp(low).min(value), unit.clamp(high).max(value)])
    }
}

/// Wider than the plausible range, since a what-if goes beyond it.
fn what_if_range(parameter: &Parameter) -> [f64; 2] {
    let [low, high] = parameter.range();
    if parameter.unit == Unit::Probability && parameter.role.group == Group::Participation {
        [0.0, 1.0]
    } else if low == high {
        [low - 1.0, high + 1.0]
    } else if parameter.unit == Unit::Money {
        [0.0, 2.0 * high]
    } else {
        // As far again on each side.
        [2.0 * low - high, 2.0 * high - low]
    }
}

/// Turns 0.30000000000000004 into 0.3.
fn to_ten_digits(value: f64) -> f64 {
    format!("{value:.9e}").parse().unwrap_or(value)
}
