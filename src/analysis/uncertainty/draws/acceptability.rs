//! All the strategies against each other at one threshold: how often each is best, and what is
//! lost by choosing it.

use serde::{Deserialize, Serialize};

use crate::analysis::decision::frontier::{Frontier, Point};

/// What a PSA says at one threshold.
#[derive(Debug, Clone, PartialEq)]
pub struct Decision {
    pub threshold: f64,
    /// By strategy: the share of draws in which it has the most net benefit.
    pub probability_best: Vec<f64>,
    /// By strategy: the mean net benefit per person that is lost by choosing it, and not each
    /// draw's best.
    pub expected_loss: Vec<f64>,
    /// The strategy with the highest mean net benefit, which need not be the most often best.
    pub optimal: usize,
    /// The expected value of perfect information, per person.
    pub evpi: f64,
}

/// The sums over draws from which a [`Decision`] follows.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Acceptability {
    threshold: f64,
    /// By strategy: in how many draws it has the most net benefit.
    times_best: Vec<f64>,
    /// By strategy: each draw's best net benefit less its own.
    losses: Vec<f64>,
}

impl Acceptability {
    /// With no draws yet.
    pub fn new(threshold: f64, strategies: usize) -> Self {
        Self {
            threshold,
            times_best: vec![0.0; strategies],
            losses: vec![0.0; strategies],
        }
    }

    /// `points` has one for each strategy. Strategies that tie share the draw.
    pub fn add_draw(&mut self, points: &[Point]) {
        let mut best_benefit = f64::NEG_INFINITY;
        let mut best_strategy = 0;
        let mut equal_best: usize = 0;
        for (strategy, point) in points.iter().enumerate() {
            let benefit = point.net_benefit(self.threshold);
            // Counted without a branch, because this runs for every draw at every threshold.
            equal_best += usize::from(benefit == best_benefit);
            if benefit > best_benefit {
                best_benefit = benefit;
                best_strategy = strategy;
                equal_best = 1;
            }
        }

        for (loss, point) in self.losses.iter_mut().zip(points) {
            *loss += best_benefit - point.net_benefit(self.threshold);
        }
        if equal_best == 1 {
            self.times_best[best_strategy] += 1.0;
            return;
        }
        for (times_best, point) in self.times_best.iter_mut().zip(points) {
            let is_best = point.net_benefit(self.threshold) == best_benefit;
            *times_best += f64::from(is_best) / equal_best as f64;
        }
    }

    /// Adds the sums of further draws, at the same threshold.
    pub fn merge(&mut self, other: &Self) {
        for (times_best, more) in self.times_best.iter_mut().zip(&other.times_best) {
            *times_best += more;
        }
        for (loss, more) in self.losses.iter_mut().zip(&other.losses) {
            *loss += more;
        }
    }

    /// `draws` is how many were added, and `means` is the frontier of their means.
    pub fn decision(&self, draws: usize, means: &Frontier) -> Decision {
        let draws = draws.max(1) as f64;
        let per_draw = |sums: &[f64]| -> Vec<f64> { sums.iter().map(|sum| sum / draws).collect() };
        let expected_loss = per_draw(&self.losses);
        let optimal = means.best(self.threshold);
        Decision {
            threshold: self.threshold,
            probability_best: per_draw(&self.times_best),
            evpi: expected_loss[optimal],
            expected_loss,
            optimal,
        }
    }
}
