//! Axes, with ticks at round numbers.

use crate::report::format;
use crate::report::table::Cell;

#[derive(Debug, Clone, PartialEq)]
pub enum Ticks {
    Plain,
    Percent,
    /// With this currency symbol.
    Money(String),
    /// A named row for each whole number, from the top down.
    Rows(Vec<String>),
    /// For a diagram: this many rows of space, from the top down.
    Hidden(usize),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Axis {
    pub label: String,
    pub ticks: Ticks,
    /// Fitted to the data, if not given.
    pub range: Option<[f64; 2]>,
    /// Whether a fitted range takes in zero.
    pub with_zero: bool,
}

impl Axis {
    pub fn new(label: impl ToString, ticks: Ticks) -> Self {
        Self {
            label: label.to_string(),
            ticks,
            range: None,
            with_zero: false,
        }
    }

    pub fn plain(label: impl ToString) -> Self {
        Self::new(label, Ticks::Plain)
    }

    pub fn rows(names: Vec<String>) -> Self {
        let count = names.len().max(1) as f64;
        Self::new("", Ticks::Rows(names)).between([count, 0.0])
    }

    pub fn including_zero(self) -> Self {
        Self {
            with_zero: true,
            ..self
        }
    }

    pub fn between(self, range: [f64; 2]) -> Self {
        Self {
            range: Some(range).filter(|[from, to]| from != to),
            ..self
        }
    }

    /// A value in full, for a table or under the pointer.
    pub fn cell(&self, value: f64) -> Cell {
        let text = match &self.ticks {
            Ticks::Percent => format::brief(100.0 * value, 3) + "%",
            Ticks::Money(currency) => format::money(currency, value),
            _ => format::brief(value, 4),
        };
        Cell::number(text, value)
    }

    /// The range to draw, given that of the data.
    pub(super) fn span(&self, [low, high]: [f64; 2]) -> [f64; 2] {
        self.range.unwrap_or_else(|| {
            if low > high {
                return [0.0, 1.0];
            }
            let [low, high] = if self.with_zero {
                [low.min(0.0), high.max(0.0)]
            } else {
                [low, high]
            };
            let margin = if high > low {
                0.05 * (high - low)
            } else {
                low.abs().max(1.0) * 0.1
            };
            [
                if low == 0.0 && self.with_zero {
                    0.0
                } else {
                    low - margin
                },
                high + margin,
            ]
        })
    }

    /// At most `most` round values within `range`, with their labels.
    pub(super) fn ticks(&self, [low, high]: [f64; 2], most: usize) -> Vec<(f64, String)> {
        let least_step = (high - low) / most.max(2) as f64;
        if matches!(self.ticks, Ticks::Rows(_) | Ticks::Hidden(_))
            || !least_step.is_normal()
            || least_step < 0.0
        {
            return Vec::new();
        }
        let power = 10f64.powf(least_step.log10().floor());
        let step = [1.0, 2.0, 5.0, 10.0]
            .into_iter()
            .map(|factor| factor * power)
            .find(|&step| step >= least_step * 0.999)
            .unwrap_or(power);
        let first = (low / step - 1e-9).ceil();
        let values = (0..=most + 1)
            .map(|place| (first + place as f64) * step + 0.0)
            .take_while(|&value| value <= high + step * 1e-9);
        let label = |value: f64| match &self.ticks {
            Ticks::Percent => format::percent(value, format::decimals_for(100.0 * step, 1)),
            Ticks::Money(currency) => format::compact(currency, value),
            _ if step >= 1e4 => format::compact("", value),
            _ => format::fixed(value, format::decimals_for(step, 1)),
        };
        values.map(|value| (value, label(value))).collect()
    }
}

#[test]
fn ticks_are_round_and_short() {
    let ticks = Axis::new("", Ticks::Money("¥".into())).ticks([0.0, 1e7], 3);
    assert_eq!(
        ticks
            .into_iter()
            .map(|(_, label)| label)
            .collect::<Vec<_>>(),
        ["¥0", "¥5M", "¥10M"]
    );
}
