//! Deterministic sensitivity analysis: one input at a time, two at a time, and where the best choice changes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::analysis::decision::frontier::{Frontier, Point};
use crate::analysis::job::{Job, Runner, chunk_range};
use crate::analysis::tape::run_tape;
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::error::{Error, Key, Result};
use crate::model;
use crate::numeric::Tape;
use crate::numeric::statistics::evenly;
use crate::study::{Study, Unit};

const MAP_STEPS: usize = 25;
const SEARCH_STEPS: usize = 32;

/// Each strategy's cost and effect; none where a setting makes no valid study.
type Points = Option<Vec<Point>>;

#[derive(Serialize, Deserialize)]
pub struct Evaluate {
    evaluator: Evaluator,
    slots: Vec<usize>,
    /// Values for `slots`.
    settings: Vec<Vec<f64>>,
}

impl Evaluate {
    /// Whole numbers change the model's shape, so they cannot go on a tape.
    fn fits_tape(&self) -> bool {
        self.slots
            .iter()
            .all(|&slot| !self.evaluator.study.parameters[slot].unit.is_discrete())
    }

    fn chunk_size(&self) -> usize {
        if self.fits_tape() { 256 } else { 1 }
    }
}

impl Job for Evaluate {
    type Prepared = Option<Arc<Tape>>;
    type Part = Vec<Points>;

    fn chunks(&self) -> usize {
        self.settings.len().div_ceil(self.chunk_size())
    }

    fn prepare(&self) -> Result<Self::Prepared> {
        self.fits_tape()
            .then(|| self.evaluator.tape(&self.slots))
            .transpose()
    }

    fn work(&self, tape: &Self::Prepared, chunk: usize) -> Result<Vec<Points>> {
        let points = |results: &[f64]| {
            results
                .chunks_exact(2)
                .map(|pair| Point {
                    cost: pair[0],
                    effect: pair[1],
                })
                .collect()
        };
        let cases = chunk_range(self.settings.len(), self.chunk_size(), chunk);
        let study = &self.evaluator.study;
        let Some(tape) = tape else {
            let plainly = |setting: &Vec<f64>| {
                let mut values = study.values();
                self.slots
                    .iter()
                    .zip(setting)
                    .for_each(|(&slot, &value)| values[slot] = value);
                self.evaluator
                    .evaluate(&values)
                    .ok()
                    .map(|results| points(&results))
            };
            return Ok(self.settings[cases].iter().map(plainly).collect());
        };
        let results = run_tape(tape, self.slots.len(), cases, |case, values| {
            values.copy_from_slice(&self.settings[case])
        });
        Ok(results
            .chunks(2 * study.strategies.len())
            .map(|results| Some(points(results)))
            .collect())
    }
}

async fn evaluate(
    runner: &impl Runner,
    evaluator: &Evaluator,
    slots: &[usize],
    settings: Vec<Vec<f64>>,
) -> Result<Vec<Points>> {
    Ok(runner
        .collect(Evaluate {
            evaluator: evaluator.clone(),
            slots: slots.to_vec(),
            settings,
        })
        .await?
        .concat())
}

/// The numbers that the model reads and that have a range to sweep.
pub fn variable_slots(study: &Study) -> Result<Vec<usize>> {
    let usage = model::usage(study)?;
    let varies = |&slot: &usize| {
        let parameter = &study.parameters[slot];
        let [low, high] = parameter.sweep_range();
        usage.in_use(slot) && parameter.unit != Unit::Choice && low < high
    };
    Ok((0..study.parameters.len()).filter(varies).collect())
}

pub fn variable_slot(study: &Study, key: &str) -> Result<usize> {
    let slot = study.slot(key)?;
    let refusal = || {
        Error::saying(
            Key(key).then(" cannot be swept: it is a choice, has no range, or is not in use"),
        )
    };
    variable_slots(study)?
        .contains(&slot)
        .then_some(slot)
        .ok_or_else(refusal)
}

/// Evenly spaced values of a parameter, each once.
fn steps(study: &Study, slot: usize, range: [f64; 2], count: usize) -> Vec<f64> {
    let mut values: Vec<f64> = evenly(range, count)
        .map(|value| study.parameters[slot].unit.clamp(value))
        .collect();
    values.dedup();
    values
}

#[derive(Debug, Clone, PartialEq)]
pub struct OneWay {
    pub base: Vec<Point>,
    pub swings: Vec<Swing>,
}

/// The results at the low and the high end of one input's range.
#[derive(Debug, Clone, PartialEq)]
pub struct Swing {
    pub slot: usize,
    pub values: [f64; 2],
    pub points: [Vec<Point>; 2],
}

impl Swing {
    pub fn increments(&self, strategy: usize, against: usize) -> [Point; 2] {
        self.points
            .each_ref()
            .map(|points| points[strategy].minus(points[against]))
    }
}

