//! Axes, with ticks at round numbers.

use crate::report::format;
use crate::report::table::Cell;

/// The room left at each end of a fitted axis, as a share of the data's range.
const MARGIN: f64 = 0.05;
/// The same where all the data have one value, as a share of that.
const MARGIN_OF_ONE_VALUE: f64 = 0.1;
/// A round step may be as little as this share of the least that was asked for.
const NEARLY: f64 = 0.999;
/// A tick that misses an end of the axis by this share of a step misses it only by rounding.
const ROUNDING: f64 = 1e-9;
/// From a step of this size on, ticks read "20k" and not "20,000".
const COMPACT_FROM: f64 = 1e4;

/// What is written along an axis.
#[derive(Debug, Clone, PartialEq)]
pub enum Ticks {
    Plain,
    /// Calendar years: whole, and with no thousands separator.
    Years,
    /// Shares from 0 to 1, as percentages.
    Percent,
    /// With this currency symbol.
    Money(String),
    /// A named row for each whole number, from the top down.
    Rows(Vec<String>),
    /// Nothing, for a diagram: this many rows of space, from the top down.
    Hidden(usize),
}

/// One of a chart's two scales.
#[derive(Debug, Clone, PartialEq)]
pub struct Axis {
    pub label: String,
    pub ticks: Ticks,
    /// From left to right, or from bottom to top. Fitted to the data, if not given.
    range: Option<[f64; 2]>,
    /// Whether a fitted range takes in zero.
    with_zero: bool,
}

/// A number that is written on an axis.
pub(super) struct Tick {
    pub value: f64,
    pub label: String,
}

impl Axis {
    /// Fitted to the data.
    pub fn new(label: impl ToString, ticks: Ticks) -> Self {
        Self {
            label: label.to_string(),
            ticks,
            range: None,
            with_zero: false,
        }
    }

    /// For numbers that are neither money nor shares.
    pub fn plain(label: impl ToString) -> Self {
        Self::new(label, Ticks::Plain)
    }

    /// From 0% to 100%.
    pub fn shares(label: &str) -> Self {
        Self::new(label, Ticks::Percent).between([0.0, 1.0])
    }

    /// The y axis of a bar chart. Row 0 is at the top, and lies between y = 0 and y = 1.
    pub fn rows(names: Vec<String>) -> Self {
        let count = names.len().max(1) as f64;
        Self::new("", Ticks::Rows(names)).between([count, 0.0])
    }

    /// Fitted to the data and to zero.
    pub fn including_zero(mut self) -> Self {
        self.with_zero = true;
        self
    }

    /// With these ends, whatever the data. Ends that are equal leave it to be fitted.
    pub fn between(mut self, [from, to]: [f64; 2]) -> Self {
        self.range = (from != to).then_some([from, to]);
        self
    }

    /// A value in full, for a tooltip.
    pub fn text(&self, value: f64) -> String {
        match &self.ticks {
            Ticks::Percent => format::brief_percent(value, 3),
            Ticks::Money(currency) => format::money(currency, value),
            Ticks::Years => format!("{value:.0}"),
            _ => format::brief(value, 4),
        }
    }

    /// The same, for a table.
    pub fn cell(&self, value: f64) -> Cell {
        Cell::number(self.text(value), value)
    }

    /// The range to draw, given that of the data.
    pub(super) fn span(&self, [mut low, mut high]: [f64; 2]) -> [f64; 2] {
        if let Some(range) = self.range {
            return range;
        }
        let has_no_data = low > high;
        if has_no_data {
            return [0.0, 1.0];
        }
        if self.with_zero {
            low = low.min(0.0);
            high = high.max(0.0);
        }
        let margin = if high > low {
            MARGIN * (high - low)
        } else if self.ticks == Ticks::Years {
            1.0
        } else {
            low.abs().max(1.0) * MARGIN_OF_ONE_VALUE
        };
        let starts_at_zero = self.with_zero && low == 0.0;
        let start = if starts_at_zero { 0.0 } else { low - margin };
        [start, high + margin]
    }

    /// Round values from `low` to `high`, with at most `most` steps between them.
    pub(super) fn ticks(&self, [low, high]: [f64; 2], most: usize) -> Vec<Tick> {
        let has_numbers = !matches!(self.ticks, Ticks::Rows(_) | Ticks::Hidden(_));
        let least_step = (high - low) / most.max(2) as f64;
        if !has_numbers || !least_step.is_normal() || least_step < 0.0 {
            return Vec::new();
        }
        let mut step = round_step(least_step);
        if self.ticks == Ticks::Years {
            step = step.max(1.0);
        }
        let first = (low / step - ROUNDING).ceil();

        let mut ticks = Vec::new();
        for place in 0..=most + 1 {
            // Adding zero turns −0 into 0.
            let value = (first + place as f64) * step + 0.0;
            if value > high + step * ROUNDING {
                break;
            }
            let label = self.tick_label(value, step);
            ticks.push(Tick { value, label });
        }
        ticks
    }

    /// With just the digits that tell one tick from the next.
    fn tick_label(&self, value: f64, step: f64) -> String {
        match &self.ticks {
            Ticks::Percent => format::percent(value, format::decimals_for(100.0 * step, 1)),
            Ticks::Money(currency) => format::compact(currency, value),
            Ticks::Years => self.text(value),
            _ if step >= COMPACT_FROM => format::compact("", value),
            _ => format::fixed(value, format::decimals_for(step, 1)),
        }
    }
}

/// The smallest step of 1, 2 or 5 times a power of ten that is about `least` or more.
fn round_step(least: f64) -> f64 {
    let power = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0, 10.0]
        .into_iter()
        .map(|factor| factor * power)
        .find(|&step| step >= least * NEARLY)
        .unwrap_or(power)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_short() {
        let axis = Axis::new("", Ticks::Money("¥".into()));
        let ticks = axis.ticks([0.0, 1e7], 3);
        let labels: Vec<String> = ticks.into_iter().map(|tick| tick.label).collect();
        assert_eq!(labels, ["¥0", "¥5M", "¥10M"]);
    }
}
