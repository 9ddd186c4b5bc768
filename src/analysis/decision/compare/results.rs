//! Each strategy's outcomes, with their sampling error.

use std::sync::Arc;

use super::sample::{Batches, Sample, simulate, totals_of};
use super::sampling::Sampling;
use crate::analysis::decision::frontier::{Frontier, Point};
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::model::ledger::Ledger;
use crate::model::{self, Effect, Outcome, Totals};
use crate::numeric::statistics;
use crate::study::{Strategy, Study};

/// Simulates the study's strategies, and values them.
pub async fn compare(runner: &impl Runner, study: &Study, sampling: Sampling) -> Result<Results> {
    let sample = simulate(runner, study, sampling, |_| {}).await?;
    Results::new(study, &sample)
}

/// What each of a study's strategies costs and does.
#[derive(Debug, Clone, PartialEq)]
pub struct Results {
    pub study: Study,
    pub sampling: Sampling,
    /// By strategy: the counts at each age.
    pub ledgers: Arc<Vec<Ledger>>,
    /// By strategy: the outcomes per person, over all ages.
    pub totals: Vec<Totals>,
    /// By batch of people, and then by strategy.
    batches: Vec<Vec<Totals>>,
    /// Whether the batches were valued with the same weights as `totals`.
    batches_share_weights: bool,
}

impl Results {
    /// Values a sample with the study's costs, utilities and discount rates.
    pub fn new(study: &Study, sample: &Sample) -> Result<Self> {
        let weights = model::weights(study)?;
        let batches = match &sample.batches {
            Batches::Ledgers(ledgers) => ledgers
                .iter()
                .map(|batch| totals_of(study, &weights, batch))
                .collect(),
            Batches::Totals { totals, .. } => totals.clone(),
        };
        let batches_share_weights = match &sample.batches {
            Batches::Ledgers(_) => true,
            Batches::Totals { valued_at, .. } => *valued_at == study.values(),
        };
        Ok(Self {
            study: study.clone(),
            sampling: sample.sampling,
            ledgers: sample.ledgers.clone(),
            totals: totals_of(study, &weights, &sample.ledgers),
            batches,
            batches_share_weights,
        })
    }

    /// A strategy's place among the results. None if it was not run.
    pub fn position(&self, strategy: &Strategy) -> Option<usize> {
        let strategies = &self.study.strategies;
        strategies.iter().position(|other| other == strategy)
    }

    /// The place of no screening, or else of the first strategy.
    pub fn reference(&self) -> usize {
        self.study.reference()
    }

    /// One strategy's outcome less another's, per person.
    pub fn difference(&self, outcome: Outcome, strategy: usize, against: usize) -> f64 {
        self.totals[strategy][outcome] - self.totals[against][outcome]
    }

    /// The sampling error of a strategy's outcome, or of its difference from another's. None for an
    /// exact result, and where the batches were valued with other weights.
    pub fn standard_error(
        &self,
        outcome: Outcome,
        strategy: usize,
        against: Option<usize>,
    ) -> Option<f64> {
        if depends_on_weights(outcome) && !self.batches_share_weights {
            return None;
        }
        let mut by_batch = Vec::with_capacity(self.batches.len());
        for batch in &self.batches {
            let comparator = against.map_or(0.0, |other| batch[other][outcome]);
            by_batch.push(batch[strategy][outcome] - comparator);
        }
        statistics::standard_error(&by_batch)
    }

    /// The same for one strategy's net benefit over another's, at the study's threshold.
    pub fn net_benefit_error(&self, effect: Effect, strategy: usize, other: usize) -> Option<f64> {
        let benefit = |totals: &Totals| {
            self.study.threshold * totals[effect.outcome()] - totals[Outcome::Cost]
        };
        let gap = |batch: &Vec<Totals>| benefit(&batch[strategy]) - benefit(&batch[other]);
        let by_batch: Vec<f64> = self.batches.iter().map(gap).collect();
        statistics::standard_error(&by_batch).filter(|_| self.batches_share_weights)
    }

    /// One strategy's discounted cost and effect, per person.
    pub fn point(&self, strategy: usize, effect: Effect) -> Point {
        let totals = &self.totals[strategy];
        Point {
            cost: totals[Outcome::Cost],
            effect: totals[effect.outcome()],
        }
    }

    /// The incremental analysis, by discounted cost and effect.
    pub fn frontier(&self, effect: Effect) -> Frontier {
        let point = |strategy| self.point(strategy, effect);
        Frontier::new((0..self.totals.len()).map(point).collect())
    }
}

/// Whether a cost, utility or discount rate can change it.
fn depends_on_weights(outcome: Outcome) -> bool {
    matches!(
        outcome,
        Outcome::Cost
            | Outcome::LifeYears
            | Outcome::Qalys
            | Outcome::UndiscountedCost
            | Outcome::UndiscountedQalys
    )
}
