//! Threshold analysis: how far one input can move before another strategy is the best.
//!
//! The search steps out from the present value, and then narrows the first change that it meets. So
//! it can miss a strategy that is best only within one step.

use super::evaluate::evaluate;
use super::inputs::steps;
use crate::analysis::decision::frontier::Frontier;
use crate::analysis::job::Runner;
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::error::Result;

/// Each round tries this many values, and so narrows the bracket 31-fold.
const VALUES_PER_ROUND: usize = 32;
/// These leave a millionth of the range.
const ROUNDS: usize = 4;
const ROUNDS_FOR_WHOLE_NUMBERS: usize = 2;

/// Where in one input's range the best strategy changes.
#[derive(Debug, Clone, PartialEq)]
pub struct ThresholdSearch {
    pub slot: usize,
    /// What was searched, from low to high.
    pub range: [f64; 2],
    /// The best strategy at the input's present value.
    pub best: usize,
    /// The first change going down from the present value, if there is one.
    pub below: Option<Switch>,
    /// The first change going up.
    pub above: Option<Switch>,
}

/// A change of the best strategy.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Switch {
    /// The input's last value before the change.
    pub value: f64,
    /// The strategy that takes over.
    pub then_best: usize,
}

/// Searches both ways from the present value of the input in `slot`. `threshold` is the willingness
/// to pay, by which the best strategy is judged.
pub async fn threshold_search(
    runner: &impl Runner,
    evaluator: &Evaluator,
    slot: usize,
    threshold: f64,
) -> Result<ThresholdSearch> {
    let [low, high] = evaluator.study.parameters[slot].sweep_range();
    let down = search_towards(runner, evaluator, slot, low, threshold).await?;
    let up = search_towards(runner, evaluator, slot, high, threshold).await?;
    Ok(ThresholdSearch {
        slot,
        range: [low, high],
        best: up.best_at_start.or(down.best_at_start).unwrap_or(0),
        below: down.switch,
        above: up.switch,
    })
}

/// What is found on one side of the present value.
#[derive(Default)]
struct Side {
    /// None if no value on this side makes a valid study.
    best_at_start: Option<usize>,
    switch: Option<Switch>,
}

/// A value of the input, and the best strategy there.
#[derive(Clone, Copy)]
struct Trial {
    value: f64,
    best: usize,
}

/// Looks for the first change on the way from the present value to `end`.
async fn search_towards(
    runner: &impl Runner,
    evaluator: &Evaluator,
    slot: usize,
    end: f64,
    threshold: f64,
) -> Result<Side> {
    let parameter = &evaluator.study.parameters[slot];
    let rounds = if parameter.unit.is_discrete() {
        ROUNDS_FOR_WHOLE_NUMBERS
    } else {
        ROUNDS
    };
    let mut side = Side::default();
    let mut bracket = [parameter.number(), end];
    for _ in 0..rounds {
        let values = steps(parameter, bracket, VALUES_PER_ROUND);
        let trials = try_values(runner, evaluator, slot, &values, threshold).await?;
        if let Some(first) = trials.first() {
            side.best_at_start = Some(first.best);
        }
        let mut neighbours = trials.array_windows();
        let Some([before, after]) = neighbours.find(|[one, next]| one.best != next.best) else {
            break;
        };
        side.switch = Some(Switch {
            value: before.value,
            then_best: after.best,
        });
        bracket = [before.value, after.value];
    }
    Ok(side)
}

/// A trial for each of `values` that makes a valid study.
async fn try_values(
    runner: &impl Runner,
    evaluator: &Evaluator,
    slot: usize,
    values: &[f64],
    threshold: f64,
) -> Result<Vec<Trial>> {
    let cases = values.iter().map(|&value| vec![value]).collect();
    let results = evaluate(runner, evaluator, &[slot], cases).await?;
    let mut trials = Vec::new();
    for (&value, points) in values.iter().zip(results) {
        if let Some(points) = points {
            let best = Frontier::new(points).best(threshold);
            trials.push(Trial { value, best });
        }
    }
    Ok(trials)
}
