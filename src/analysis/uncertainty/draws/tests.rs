//! A few draws at a time, worked by hand.

use super::Draws;
use super::pairwise::Quadrants;
use crate::numeric::statistics::Z_95;

/// Draws whose net benefit at a threshold of 1 is as given, by draw and strategy.
fn benefits<const STRATEGIES: usize>(rows: &[[f64; STRATEGIES]]) -> Draws {
    let names = (0..STRATEGIES).map(|name| name.to_string()).collect();
    let mut results = Vec::new();
    for &effect in rows.as_flattened() {
        let cost = 0.0;
        results.extend([cost, effect]);
    }
    let mut draws = Draws::new(names, 1.0);
    draws.extend(&results);
    draws
}

#[test]
fn the_optimal_strategy_need_not_be_best_most_often() {
    let draws = benefits(&[[2.0, 0.0], [2.0, 0.0], [2.0, 12.0]]);
    let decision = draws.decision(1.0);
    assert_eq!(decision.optimal, 1);
    assert_eq!(decision.probability_best[1], 1.0 / 3.0);
    assert_eq!(decision.evpi, 4.0 / 3.0);
    assert_eq!(decision.expected_loss, [10.0 / 3.0, 4.0 / 3.0]);
    assert_eq!(draws.curve().last(), Some(&decision));
}

#[test]
fn multi_way_and_pairwise_acceptability_differ() {
    let draws = benefits(&[[5.0, 6.0, 7.0]; 4]);
    assert_eq!(draws.decision(1.0).probability_best, [0.0, 0.0, 1.0]);
    assert_eq!(draws.probability_better(1, 0, 1.0), 1.0);
}

#[test]
fn identical_strategies_share_the_probability() {
    let draws = benefits(&[[3.0, 3.0, 1.0], [3.0, 3.0, 4.0]]);
    assert_eq!(draws.decision(1.0).probability_best, [0.25, 0.25, 0.5]);
    for decision in draws.curve() {
        let total: f64 = decision.probability_best.iter().sum();
        assert!((total - 1.0).abs() < 1e-12);
    }
    assert_eq!(draws.probability_better(0, 1, 1.0), 0.5);
}

#[test]
fn the_icer_is_a_ratio_of_means() {
    let mut draws = Draws::new(vec!["a".into(), "b".into()], 1.0);
    draws.extend(&[0.0, 0.0, 100.0, 1.0, 0.0, 0.0, 100.0, 4.0]);
    assert_eq!(draws.frontier().standings[1].icer, Some(40.0));
    let all_better_and_dearer = Quadrants {
        better_dearer: 1.0,
        ..Quadrants::default()
    };
    assert_eq!(draws.quadrants(1, 0), all_better_and_dearer);
}

#[test]
fn convergence_ends_at_the_mean_and_its_interval() {
    let rows: Vec<[f64; 2]> = (0..50).map(|draw| [0.0, f64::from(draw)]).collect();
    let last = benefits(&rows).convergence(1, 0, 1.0).pop().unwrap();
    assert_eq!(last.draws, 50);
    assert_eq!(last.mean, 24.5);
    let [_, high] = last.interval;
    let standard_error = (212.5f64 / 50.0).sqrt();
    assert!((high - 24.5 - Z_95 * standard_error).abs() < 1e-9);
}
