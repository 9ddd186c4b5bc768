//! The results of a PSA, ours or anyone's, and what they say about the decision.
//!
//! `acceptability.rs` sets all the strategies against each other, and `pairwise.rs` sets one
//! against one other.

mod acceptability;
mod pairwise;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use acceptability::Decision;

use super::outputs;
use crate::analysis::decision::frontier::{Frontier, Point};
use crate::numeric::statistics::{evenly, mean};
use acceptability::Acceptability;

/// How many thresholds an acceptability curve has.
const CURVE_THRESHOLDS: usize = 81;

/// Each strategy's cost and effect in each draw, per person.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Draws {
    /// Of the strategies.
    pub names: Vec<String>,
    /// By strategy, and then by draw.
    pub costs: Vec<Vec<f64>>,
    /// By strategy, and then by draw.
    pub effects: Vec<Vec<f64>>,
    /// The labels of the natural histories, which take turns among the draws. Empty unless several
    /// are pooled.
    pub profiles: Vec<String>,
    /// At evenly spaced thresholds from zero, added to as the draws come in.
    curve: Vec<Acceptability>,
}

impl Draws {
    /// With no draws yet. The acceptability curves will reach `threshold_limit`.
    pub fn new(names: Vec<String>, threshold_limit: f64) -> Self {
        let strategies = names.len();
        let curve = evenly([0.0, threshold_limit], CURVE_THRESHOLDS)
            .map(|threshold| Acceptability::new(threshold, strategies))
            .collect();
        Self {
            names,
            costs: vec![Vec::new(); strategies],
            effects: vec![Vec::new(); strategies],
            profiles: Vec::new(),
            curve,
        }
    }

    /// Adds draws. `results` holds, for each draw, the cost and effect of each strategy in turn.
    pub fn extend(&mut self, results: &[f64]) {
        let mut points = Vec::new();
        for draw in results.chunks_exact(outputs::PER_STRATEGY * self.names.len()) {
            points.clear();
            points.extend(outputs::to_points(draw));
            for (strategy, point) in points.iter().enumerate() {
                self.costs[strategy].push(point.cost);
                self.effects[strategy].push(point.effect);
            }
            for acceptability in &mut self.curve {
                acceptability.add_draw(&points);
            }
        }
    }

    /// Takes in further draws of the same strategies, with the same thresholds.
    pub fn append(&mut self, other: Self) {
        for (costs, more) in self.costs.iter_mut().zip(other.costs) {
            costs.extend(more);
        }
        for (effects, more) in self.effects.iter_mut().zip(other.effects) {
            effects.extend(more);
        }
        for (acceptability, more) in self.curve.iter_mut().zip(&other.curve) {
            acceptability.merge(more);
        }
    }

    /// How many draws there are.
    pub fn len(&self) -> usize {
        self.costs.first().map_or(0, Vec::len)
    }

    fn point(&self, strategy: usize, draw: usize) -> Point {
        Point {
            cost: self.costs[strategy][draw],
            effect: self.effects[strategy][draw],
        }
    }

    /// Each strategy's cost and effect in one draw.
    pub fn points(&self, draw: usize) -> impl Iterator<Item = Point> + '_ {
        (0..self.names.len()).map(move |strategy| self.point(strategy, draw))
    }

    /// The incremental analysis of the means, so that an ICER is a ratio of means and never a mean
    /// of ratios.
    pub fn frontier(&self) -> Frontier {
        let mean_point = |strategy: usize| Point {
            cost: mean(&self.costs[strategy]),
            effect: mean(&self.effects[strategy]),
        };
        Frontier::new((0..self.names.len()).map(mean_point).collect())
    }

    /// What the draws say at any one threshold.
    pub fn decision(&self, threshold: f64) -> Decision {
        self.decision_among(0..self.len(), threshold)
    }

    /// By strategy: its chance of being best, in the draws of the natural history at this place.
    /// None if it has had none.
    pub fn probability_best_under(&self, profile: usize, threshold: f64) -> Option<Vec<f64>> {
        let count = self.profiles.len();
        if profile >= count.min(self.len()) {
            return None;
        }
        let its_turns = (profile..self.len()).step_by(count);
        Some(self.decision_among(its_turns, threshold).probability_best)
    }

    fn decision_among(
        &self,
        draws: impl ExactSizeIterator<Item = usize>,
        threshold: f64,
    ) -> Decision {
        let count = draws.len();
        let mut acceptability = Acceptability::new(threshold, self.names.len());
        let mut points = Vec::new();
        for draw in draws {
            points.clear();
            points.extend(self.points(draw));
            acceptability.add_draw(&points);
        }
        acceptability.decision(count, &self.frontier())
    }

    /// The decision at each threshold of the acceptability curves.
    pub fn curve(&self) -> Vec<Decision> {
        let means = self.frontier();
        self.curve
            .iter()
            .map(|acceptability| acceptability.decision(self.len(), &means))
            .collect()
    }
}
