//! Incremental analysis: dominance, extended dominance and ICERs.
//!
//! Ties: identical strategies get the same status and ICER; at equal cost the less effective is
//! dominated, and at equal effect the dearer; a strategy on the line between two others is
//! extendedly dominated.

#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use crate::numeric::statistics;

/// Two ICERs that differ by less than this share are one line; the gap is rounding.
const COLLINEAR: f64 = 1e-10;

/// A place on the cost-effectiveness plane, per person: a strategy's results, or the difference
/// between two strategies', which is called an increment.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// In the study's currency.
    pub cost: f64,
    /// Usually QALYs or life-years. More is better.
    pub effect: f64,
}

impl Point {
    /// Net monetary benefit, where a unit of effect is worth `threshold`.
    pub fn net_benefit(self, threshold: f64) -> f64 {
        threshold * self.effect - self.cost
    }

    /// The increment over `other`.
    pub fn minus(self, other: Self) -> Self {
        Self {
            cost: self.cost - other.cost,
            effect: self.effect - other.effect,
        }
    }

    /// What this point says as an increment over a comparator.
    pub fn trade_off(self) -> TradeOff {
        let Self { cost, effect } = self;
        if cost == 0.0 && effect == 0.0 {
            TradeOff::Same
        } else if cost <= 0.0 && effect >= 0.0 {
            TradeOff::Dominant
        } else if cost >= 0.0 && effect <= 0.0 {
            TradeOff::Dominated
        } else if effect > 0.0 {
            TradeOff::CostsPerGain(cost / effect)
        } else {
            TradeOff::SavesPerLoss(cost / effect)
        }
    }
}

/// How a strategy fares against one comparator. No ratio is negative.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum TradeOff {
    Same,
    /// No dearer and no less effective.
    Dominant,
    /// No cheaper and no more effective.
    Dominated,
    /// Dearer and more effective: the cost of each unit of effect that is gained.
    CostsPerGain(f64),
    /// Cheaper and less effective: the saving for each unit of effect that is lost.
    SavesPerLoss(f64),
}

/// A strategy's place in an incremental analysis.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    /// On the frontier.
    Efficient,
    /// Another strategy is no dearer and no less effective, and better in one of the two.
    Dominated,
    /// A mix of two others is at least as good.
    ExtendedlyDominated,
    /// The plan has no price level, so its costs cannot be weighed against its health.
    NotJudged,
}

/// What an incremental analysis says of one strategy.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Standing {
    pub status: Status,
    /// Against the next cheaper efficient strategy. None for the cheapest, and off the frontier.
    pub icer: Option<f64>,
}

/// The efficiency frontier of some strategies.
#[derive(Debug, Clone, PartialEq)]
pub struct Frontier {
    /// By strategy.
    pub points: Vec<Point>,
    /// By strategy.
    pub standings: Vec<Standing>,
    /// The efficient strategies, cheapest first. Of identical ones, only the first.
    pub corners: Vec<usize>,
}

impl Frontier {
    /// The incremental analysis of strategies with these costs and effects.
    pub fn new(mut points: Vec<Point>) -> Self {
        // Adding zero turns −0 into 0, which `total_cmp` would otherwise put in order.
        for point in &mut points {
            point.cost += 0.0;
            point.effect += 0.0;
        }
        let dominated = Standing {
            status: Status::Dominated,
            icer: None,
        };
        let mut frontier = Self {
            standings: vec![dominated; points.len()],
            corners: Vec::new(),
            points,
        };

        let cheapest_first = frontier.cheapest_first();
        for &strategy in &cheapest_first {
            frontier.extend_to(strategy);
        }
        for &[cheaper, dearer] in frontier.corners.array_windows() {
            let icer = frontier.icer(cheaper, dearer).min(f64::MAX);
            frontier.standings[dearer].icer = Some(icer);
        }
        // Identical strategies are neighbours in this order.
        for &[first, second] in cheapest_first.array_windows() {
            if frontier.points[first] == frontier.points[second] {
                frontier.standings[second] = frontier.standings[first];
            }
        }
        frontier
    }

    /// Makes the next cheapest strategy the last corner, unless it is dominated.
    fn extend_to(&mut self, next: usize) {
        if let Some(&last) = self.corners.last()
            && self.points[next].effect <= self.points[last].effect
        {
            return;
        }
        // ICERs must rise along the frontier.
        while let [.., before, last] = self.corners[..]
            && self.icer(before, last) >= self.icer(last, next) * (1.0 - COLLINEAR)
        {
            self.standings[last].status = Status::ExtendedlyDominated;
            self.corners.pop();
        }
        self.standings[next].status = Status::Efficient;
        self.corners.push(next);
    }

    fn icer(&self, cheaper: usize, dearer: usize) -> f64 {
        let increment = self.points[dearer].minus(self.points[cheaper]);
        increment.cost / increment.effect
    }

    /// Every strategy, by cost. At equal cost the more effective comes first.
    pub fn cheapest_first(&self) -> Vec<usize> {
        let mut strategies: Vec<usize> = (0..self.points.len()).collect();
        strategies.sort_by(|&first, &second| {
            let first = self.points[first];
            let second = self.points[second];
            let cheaper = first.cost.total_cmp(&second.cost);
            let more_effective = second.effect.total_cmp(&first.effect);
            cheaper.then(more_effective)
        });
        strategies
    }

    /// The strategy with the most net benefit; of several, the most effective.
    pub fn best(&self, threshold: f64) -> usize {
        for &corner in self.corners.iter().rev() {
            let icer = self.standings[corner].icer;
            if icer.is_none_or(|icer| icer <= threshold) {
                return corner;
            }
        }
        0
    }

    /// Of all the other strategies, the one with the most net benefit.
    pub fn best_other_than(&self, strategy: usize, threshold: f64) -> usize {
        let benefits = self.points.iter().enumerate().map(|(other, point)| {
            if other == strategy {
                f64::MIN
            } else {
                point.net_benefit(threshold)
            }
        });
        statistics::best(benefits)
    }

    /// How much more effect the frontier offers at this strategy's cost.
    pub fn shortfall(&self, strategy: usize) -> f64 {
        let point = self.points[strategy];
        let is_no_dearer = |&corner: &usize| self.points[corner].cost <= point.cost;
        let first_dearer = self.corners.partition_point(is_no_dearer);
        let corner_below = self.points[self.corners[first_dearer.saturating_sub(1)]];

        // Beyond its last corner the frontier is flat.
        let mut effect_bought = 0.0;
        if let Some(&corner_above) = self.corners.get(first_dearer)
            && let Some(icer) = self.standings[corner_above].icer
        {
            effect_bought = (point.cost - corner_below.cost) / icer;
        }
        corner_below.effect + effect_bought - point.effect
    }
}
