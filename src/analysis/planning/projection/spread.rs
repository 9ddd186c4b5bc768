//! How far a projection's figures move over draws of its inputs.

use std::f64::consts::SQRT_2;

use serde::{Deserialize, Serialize};

use super::year::Year;
use crate::numeric::statistics::{Z_95, mean, standard_deviation};
use crate::study::Strategy;

/// With fewer draws than this, no spread is given.
pub const LEAST_DRAWS: usize = 12;
/// Where sampling noise would explain nearly all of the draws' variance, what is left cannot be
/// measured. It is then taken to be this share, which errs on the wide side.
const LEAST_TRUE_SHARE: f64 = 0.25;

/// Some figures of a strategy, from its years and their differences from the programme so far.
pub type Figures<'a> = &'a dyn Fn(&[Year], &[Year]) -> Vec<f64>;

/// Some strategies' years, in each of many small projections.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Bands {
    pub strategies: Vec<Strategy>,
    /// Each at a draw of the inputs.
    pub draws: Vec<Outline>,
    /// Each at the study's own values. They differ only by sampling noise, and so measure it.
    pub repeats: Vec<Outline>,
    /// How many were simulated in each.
    pub people: usize,
}

/// The years of one small projection.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Outline {
    pub current: Vec<Year>,
    /// By strategy and year.
    pub strategies: Vec<Vec<Year>>,
}

/// A normal distribution with the mean of one figure's draws, and their variance without the noise.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Spread {
    pub mean: f64,
    pub standard_deviation: f64,
    /// Whether noise was most of their variance, so that what is left is only roughly known.
    pub is_rough: bool,
    /// The standard deviation that sampling alone gives one small projection.
    pub(super) noise: f64,
    can_be_negative: bool,
    can_be_positive: bool,
}

impl Bands {
    /// One for each figure. None if the strategy is not among these, or there are too few draws.
    pub fn spreads(&self, strategy: &Strategy, figures: Figures) -> Option<Vec<Spread>> {
        let place = self.strategies.iter().position(|each| each == strategy)?;
        if self.draws.len() < LEAST_DRAWS {
            return None;
        }
        let read = |outline: &Outline| {
            let years = &outline.strategies[place];
            figures(years, &Year::differences(years, &outline.current))
        };
        let draws: Vec<Vec<f64>> = self.draws.iter().map(read).collect();
        let repeats: Vec<Vec<f64>> = self.repeats.iter().map(read).collect();
        let spread = |figure: usize| {
            let of_figure = |runs: &[Vec<f64>]| Vec::from_iter(runs.iter().map(|run| run[figure]));
            Spread::new(&of_figure(&draws), &of_figure(&repeats))
        };
        Some((0..draws[0].len()).map(spread).collect())
    }
}

impl Spread {
    fn new(draws: &[f64], repeats: &[f64]) -> Self {
        let variance = |values: &[f64]| match values.len() {
            0 | 1 => 0.0,
            _ => standard_deviation(values).powi(2),
        };
        let in_all = variance(draws);
        let noise = variance(repeats);
        Self {
            mean: mean(draws),
            standard_deviation: (in_all - noise).max(LEAST_TRUE_SHARE * in_all).sqrt(),
            is_rough: noise > in_all / 2.0,
            noise: noise.sqrt(),
            can_be_negative: draws.iter().any(|&value| value < 0.0),
            can_be_positive: draws.iter().any(|&value| value > 0.0),
        }
    }

    /// It holds 95%, and is stretched to hold the `central` estimate too. It stops at 0 for a
    /// figure that has the same sign in every draw.
    pub fn interval(self, central: f64) -> [f64; 2] {
        let reach = Z_95 * self.standard_deviation;
        let mut low = self.mean - reach;
        if !self.can_be_negative {
            low = low.max(0.0);
        }
        let mut high = self.mean + reach;
        if !self.can_be_positive {
            high = high.min(0.0);
        }
        [low.min(central), high.max(central)]
    }

    /// The chance that the figure is more than this.
    pub fn chance_above(self, limit: f64) -> f64 {
        if self.standard_deviation == 0.0 {
            return f64::from(self.mean > limit);
        }
        libm::erfc((limit - self.mean) / self.standard_deviation / SQRT_2) / 2.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn noise_is_taken_out_of_the_spread() {
        // Variances of 25 and 9 leave 16.
        let spread = Spread::new(&[95.0, 100.0, 105.0], &[97.0, 100.0, 103.0]);
        assert_eq!((spread.mean, spread.standard_deviation), (100.0, 4.0));
        assert!(!spread.is_rough);
        let [low, high] = spread.interval(100.0);
        assert!((low - 92.16).abs() < 0.001 && (high - 107.84).abs() < 0.001);
        assert!((spread.chance_above(104.0) - 0.1587).abs() < 0.0001);
        assert_eq!(spread.interval(120.0)[1], 120.0);
    }

    #[test]
    fn a_harm_has_the_range_of_a_benefit_of_the_same_size() {
        // A mean of 5 and an SD of 4 would reach from −2.84.
        let [low, high] = Spread::new(&[1.0, 5.0, 9.0], &[]).interval(5.0);
        assert!(low == 0.0 && (high - 12.84).abs() < 0.001);
        let harm = Spread::new(&[-1.0, -5.0, -9.0], &[]);
        assert_eq!(harm.interval(-5.0), [-high, 0.0]);
    }

    #[test]
    fn noise_never_leaves_a_figure_certain() {
        let spread = Spread::new(&[0.0, 4.0, 8.0], &[0.0, 5.0, 10.0]);
        assert_eq!(spread.standard_deviation, 2.0);
        assert!(spread.is_rough);
    }
}
