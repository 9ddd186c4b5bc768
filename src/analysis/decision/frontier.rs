//! Incremental analysis: dominance, extended dominance and ICERs.
//!
//! Ties: identical strategies get the same verdict; at equal cost the less effective is dominated, and at equal
//! effect the dearer; a strategy on the line between two others is extendedly dominated.

use serde::{Deserialize, Serialize};

use crate::numeric::statistics;

/// Slopes that agree this closely are one line; the gap is rounding.
const COLLINEAR: f64 = 1e-10;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub cost: f64,
    pub effect: f64,
}

impl Point {
    pub fn net_benefit(self, threshold: f64) -> f64 {
        threshold * self.effect - self.cost
    }

    pub fn minus(self, other: Self) -> Self {
        Self {
            cost: self.cost - other.cost,
            effect: self.effect - other.effect,
        }
    }

    /// Reads this point as a difference between two strategies. No ratio is negative.
    pub fn as_trade(self) -> Trade {
        let Self { cost, effect } = self;
        if cost == 0.0 && effect == 0.0 {
            Trade::Same
        } else if cost <= 0.0 && effect >= 0.0 {
            Trade::Dominant
        } else if cost >= 0.0 && effect <= 0.0 {
            Trade::Dominated
        } else if effect > 0.0 {
            Trade::CostsPerGain(cost / effect)
        } else {
            Trade::SavesPerLoss(cost / effect)
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Trade {
    Same,
    Dominant,
    Dominated,
    CostsPerGain(f64),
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
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Standing {
    pub status: Status,
    /// Against the next cheaper efficient strategy.
    pub icer: Option<f64>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Frontier {
    pub points: Vec<Point>,
    pub standings: Vec<Standing>,
    /// The corners, cheapest first. Of identical strategies, only the first.
    pub corners: Vec<usize>,
}

impl Frontier {
    pub fn new(points: Vec<Point>) -> Self {
        // Adding zero turns −0 into 0, which `total_cmp` would otherwise put in order.
        let points: Vec<Point> = points
            .iter()
            .map(|p| Point {
                cost: p.cost + 0.0,
                effect: p.effect + 0.0,
            })
            .collect();
        let slope = |from: usize, to: usize| {
            let step = points[to].minus(points[from]);
            step.cost / step.effect
        };
        let mut standings = vec![
            Standing {
                status: Status::Dominated,
                icer: None
            };
            points.len()
        ];
        let order = by_cost(&points);
        let mut corners: Vec<usize> = Vec::new();
        for &next in &order {
            if corners
                .last()
                .is_some_and(|&last| points[next].effect <= points[last].effect)
            {
                continue;
            }
            while let [.., before, last] = corners[..]
                && slope(before, last) >= slope(last, next) * (1.0 - COLLINEAR)
            {
                standings[last].status = Status::ExtendedlyDominated;
                corners.pop();
            }
            standings[next].status = Status::Efficient;
            corners.push(next);
        }
        for pair in corners.windows(2) {
            standings[pair[1]].icer = Some(slope(pair[0], pair[1]).min(f64::MAX));
        }
        for pair in order
            .windows(2)
            .filter(|pair| points[pair[0]] == points[pair[1]])
        {
            standings[pair[1]] = standings[pair[0]];
        }
        Self {
            points,
            standings,
            corners,
        }
    }

    /// Every strategy, cheapest first.
    pub fn order(&self) -> Vec<usize> {
        by_cost(&self.points)
    }

    /// The strategy with the most net benefit; of several, the most effective.
    pub fn best(&self, threshold: f64) -> usize {
        let affordable = |corner: &usize| {
            self.standings[*corner]
                .icer
                .is_none_or(|icer| icer <= threshold)
        };
        self.corners.iter().copied().rfind(affordable).unwrap_or(0)
    }

    /// Of all the other strategies, the one with the most net benefit.
    pub fn rival(&self, strategy: usize, threshold: f64) -> usize {
        let benefit = |(index, point): (usize, &Point)| {
            if index == strategy {
                f64::MIN
            } else {
                point.net_benefit(threshold)
            }
        };
        statistics::best(self.points.iter().enumerate().map(benefit))
    }

    /// How much more effect the frontier offers at this strategy's cost.
    pub fn shortfall(&self, strategy: usize) -> f64 {
        let point = self.points[strategy];
        let beyond = self
            .corners
            .partition_point(|&corner| self.points[corner].cost <= point.cost);
        let below = self.points[self.corners[beyond.saturating_sub(1)]];
        let icer = self
            .corners
            .get(beyond)
            .and_then(|&corner| self.standings[corner].icer);
        below.effect + icer.map_or(0.0, |icer| (point.cost - below.cost) / icer) - point.effect
    }
}

fn by_cost(points: &[Point]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by(|&a, &b| {
        points[a]
            .cost
            .total_cmp(&points[b].cost)
            .then(points[b].effect.total_cmp(&points[a].effect))
    });
    order
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Status::{Dominated, Efficient, ExtendedlyDominated};
    use super::*;
    use crate::testing::seeded;

    fn frontier(pairs: &[(f64, f64)]) -> Frontier {
        Frontier::new(
            pairs
                .iter()
                .map(|&(cost, effect)| Point { cost, effect })
                .collect(),
        )
    }

    fn verdicts(pairs: &[(f64, f64)]) -> Vec<(Status, Option<f64>)> {
        frontier(pairs)
            .standings
            .iter()
            .map(|standing| (standing.status, standing.icer))
            .collect()
    }

    #[test]
    fn one_strategy_can_dominate_all() {
        let expected = [(Dominated, None), (Dominated, None), (Efficient, None)];
        assert_eq!(
            verdicts(&[(90.0, 1.0), (140.0, 2.0), (40.0, 3.0)]),
            expected
        );
    }

    #[test]
    fn the_cheapest_need_not_be_the_least_effective() {
        assert_eq!(
            verdicts(&[(30.0, 2.0), (12.0, 4.0)]),
            [(Dominated, None), (Efficient, None)]
        );
    }

    #[test]
    fn a_saving_is_never_an_icer() {
        assert_eq!(
            Point {
                cost: -404.0,
                effect: 0.197
            }
            .as_trade(),
            Trade::Dominant
        );
        assert_eq!(
            Point {
                cost: 404.0,
                effect: -0.197
            }
            .as_trade(),
            Trade::Dominated
        );
        assert_eq!(
            Point {
                cost: -400.0,
                effect: -0.2
            }
            .as_trade(),
            Trade::SavesPerLoss(2000.0)
        );
    }

    #[test]
    fn extended_dominance_repeats() {
        let expected = [
            (Efficient, None),
            (ExtendedlyDominated, None),
            (ExtendedlyDominated, None),
            (Efficient, Some(30.0)),
        ];
        assert_eq!(
            verdicts(&[(0.0, 0.0), (50.0, 1.0), (110.0, 2.0), (120.0, 4.0)]),
            expected
        );
    }

    #[test]
    fn ties_follow_the_stated_rule() {
        let twins = [
            (Efficient, None),
            (Efficient, Some(10.0)),
            (Efficient, Some(10.0)),
        ];
        assert_eq!(verdicts(&[(0.0, 0.0), (10.0, 1.0), (10.0, 1.0)]), twins);
        assert_eq!(
            verdicts(&[(0.0, 1.0), (-0.0, 2.0)]),
            [(Dominated, None), (Efficient, None)]
        );
        assert_eq!(
            verdicts(&[(6.0, 1.0), (5.0, 1.0)]),
            [(Dominated, None), (Efficient, None)]
        );
        assert_eq!(
            verdicts(&[(0.1, 0.1), (0.2, 0.2), (0.3, 0.3)])[1],
            (ExtendedlyDominated, None)
        );
    }

    #[test]
    fn shortfall_is_measured_at_the_same_cost() {
        let frontier = frontier(&[(0.0, 0.0), (100.0, 4.0), (50.0, 1.5), (200.0, 3.0)]);
        assert_eq!(
            [0, 1, 2, 3].map(|strategy| frontier.shortfall(strategy)),
            [0.0, 0.0, 0.5, 1.0]
        );
    }

    fn small_sets() -> impl Strategy<Value = Vec<(f64, f64)>> {
        prop::collection::vec(
            (0..7, 0..7).prop_map(|(cost, effect)| (f64::from(cost), f64::from(effect))),
            1..10,
        )
    }

    proptest! {
        #![proptest_config(seeded(500))]
        #[test]
        fn the_frontier_agrees_with_a_search_over_thresholds(pairs in small_sets()) {
            let frontier = frontier(&pairs);
            let points = &frontier.points;
            // Finer than any two slopes on this grid, and never on one.
            let thresholds: Vec<f64> = (0..800).map(|step| 0.00371 + f64::from(step) / 100.0).collect();
            let wins = |point: Point, at: f64| points.iter().all(|other| other.net_benefit(at) <= point.net_benefit(at));
            for (&point, standing) in points.iter().zip(&frontier.standings) {
                let first_win = thresholds.iter().find(|&&at| wins(point, at));
                let beaten = points.iter().any(|other| other.minus(point).as_trade() == Trade::Dominant);
                let expected = if first_win.is_some() { Efficient } else if beaten { Dominated } else { ExtendedlyDominated };
                prop_assert_eq!(standing.status, expected);
                prop_assert!(first_win.is_none_or(|at| (at - standing.icer.unwrap_or(0.0)).abs() < 0.011));
            }
            prop_assert!(thresholds.iter().all(|&at| wins(points[frontier.best(at)], at)));
        }

        #[test]
        fn order_changes_no_verdict((pairs, shuffled) in small_sets().prop_flat_map(|pairs| (Just(pairs.clone()), Just(pairs).prop_shuffle()))) {
            let (before, after) = (verdicts(&pairs), verdicts(&shuffled));
            for (pair, verdict) in shuffled.iter().zip(after) {
                prop_assert_eq!(before[pairs.iter().position(|other| other == pair).unwrap()], verdict);
            }
        }
    }
}
