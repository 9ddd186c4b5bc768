//! The results of all the strategies, and how they were got.

use serde::Serialize;

use super::by_age::ByAgeJson;
use super::strategy::StrategyJson;
use crate::analysis::decision::compare::Results;
use crate::error::Result;
use crate::model::{self, Effect, Engine};
use crate::report::Framing;

/// What `run` gives.
#[derive(Serialize)]
pub struct RunJson {
    /// In the study's order.
    pub strategies: Vec<StrategyJson>,
    #[serde(flatten)]
    pub summary: RunSummaryJson,
    /// Those about the plan as a whole. Each strategy has them too, before its own.
    warnings: Vec<String>,
}

/// The decision, and the settings that led to it.
#[derive(Serialize)]
pub struct RunSummaryJson {
    /// The strategy with the most net benefit, in the notation. Null only where a sweep has yearly
    /// limits that none stays within, or a plan has no price level.
    pub optimal: Option<String>,
    comparator: String,
    /// The willingness to pay for one unit of effect.
    threshold: f64,
    effect: Effect,
    engine: Engine,
    /// How many were simulated. Null for the cohort engine, which samples nobody.
    people: Option<usize>,
    /// Null for the cohort engine.
    seed: Option<u64>,
}

impl RunJson {
    /// With ICERs per unit of `effect`, and increments over the strategy at `comparator`.
    pub fn new(results: &Results, effect: Effect, comparator: usize) -> Result<Self> {
        let study = &results.study;
        let framing = Framing::new(study, effect, comparator);
        let weights = model::weights(study)?;
        let frontier = results.frontier(effect);
        let strategies = (0..results.ledgers.len())
            .map(|strategy| StrategyJson::new(&framing, results, &weights, &frontier, strategy))
            .collect();

        let sampling = results.sampling;
        let is_sampled = sampling.engine != Engine::Cohort;
        let best = &study.strategies[frontier.best(study.threshold)];
        let summary = RunSummaryJson {
            optimal: framing.if_priced(best.to_string()),
            comparator: study.strategies[comparator].to_string(),
            threshold: study.threshold,
            effect,
            engine: sampling.engine,
            people: is_sampled.then_some(sampling.people),
            seed: is_sampled.then_some(sampling.seed),
        };
        Ok(Self {
            strategies,
            summary,
            warnings: model::plan_cautions(study),
        })
    }

    /// Gives each strategy its outcomes in each year of age, from the same `results`.
    pub fn add_ages(&mut self, results: &Results) -> Result<()> {
        let weights = model::weights(&results.study)?;
        for (strategy, ledger) in self.strategies.iter_mut().zip(results.ledgers.iter()) {
            strategy.by_age = Some(ByAgeJson::new(&results.study, &weights, ledger));
        }
        Ok(())
    }
}
