//! One-way analysis: each input in turn goes to the two ends of its range. A tornado diagram shows
//! the results.

use super::evaluate::{CaseResults, evaluate};
use super::inputs::sweepable_slots;
use crate::analysis::decision::frontier::{Frontier, Point};
use crate::analysis::job::Runner;
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::error::{Error, Result};
use crate::numeric::statistics::extent;
use crate::study::Study;

/// The base case, and how far each input can move the results from it.
#[derive(Debug, Clone, PartialEq)]
pub struct OneWay {
    /// By strategy, with every input at its present value.
    pub base: Vec<Point>,
    /// One for each input that can be swept.
    pub swings: Vec<Swing>,
}

/// The results at the two ends of one input's range.
#[derive(Debug, Clone, PartialEq)]
pub struct Swing {
    pub slot: usize,
    pub low: End,
    pub high: End,
}

/// One end of an input's range. Where the study is not valid there, the base case stands in.
#[derive(Debug, Clone, PartialEq)]
pub struct End {
    /// Of the input.
    pub value: f64,
    /// By strategy.
    points: Vec<Point>,
}

impl OneWay {
    /// Widest first, by the incremental net benefit of one strategy over another.
    pub fn ranked(&self, strategy: usize, against: usize, threshold: f64) -> Vec<&Swing> {
        let benefit = |points: &[Point]| {
            let increment = points[strategy].minus(points[against]);
            increment.net_benefit(threshold)
        };
        let width = |swing: &Swing| {
            let [least, most] = extent([
                benefit(&swing.low.points),
                benefit(&swing.high.points),
                benefit(&self.base),
            ]);
            most - least
        };
        let mut swings: Vec<&Swing> = self.swings.iter().collect();
        swings.sort_by(|first, second| width(second).total_cmp(&width(first)));
        swings
    }
}

impl Swing {
    /// The low end, and then the high one.
    pub fn ends(&self) -> [&End; 2] {
        [&self.low, &self.high]
    }
}

impl End {
    /// One strategy's cost and effect less another's, at this end.
    pub fn increment(&self, strategy: usize, against: usize) -> Point {
        self.points[strategy].minus(self.points[against])
    }

    /// The strategy with the most net benefit at this end.
    pub fn best(&self, threshold: f64) -> usize {
        Frontier::new(self.points.clone()).best(threshold)
    }
}

/// Sweeps every input that can be swept.
pub async fn one_way(runner: &impl Runner, evaluator: &Evaluator) -> Result<OneWay> {
    let study = &evaluator.study;
    // Whole numbers cannot go on a tape, so they are kept apart from the inputs that can.
    let (whole, continuous): (Vec<usize>, Vec<usize>) = sweepable_slots(study)?
        .into_iter()
        .partition(|&slot| study.parameters[slot].unit.is_discrete());

    let mut cases = vec![base_case(study, &continuous)];
    cases.extend(end_cases(study, &continuous));
    let mut results = evaluate(runner, evaluator, &continuous, cases).await?;
    let Some(base) = results.remove(0) else {
        return Err(Error::new("the base case cannot be computed"));
    };
    let mut swings = read_swings(study, &continuous, &base, results);

    let results = evaluate(runner, evaluator, &whole, end_cases(study, &whole)).await?;
    swings.extend(read_swings(study, &whole, &base, results));
    Ok(OneWay { base, swings })
}

/// The present value of each of `slots`.
fn base_case(study: &Study, slots: &[usize]) -> Vec<f64> {
    slots
        .iter()
        .map(|&slot| study.parameters[slot].number())
        .collect()
}

/// A case for each end of each input's range, but none for an end that is the present value.
fn end_cases(study: &Study, slots: &[usize]) -> Vec<Vec<f64>> {
    let base_case = base_case(study, slots);
    let mut cases = Vec::new();
    for (place, &slot) in slots.iter().enumerate() {
        for value in study.parameters[slot].sweep_range() {
            if value != base_case[place] {
                let mut case = base_case.clone();
                case[place] = value;
                cases.push(case);
            }
        }
    }
    cases
}

/// `results` are those of [`end_cases`], in its order.
fn read_swings(
    study: &Study,
    slots: &[usize],
    base: &[Point],
    results: Vec<CaseResults>,
) -> Vec<Swing> {
    let mut results = results.into_iter();
    let mut next_end = |value: f64, present: f64| {
        if value != present
            && let Some(Some(points)) = results.next()
        {
            return End { value, points };
        }
        End {
            value: present,
            points: base.to_vec(),
        }
    };

    let mut swings = Vec::new();
    for &slot in slots {
        let parameter = &study.parameters[slot];
        let [low, high] = parameter.sweep_range();
        swings.push(Swing {
            slot,
            low: next_end(low, parameter.number()),
            high: next_end(high, parameter.number()),
        });
    }
    swings
}
