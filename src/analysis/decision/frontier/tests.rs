//! Frontiers that are worked by hand, and any small one against a plain search.

use proptest::prelude::*;

use super::Status::{Dominated, Efficient, ExtendedlyDominated};
use super::*;
use crate::testing::seeded;

/// From each strategy's cost and effect.
fn frontier(pairs: &[(f64, f64)]) -> Frontier {
    let points = pairs.iter().map(|&(cost, effect)| Point { cost, effect });
    Frontier::new(points.collect())
}

/// Each strategy's status and ICER.
fn standings(pairs: &[(f64, f64)]) -> Vec<(Status, Option<f64>)> {
    let standings = frontier(pairs).standings;
    standings
        .iter()
        .map(|standing| (standing.status, standing.icer))
        .collect()
}

#[test]
fn one_strategy_can_dominate_all() {
    assert_eq!(
        standings(&[(90.0, 1.0), (140.0, 2.0), (40.0, 3.0)]),
        [(Dominated, None), (Dominated, None), (Efficient, None)]
    );
}

#[test]
fn the_cheapest_need_not_be_the_least_effective() {
    assert_eq!(
        standings(&[(30.0, 2.0), (12.0, 4.0)]),
        [(Dominated, None), (Efficient, None)]
    );
}

#[test]
fn a_saving_is_never_an_icer() {
    let trade_off = |cost, effect| Point { cost, effect }.trade_off();
    assert_eq!(trade_off(-404.0, 0.197), TradeOff::Dominant);
    assert_eq!(trade_off(404.0, -0.197), TradeOff::Dominated);
    assert_eq!(trade_off(-400.0, -0.2), TradeOff::SavesPerLoss(2000.0));
}

#[test]
fn extended_dominance_repeats() {
    assert_eq!(
        standings(&[(0.0, 0.0), (50.0, 1.0), (110.0, 2.0), (120.0, 4.0)]),
        [
            (Efficient, None),
            (ExtendedlyDominated, None),
            (ExtendedlyDominated, None),
            (Efficient, Some(30.0)),
        ]
    );
}

#[test]
fn ties_follow_the_stated_rule() {
    let identical = standings(&[(0.0, 0.0), (10.0, 1.0), (10.0, 1.0)]);
    assert_eq!(
        identical,
        [
            (Efficient, None),
            (Efficient, Some(10.0)),
            (Efficient, Some(10.0)),
        ]
    );

    let equal_cost = standings(&[(0.0, 1.0), (-0.0, 2.0)]);
    assert_eq!(equal_cost, [(Dominated, None), (Efficient, None)]);

    let equal_effect = standings(&[(6.0, 1.0), (5.0, 1.0)]);
    assert_eq!(equal_effect, [(Dominated, None), (Efficient, None)]);

    let on_a_line = standings(&[(0.1, 0.1), (0.2, 0.2), (0.3, 0.3)]);
    assert_eq!(on_a_line[1], (ExtendedlyDominated, None));
}

#[test]
fn shortfall_is_measured_at_the_same_cost() {
    let frontier = frontier(&[(0.0, 0.0), (100.0, 4.0), (50.0, 1.5), (200.0, 3.0)]);
    assert_eq!(
        [0, 1, 2, 3].map(|strategy| frontier.shortfall(strategy)),
        [0.0, 0.0, 0.5, 1.0]
    );
}

/// Small whole numbers, so that ties are common.
fn small_sets() -> impl Strategy<Value = Vec<(f64, f64)>> {
    let pair = (0..7, 0..7).prop_map(|(cost, effect)| (f64::from(cost), f64::from(effect)));
    prop::collection::vec(pair, 1..10)
}

/// Finer than any two slopes of [`small_sets`], and never on one.
fn thresholds() -> impl Iterator<Item = f64> {
    (0..800).map(|step| 0.00371 + f64::from(step) / 100.0)
}

fn is_best(point: Point, all: &[Point], threshold: f64) -> bool {
    let benefit = point.net_benefit(threshold);
    all.iter()
        .all(|other| other.net_benefit(threshold) <= benefit)
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_frontier_agrees_with_a_search_over_thresholds(pairs in small_sets()) {
        let frontier = frontier(&pairs);
        let points = &frontier.points;
        for (&point, standing) in points.iter().zip(&frontier.standings) {
            let dominates = |other: &Point| other.minus(point).trade_off() == TradeOff::Dominant;
            let best_from = thresholds().find(|&threshold| is_best(point, points, threshold));
            if let Some(threshold) = best_from {
                prop_assert_eq!(standing.status, Efficient);
                prop_assert!((threshold - standing.icer.unwrap_or(0.0)).abs() < 0.011);
            } else if points.iter().any(dominates) {
                prop_assert_eq!(standing.status, Dominated);
            } else {
                prop_assert_eq!(standing.status, ExtendedlyDominated);
            }
        }
        for threshold in thresholds() {
            let best = points[frontier.best(threshold)];
            prop_assert!(is_best(best, points, threshold));
        }
    }

    #[test]
    fn order_changes_no_verdict(
        (pairs, shuffled) in small_sets()
            .prop_flat_map(|pairs| (Just(pairs.clone()), Just(pairs).prop_shuffle()))
    ) {
        let before = standings(&pairs);
        let after = standings(&shuffled);
        for (pair, standing) in shuffled.iter().zip(after) {
            let place_before = pairs.iter().position(|other| other == pair).unwrap();
            prop_assert_eq!(before[place_before], standing);
        }
    }
}
