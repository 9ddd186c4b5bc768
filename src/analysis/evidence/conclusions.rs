//! Whether our results bear out what a paper concludes.

use crate::analysis::decision::compare::Results;
use crate::analysis::decision::frontier::{Point, Status, TradeOff};
use crate::analysis::planning::efficiency::{Axes, efficiency};
use crate::model::Effect;
use crate::study::Strategy;
use crate::study::figures::{Claim, Conclusion};

/// What our results say of one conclusion.
#[derive(Debug, Clone, PartialEq)]
pub enum Verdict {
    /// For a claim about pairs of strategies: the pairs for which it fails.
    Exceptions(Vec<Exception>),
    /// For a claim of efficiency: the strategies that are neither efficient nor near-efficient.
    Inefficient(Vec<Strategy>),
    /// For a claim that most efficient strategies start at one age.
    StartAges {
        age: usize,
        /// How many of the `efficient` start at that age.
        matching: usize,
        /// How many strategies are efficient or near-efficient.
        efficient: usize,
    },
}

/// A pair of strategies for which a claim fails.
#[derive(Debug, Clone, PartialEq)]
pub struct Exception {
    pub strategy: Strategy,
    pub against: Strategy,
    /// The strategy's extra cost and QALYs, per person.
    pub increment: Point,
}

impl Verdict {
    /// `results` are those of the study's own inputs, for every strategy that its evidence names.
    pub fn new(conclusion: &Conclusion, results: &Results) -> Self {
        match &conclusion.finds {
            Claim::Dominates {
                strategies,
                against,
            } => {
                let dominates = |increment: Point| increment.trade_off() == TradeOff::Dominant;
                Self::Exceptions(exceptions(results, strategies, against, dominates))
            }
            Claim::CostEffective {
                strategies,
                against,
                threshold,
            } => {
                let is_worth_it = |increment: Point| increment.net_benefit(*threshold) > 0.0;
                Self::Exceptions(exceptions(results, strategies, against, is_worth_it))
            }
            Claim::Efficient { strategies } => {
                let efficient = efficient_in_class(results);
                let mut inefficient = strategies.clone();
                inefficient.retain(|strategy| !efficient.contains(&strategy));
                Self::Inefficient(inefficient)
            }
            Claim::MostEfficientStartAt { age } => {
                let efficient = efficient_in_class(results);
                let matching = efficient
                    .iter()
                    .filter(|strategy| strategy.first_age() == Some(*age));
                Self::StartAges {
                    age: *age,
                    matching: matching.count(),
                    efficient: efficient.len(),
                }
            }
        }
    }

    /// Whether the conclusion holds: with no exception or, for start ages, in over half the cases.
    pub fn is_reproduced(&self) -> bool {
        match self {
            Self::Exceptions(exceptions) => exceptions.is_empty(),
            Self::Inefficient(strategies) => strategies.is_empty(),
            Self::StartAges {
                matching,
                efficient,
                ..
            } => 2 * matching > *efficient,
        }
    }
}

/// Sets each of `strategies` against each of `comparators`, and gives the pairs whose increment
/// does not bear out a claim.
fn exceptions(
    results: &Results,
    strategies: &[Strategy],
    comparators: &[Strategy],
    claim_holds: impl Fn(Point) -> bool,
) -> Vec<Exception> {
    let points = results.frontier(Effect::Qalys).points;
    let point = |strategy: &Strategy| match results.position(strategy) {
        Some(place) => points[place],
        None => Point::default(),
    };
    let mut exceptions = Vec::new();
    for strategy in strategies {
        for against in comparators {
            let increment = point(strategy).minus(point(against));
            if !claim_holds(increment) {
                exceptions.push(Exception {
                    strategy: strategy.clone(),
                    against: against.clone(),
                    increment,
                });
            }
        }
    }
    exceptions
}

/// The screening strategies that are efficient or near-efficient in their class, by colonoscopies
/// and life-years.
fn efficient_in_class(results: &Results) -> Vec<&Strategy> {
    let within_class = true;
    let entries = efficiency(results, Axes::ColonoscopiesLifeYears, within_class);
    let mut efficient = Vec::new();
    for (strategy, entry) in results.study.strategies.iter().zip(entries) {
        let is_efficient = entry.standing.status == Status::Efficient || entry.near_efficient;
        if is_efficient && !strategy.is_no_screening() {
            efficient.push(strategy);
        }
    }
    efficient
}