pub async fn one_way(runner: &impl Runner, evaluator: &Evaluator) -> Result<OneWay> {
    let study = &evaluator.study;
    let (whole, continuous): (Vec<usize>, Vec<usize>) = variable_slots(study)?
        .into_iter()
        .partition(|&slot| study.parameters[slot].unit.is_discrete());
    let mut analysis = OneWay {
        base: Vec::new(),
        swings: Vec::new(),
    };
    for slots in [continuous, whole] {
        let base: Vec<f64> = slots
            .iter()
            .map(|&slot| study.parameters[slot].number())
            .collect();
        let mut settings = Vec::from_iter(analysis.base.is_empty().then(|| base.clone()));
        for (place, &slot) in slots.iter().enumerate() {
            let moved = |end: f64| {
                base.iter()
                    .enumerate()
                    .map(|(at, &value)| if at == place { end } else { value })
                    .collect()
            };
            settings.extend(
                study.parameters[slot]
                    .sweep_range()
                    .into_iter()
                    .filter(|&end| end != base[place])
                    .map(moved),
            );
        }
        let mut results = evaluate(runner, evaluator, &slots, settings)
            .await?
            .into_iter();
        if analysis.base.is_empty() {
            analysis.base = results
                .next()
                .flatten()
                .ok_or_else(|| Error::new("the base case cannot be computed"))?;
        }
        for (&slot, &value) in slots.iter().zip(&base) {
            // An end at which the study is not valid falls back on the base case.
            let end = |end: f64| {
                let points = (end != value).then(|| results.next().flatten()).flatten();
                points.map_or((value, analysis.base.clone()), |points| (end, points))
            };
            let [(low, at_low), (high, at_high)] = study.parameters[slot].sweep_range().map(end);
            analysis.swings.push(Swing {
                slot,
                values: [low, high],
                points: [at_low, at_high],
            });
        }
    }
    Ok(analysis)
}

impl OneWay {
    /// Widest first, by the incremental net benefit of one strategy over another.
    pub fn ranked(&self, strategy: usize, against: usize, threshold: f64) -> Vec<&Swing> {
        let width = |swing: &Swing| {
            let base = self.base[strategy].minus(self.base[against]);
            let ends = swing
                .increments(strategy, against)
                .into_iter()
                .chain([base]);
            let [low, high] =
                crate::numeric::statistics::extent(ends.map(|end| end.net_benefit(threshold)));
            high - low
        };
        let mut swings: Vec<&Swing> = self.swings.iter().collect();
        swings.sort_by(|a, b| width(b).total_cmp(&width(a)));
        swings
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct TwoWay {
    pub slots: [usize; 2],
    pub values: [Vec<f64>; 2],
    /// The second input runs fastest.
    points: Vec<Points>,
}

impl TwoWay {
    /// Both inputs' values, and the best strategy there.
    pub fn cells(&self, threshold: f64) -> impl Iterator<Item = ([f64; 2], usize)> + '_ {
        let pairs = self.values[0]
            .iter()
            .flat_map(|&x| self.values[1].iter().map(move |&y| [x, y]));
        pairs.zip(&self.points).filter_map(move |(pair, points)| {
            Some((pair, Frontier::new(points.clone()?).best(threshold)))
        })
    }
}

pub async fn two_way(
    runner: &impl Runner,
    evaluator: &Evaluator,
    slots: [usize; 2],
) -> Result<TwoWay> {
    if slots[0] == slots[1] {
        return Err(Error::new(
            "a two-way analysis needs two different parameters",
        ));
    }
    let study = &evaluator.study;
    let values =
        slots.map(|slot| steps(study, slot, study.parameters[slot].sweep_range(), MAP_STEPS));
    let settings = values[0]
        .iter()
        .flat_map(|&x| values[1].iter().map(move |&y| vec![x, y]))
        .collect();
    Ok(TwoWay {
        slots,
        points: evaluate(runner, evaluator, &slots, settings).await?,
        values,
    })
}

#[derive(Debug, Clone, PartialEq)]
pub struct ThresholdSearch {
    pub slot: usize,
    pub range: [f64; 2],
    /// At the input's present value.
    pub best: usize,
    /// Going down and going up: the last value at which it is still the best, and what takes over.
    pub switches: [Option<(f64, usize)>; 2],
}

pub async fn search(
    runner: &impl Runner,
    evaluator: &Evaluator,
    slot: usize,
    threshold: f64,
) -> Result<ThresholdSearch> {
    let parameter = &evaluator.study.parameters[slot];
    let range = parameter.sweep_range();
    let mut found = ThresholdSearch {
        slot,
        range,
        best: 0,
        switches: [None; 2],
    };
    for (side, end) in range.into_iter().enumerate() {
        let mut bracket = [parameter.number(), end];
        // Each round narrows the bracket 31-fold; four leave a millionth of the range.
        for _ in 0..if parameter.unit.is_discrete() { 2 } else { 4 } {
            let values = steps(&evaluator.study, slot, bracket, SEARCH_STEPS);
            let results = evaluate(
                runner,
                evaluator,
                &[slot],
                values.iter().map(|&value| vec![value]).collect(),
            )
            .await?;
            let best = |(&value, points): (&f64, Points)| {
                Some((value, Frontier::new(points?).best(threshold)))
            };
            let winners: Vec<(f64, usize)> = values.iter().zip(results).filter_map(best).collect();
            found.best = winners.first().map_or(found.best, |&(_, best)| best);
            let Some(pair) = winners.windows(2).find(|pair| pair[0].1 != pair[1].1) else {
                break;
            };
            bracket = [pair[0].0, pair[1].0];
            found.switches[side] = Some((pair[0].0, pair[1].1));
        }
    }
    Ok(found)
}
