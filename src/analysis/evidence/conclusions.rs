//! Whether our results bear out what a paper concludes.

use crate::analysis::decision::compare::Results;
use crate::analysis::decision::frontier::{Point, Status, TradeOff};
use crate::analysis::planning::efficiency::{self, Axes};
use crate::model::Effect;
use crate::study::Strategy;
use crate::study::figures::{Claim, Conclusion};

/// What our results say of one conclusion.
#[derive(Debug, Clone, PartialEq)]
pub enum Verdict {
    /// The pairs for which the claim fails.
    Pairs(Vec<Exception>),
    /// The strategies that are neither efficient nor near-efficient.
    Inefficient(Vec<Strategy>),
    /// Of the efficient and near-efficient strategies, how many start at the claimed age.
    StartAges {
        age: usize,
        matching: usize,
        efficient: usize,
    },
}

/// A strategy, what it is set against, and its extra cost and QALYs.
#[derive(Debug, Clone, PartialEq)]
pub struct Exception {
    pub strategy: Strategy,
    pub against: Strategy,
    pub increment: Point,
}

impl Verdict {
    /// `results` are those of the study's own inputs, for every strategy that its evidence names.
    pub fn new(conclusion: &Conclusion, results: &Results) -> Self {
        match &conclusion.finds {
            Claim::Dominates {
                strategies,
                against,
            } => pairs(results, strategies, against, |increment| {
                increment.trade_off() == TradeOff::Dominant
            }),
            Claim::CostEffective {
                strategies,
                against,
                threshold,
            } => pairs(results, strategies, against, |increment| {
                increment.net_benefit(*threshold) > 0.0
            }),
            Claim::Efficient { strategies } => {
                let efficient = efficient_in_class(results);
                Self::Inefficient(
                    strategies
                        .iter()
                        .filter(|strategy| !efficient.contains(strategy))
                        .cloned()
                        .collect(),
                )
            }
            &Claim::MostEfficientStartAt { age } => {
                let efficient = efficient_in_class(results);
                let matching = efficient
                    .iter()
                    .filter(|strategy| strategy.first_age() == Some(age))
                    .count();
                Self::StartAges {
                    age,
                    matching,
                    efficient: efficient.len(),
                }
            }
        }
    }

    pub fn is_reproduced(&self) -> bool {
        match self {
            Self::Pairs(exceptions) => exceptions.is_empty(),
            Self::Inefficient(strategies) => strategies.is_empty(),
            Self::StartAges {
                matching,
                efficient,
                ..
            } => 2 * matching > *efficient,
        }
    }
}

fn pairs(
    results: &Results,
    strategies: &[Strategy],
    others: &[Strategy],
    holds: impl Fn(Point) -> bool,
) -> Verdict {
    let points = results.frontier(Effect::Qalys).points;
    let point = |strategy| {
        results
            .position(strategy)
            .map_or(Point::default(), |place| points[place])
    };
    let mut exceptions = Vec::new();
    for strategy in strategies {
        for against in others {
            let increment = point(strategy).minus(point(against));
            if !holds(increment) {
                exceptions.push(Exception {
                    strategy: strategy.clone(),
                    against: against.clone(),
                    increment,
                });
            }
        }
    }
    Verdict::Pairs(exceptions)
}

/// The screening strategies that are efficient or near-efficient in their class, by colonoscopies and life-years.
fn efficient_in_class(results: &Results) -> Vec<&Strategy> {
    let efficiency = efficiency::efficiency(results, Axes::ColonoscopiesLifeYears, true);
    let mut efficient = Vec::new();
    for (strategy, entry) in results.study.strategies.iter().zip(efficiency) {
        if !strategy.is_no_screening()
            && (entry.standing.status == Status::Efficient || entry.near_efficient)
        {
            efficient.push(strategy);
        }
    }
    efficient
}
