//! One published figure beside ours.

use super::agreement::{Grade, relative_gap};
use crate::study::Strategy;
use crate::study::figures::{Fit, Published};

/// One published figure and ours, both in the units in which it was published.
#[derive(Debug, Clone, PartialEq)]
pub struct Comparison {
    /// Which of the study's `[[published]]` blocks it is in.
    pub block: usize,
    pub strategy: Strategy,
    /// The lowest of the published values. Where there is just one, the highest is the same.
    pub published_low: f64,
    pub published_high: f64,
    pub ours: f64,
    /// Whether the model was fitted to the figure, or predicts it.
    pub fit: Fit,
}

impl Comparison {
    /// The published figure, or the point of the published range that is nearest to ours.
    pub fn nearest(&self) -> f64 {
        self.ours.max(self.published_low).min(self.published_high)
    }

    /// How well ours agrees with [`Comparison::nearest`].
    pub fn grade(&self) -> Grade {
        Grade::of(self.ours, self.nearest())
    }

    /// The size of the gap, as a share of [`Comparison::nearest`].
    pub fn relative_gap(&self) -> f64 {
        relative_gap(self.ours, self.nearest())
    }

    /// Whether the gap is within the bound that `block` sets for tests, or the wider of its two.
    /// None where it sets none.
    pub fn meets_goal(&self, block: &Published) -> Option<bool> {
        let relative_bound = block.within.map(|share| share * self.nearest().abs());
        let bound = match (relative_bound, block.margin) {
            (Some(relative), Some(absolute)) => relative.max(absolute),
            (Some(only), None) | (None, Some(only)) => only,
            (None, None) => return None,
        };
        Some((self.ours - self.nearest()).abs() <= bound)
    }
}
