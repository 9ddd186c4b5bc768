//! Two-way analysis: a map of the best strategy over the ranges of two inputs.

use super::evaluate::evaluate;
use super::inputs::steps;
use crate::analysis::decision::frontier::{Frontier, Point};
use crate::analysis::job::Runner;
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::error::{Error, Result};
use crate::study::Study;

/// How many values each of the two inputs takes.
const MAP_STEPS: usize = 25;

/// The results at every pair of values of two inputs.
#[derive(Debug, Clone, PartialEq)]
pub struct TwoWay {
    pub across: SweptInput,
    pub up: SweptInput,
    /// A column at a time, from the bottom up, without those that make no valid study.
    pub cells: Vec<MapCell>,
}

/// One axis of the map.
#[derive(Debug, Clone, PartialEq)]
pub struct SweptInput {
    pub slot: usize,
    /// From low to high.
    pub values: Vec<f64>,
}

/// The results at one value of each input.
#[derive(Debug, Clone, PartialEq)]
pub struct MapCell {
    pub across: f64,
    pub up: f64,
    /// By strategy.
    points: Vec<Point>,
}

impl SweptInput {
    fn new(study: &Study, slot: usize) -> Self {
        let parameter = &study.parameters[slot];
        let values = steps(parameter, parameter.sweep_range(), MAP_STEPS);
        Self { slot, values }
    }
}

impl MapCell {
    /// The strategy with the most net benefit here.
    pub fn best(&self, threshold: f64) -> usize {
        Frontier::new(self.points.clone()).best(threshold)
    }

    /// How much more net benefit that has than the runner-up, per person.
    pub fn lead(&self, threshold: f64) -> f64 {
        let frontier = Frontier::new(self.points.clone());
        let best = frontier.best(threshold);
        let runner_up = frontier.best_other_than(best, threshold);
        let increment = self.points[best].minus(self.points[runner_up]);
        increment.net_benefit(threshold)
    }
}

/// Refuses the same input twice.
pub fn check_pair(across_slot: usize, up_slot: usize) -> Result<()> {
    if across_slot == up_slot {
        let refusal = "a two-way analysis needs two different parameters";
        return Err(Error::new(refusal));
    }
    Ok(())
}

/// Sweeps two different inputs together.
pub async fn two_way(
    runner: &impl Runner,
    evaluator: &Evaluator,
    across_slot: usize,
    up_slot: usize,
) -> Result<TwoWay> {
    check_pair(across_slot, up_slot)?;
    let across = SweptInput::new(&evaluator.study, across_slot);
    let up = SweptInput::new(&evaluator.study, up_slot);
    let mut pairs = Vec::new();
    for &across in &across.values {
        for &up in &up.values {
            pairs.push([across, up]);
        }
    }

    let cases = pairs.iter().map(|pair| pair.to_vec()).collect();
    let results = evaluate(runner, evaluator, &[across_slot, up_slot], cases).await?;
    let mut cells = Vec::new();
    for ([across, up], points) in pairs.into_iter().zip(results) {
        if let Some(points) = points {
            cells.push(MapCell { across, up, points });
        }
    }
    Ok(TwoWay { across, up, cells })
}
