//! What an engine counts under each strategy, before anything is valued.

use std::sync::Arc;

use super::jobs::{SimulationByStrategyJob, SimulationJob};
use super::sampling::Sampling;
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::model::ledger::Ledger;
use crate::model::{self, Engine, Totals, Weights};
use crate::study::Study;

/// With more strategies than this, the batches' ledgers would take too much memory to keep.
pub(super) const MOST_WITH_BATCH_LEDGERS: usize = 24;

/// The counts of one simulation. They still hold when a cost, utility or discount rate changes.
#[derive(Debug, Clone, PartialEq)]
pub struct Sample {
    pub sampling: Sampling,
    /// By strategy, for all the people so far.
    pub ledgers: Arc<Vec<Ledger>>,
    pub(super) batches: Batches,
}

/// What is kept for standard errors, by batch of people and then by strategy. The cohort engine
/// has no batches.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Batches {
    /// These can be valued again with any weights.
    Ledgers(Vec<Arc<Vec<Ledger>>>),
    /// These take less memory.
    Totals {
        totals: Vec<Vec<Totals>>,
        /// The study's values at the time. Weighted outcomes are of use only while those hold.
        valued_at: Vec<f64>,
    },
}

impl Sample {
    /// The same counts, which are quicker to value but give no standard errors.
    pub fn without_batches(&self) -> Self {
        Self {
            sampling: self.sampling,
            ledgers: Arc::clone(&self.ledgers),
            batches: Batches::Ledgers(Vec::new()),
        }
    }

    /// By batch of people, and then by strategy. Empty where they are not kept.
    pub(super) fn batch_ledgers(&self) -> &[Arc<Vec<Ledger>>] {
        match &self.batches {
            Batches::Ledgers(ledgers) => ledgers,
            Batches::Totals { .. } => &[],
        }
    }
}

impl Batches {
    /// Keeps one more batch. Totals need `weights`.
    fn push(&mut self, batch: Vec<Ledger>, study: &Study, weights: Option<&Weights<f64>>) {
        match self {
            Self::Ledgers(ledgers) => ledgers.push(Arc::new(batch)),
            Self::Totals { totals, .. } => {
                if let Some(weights) = weights {
                    totals.push(totals_of(study, weights, &batch));
                }
            }
        }
    }
}

/// Each ledger's outcomes, valued with `weights`.
pub(super) fn totals_of(study: &Study, weights: &Weights<f64>, ledgers: &[Ledger]) -> Vec<Totals> {
    ledgers
        .iter()
        .map(|ledger| Totals::new(study, weights, ledger))
        .collect()
}

/// Runs every strategy of the study. Where people go through all of them a batch at a time,
/// `on_batch` is shown the sample so far after each batch.
pub async fn simulate(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    mut on_batch: impl FnMut(&Sample),
) -> Result<Sample> {
    let has_many_strategies = study.strategies.len() > MOST_WITH_BATCH_LEDGERS;
    if has_many_strategies && sampling.engine == Engine::Individual {
        return simulate_by_strategy(runner, study, sampling).await;
    }

    let mut sample = Sample {
        sampling,
        ledgers: Arc::default(),
        batches: Batches::Ledgers(Vec::new()),
    };
    let mut weights = None;
    if has_many_strategies {
        weights = Some(model::weights(study)?);
        sample.batches = Batches::Totals {
            totals: Vec::new(),
            valued_at: study.values(),
        };
    }

    let job = SimulationJob {
        study: study.lean(),
        sampling,
    };
    let merge = |part: Vec<Ledger>| {
        let ledgers = Arc::make_mut(&mut sample.ledgers);
        if sampling.engine == Engine::Cohort {
            ledgers.extend(part);
        } else {
            add_batch(ledgers, &part);
            sample.batches.push(part, study, weights.as_ref());
            on_batch(&sample);
        }
    };
    runner.run(job, merge).await?;
    Ok(sample)
}

/// Adds a batch of people to each strategy's ledger.
fn add_batch(sums: &mut Vec<Ledger>, batch: &[Ledger]) {
    if sums.is_empty() {
        *sums = batch.to_vec();
        return;
    }
    for (sum, ledger) in sums.iter_mut().zip(batch) {
        sum.merge(ledger);
    }
}

async fn simulate_by_strategy(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
) -> Result<Sample> {
    let weights = model::weights(study)?;
    let mut ledgers = Vec::new();
    let mut totals = vec![Vec::new(); sampling.batches()];
    let job = SimulationByStrategyJob {
        study: study.lean(),
        sampling,
    };
    let add_strategy = |batches: Vec<Ledger>| {
        let mut sum = Ledger::new(batches[0].ages.clone(), 0.0);
        for (batch, ledger) in batches.iter().enumerate() {
            sum.merge(ledger);
            totals[batch].push(Totals::new(study, &weights, ledger));
        }
        ledgers.push(sum);
    };
    runner.run(job, add_strategy).await?;
    Ok(Sample {
        sampling,
        ledgers: Arc::new(ledgers),
        batches: Batches::Totals {
            totals,
            valued_at: study.values(),
        },
    })
}

/// The study without what cannot change a [`Sample`]: every input that only weighs outcomes is put
/// back, and no input is uncertain. While this stays equal, a sample still holds.
#[cfg(any(test, feature = "web"))]
pub fn simulated_part(study: &Study) -> Result<Study> {
    let usage = model::usage(study)?;
    let mut part = study.lean();
    part.keep_order = false;
    for (slot, parameter) in part.parameters.values_mut().enumerate() {
        if !usage.simulation[slot] {
            parameter.change(parameter.base_value().clone());
        }
        parameter.distribution = crate::study::Family::Fixed;
        parameter.se = None;
        parameter.cv = None;
    }
    Ok(part)
}
