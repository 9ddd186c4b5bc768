//! Our results beside the published ones, always from the study's own inputs and never from a
//! what-if.

use indexmap::IndexSet;

use super::comparison::Comparison;
use super::conclusions::Verdict;
use super::registry::{ModelledRates, modelled_rates};
use super::source::{Source, SourceResults};
use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::model::Engine;
use crate::numeric::statistics::extent;
use crate::study::figures::{Fit, Published};
use crate::study::{Changes, Strategy, Study};

/// What we get for everything that a study quotes from its paper.
#[derive(Debug, Clone, PartialEq)]
pub struct Replication {
    /// With its own inputs.
    pub study: Study,
    /// One for each published figure, in the study's order.
    pub comparisons: Vec<Comparison>,
    /// One for each of the study's conclusions.
    pub verdicts: Vec<Verdict>,
    /// One for each of the study's registry series.
    pub registry: Vec<ModelledRates>,
}

/// Runs every analysis that the study's evidence needs, on the study's usual engine.
pub async fn replicate(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
) -> Result<Replication> {
    let study = study.without_changes();
    let sampling = Sampling {
        engine: Engine::usual(&study),
        interval_cancers: true,
        ..sampling
    };

    let mut comparisons = Vec::new();
    let mut verdicts = Vec::new();
    for run in runs_needed(&study) {
        let strategies = run.strategies.into_iter().collect();
        let variant = study.with(&run.set)?.with_strategies(strategies);
        let results = SourceResults::new(runner, variant, sampling, run.source).await?;
        for place in run.blocks {
            comparisons.extend(compare_block(&results, &study.published[place], place)?);
        }
        if run.set.is_empty()
            && let Some(results) = results.simulated()
        {
            for conclusion in study.conclusions.iter() {
                verdicts.push(Verdict::new(conclusion, results));
            }
        }
    }
    comparisons.sort_by_key(|comparison| comparison.block);

    let mut registry = Vec::new();
    for series in study.registry.iter() {
        registry.push(modelled_rates(runner, &study, sampling, series).await?);
    }
    Ok(Replication {
        study,
        comparisons,
        verdicts,
        registry,
    })
}

/// One analysis, which serves all the figures that share its changes and its source.
struct Run {
    set: Changes,
    source: Source,
    /// No screening first.
    strategies: IndexSet<Strategy>,
    /// The places of the `[[published]]` blocks that it serves.
    blocks: Vec<usize>,
}

/// Each analysis that the study's figures and conclusions need.
fn runs_needed(study: &Study) -> Vec<Run> {
    let mut runs = Vec::new();
    for (place, block) in study.published.iter().enumerate() {
        let run = find_or_add(&mut runs, &block.set, Source::of(study, &block.measure));
        run.strategies.extend(block.figures.keys().cloned());
        run.strategies.insert(block.measure.against.clone());
        run.blocks.push(place);
    }
    for conclusion in study.conclusions.iter() {
        let run = find_or_add(&mut runs, &Changes::new(), Source::Simulation);
        run.strategies.extend(conclusion.finds.lists().concat());
    }
    runs
}

fn find_or_add<'a>(runs: &'a mut Vec<Run>, set: &Changes, source: Source) -> &'a mut Run {
    let is_the_same = |run: &Run| run.set == *set && run.source == source;
    if let Some(place) = runs.iter().position(is_the_same) {
        return &mut runs[place];
    }
    let no_screening = Strategy::default();
    runs.push_mut(Run {
        set: set.clone(),
        source,
        strategies: IndexSet::from([no_screening]),
        blocks: Vec::new(),
    })
}

/// Each figure of a block beside ours. `place` is the block's among the study's.
fn compare_block(
    results: &SourceResults,
    block: &Published,
    place: usize,
) -> Result<Vec<Comparison>> {
    let mut comparisons = Vec::new();
    for (strategy, values) in &block.figures {
        let [published_low, published_high] = extent(values.iter().copied());
        let ours = results
            .figure(&block.measure, strategy)
            .map_err(|error| error.at(&block.label))?;
        let fit = if block.fitted.contains(strategy) {
            Fit::Fitted
        } else if block.in_view {
            Fit::InView
        } else {
            Fit::Predicted
        };
        comparisons.push(Comparison {
            block: place,
            strategy: strategy.clone(),
            published_low,
            published_high,
            ours,
            fit,
        });
    }
    Ok(comparisons)
}
