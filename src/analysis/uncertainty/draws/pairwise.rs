//! One strategy against one other, over the draws of a PSA.

use std::f64::consts::TAU;

use super::Draws;
use crate::analysis::decision::frontier::Point;
use crate::numeric::statistics::{Z_95, covariance, evenly, mean, standard_deviation};

/// The share of a bivariate normal that lies outside its ellipse.
const OUTSIDE_ELLIPSE: f64 = 0.05;
/// One every 5 degrees, with the first repeated to close the outline.
const ELLIPSE_POINTS: usize = 73;
/// Roughly how many points a convergence plot has.
const CONVERGENCE_POINTS: usize = 200;
/// The number of draws at which a convergence plot begins.
const CONVERGENCE_START: usize = 10;

/// The share of draws in each quadrant of the cost-effectiveness plane. An equal effect counts as
/// better, and an equal cost as cheaper.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Quadrants {
    pub better_cheaper: f64,
    pub better_dearer: f64,
    pub worse_cheaper: f64,
    pub worse_dearer: f64,
}

/// The incremental net benefit per person, as estimated from the first so many draws.
pub struct RunningMean {
    pub draws: usize,
    pub mean: f64,
    /// The 95% interval of the mean, from low to high.
    pub interval: [f64; 2],
}

impl Draws {
    /// One strategy's cost and effect less another's, in each draw.
    pub fn increments(
        &self,
        strategy: usize,
        against: usize,
    ) -> impl Iterator<Item = Point> + Clone + '_ {
        let increment = move |draw| self.point(strategy, draw).minus(self.point(against, draw));
        (0..self.len()).map(increment)
    }

    /// The chance that one strategy has more net benefit than one other; a tie counts half.
    pub fn probability_better(&self, strategy: usize, against: usize, threshold: f64) -> f64 {
        let mut better: usize = 0;
        let mut ties: usize = 0;
        for increment in self.increments(strategy, against) {
            let benefit = increment.net_benefit(threshold);
            better += usize::from(benefit > 0.0);
            ties += usize::from(benefit == 0.0);
        }
        (better as f64 + ties as f64 / 2.0) / self.len().max(1) as f64
    }

    /// Where on the cost-effectiveness plane the increments fall.
    pub fn quadrants(&self, strategy: usize, against: usize) -> Quadrants {
        let one_draw = 1.0 / self.len() as f64;
        let mut shares = Quadrants::default();
        for increment in self.increments(strategy, against) {
            let is_worse = increment.effect < 0.0;
            let is_dearer = increment.cost > 0.0;
            if is_worse && is_dearer {
                shares.worse_dearer += one_draw;
            } else if is_worse {
                shares.worse_cheaper += one_draw;
            } else if is_dearer {
                shares.better_dearer += one_draw;
            } else {
                shares.better_cheaper += one_draw;
            }
        }
        shares
    }

    /// The outline that holds 95% of a bivariate normal with the increments' mean and covariance.
    pub fn ellipse(&self, strategy: usize, against: usize) -> Vec<Point> {
        let increments = self.increments(strategy, against);
        let effects: Vec<f64> = increments.clone().map(|point| point.effect).collect();
        let costs: Vec<f64> = increments.map(|point| point.cost).collect();
        let mean_effect = mean(&effects);
        let mean_cost = mean(&costs);
        let effect_sd = standard_deviation(&effects);
        let cost_sd = standard_deviation(&costs);
        let correlation = if effect_sd * cost_sd > 0.0 {
            covariance(&effects, &costs) / (effect_sd * cost_sd)
        } else {
            0.0
        };

        // Two cosines that are out of phase by this angle have that correlation.
        let phase = correlation.clamp(-1.0, 1.0).acos();
        // In standard deviations: the root of a chi-squared quantile, with 2 degrees of freedom.
        let radius = (-2.0 * OUTSIDE_ELLIPSE.ln()).sqrt();
        let point = |angle: f64| Point {
            effect: mean_effect + radius * effect_sd * angle.cos(),
            cost: mean_cost + radius * cost_sd * (angle + phase).cos(),
        };
        evenly([0.0, TAU], ELLIPSE_POINTS).map(point).collect()
    }

    /// How the mean incremental net benefit settles as draws are added.
    pub fn convergence(&self, strategy: usize, against: usize, threshold: f64) -> Vec<RunningMean> {
        let step = (self.len() / CONVERGENCE_POINTS).max(1);
        let mut points = Vec::new();
        let mut mean = 0.0;
        let mut sum_of_squares = 0.0;
        for (draw, increment) in self.increments(strategy, against).enumerate() {
            let draws = draw + 1;
            let n = draws as f64;

            // Welford's update.
            let benefit = increment.net_benefit(threshold);
            let gap = benefit - mean;
            mean += gap / n;
            sum_of_squares += gap * (benefit - mean);

            let is_plotted = draws.is_multiple_of(step) || draws == self.len();
            if is_plotted && draws >= CONVERGENCE_START {
                let variance = sum_of_squares / (n - 1.0);
                let margin = Z_95 * (variance / n).sqrt();
                points.push(RunningMean {
                    draws,
                    mean,
                    interval: [mean - margin, mean + margin],
                });
            }
        }
        points
    }
}
