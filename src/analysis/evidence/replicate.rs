//! Our results beside the published ones, always from the study's own inputs and never from a
//! what-if.

use indexmap::IndexSet;

use super::comparison::Comparison;
use super::conclusions::Verdict;
use super::registry::{ModelledRates, modelled_rates};
use super::source::{Source, SourceResults};
use super::trials::{ReplayedRatio, replay_trial};
use super::yields::{ReplayedYield, replay_programme};
use crate::analysis::country::modelled::Agreement;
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
    /// For a plan that was fitted to a registry.
    pub fit: Option<Agreement>,
    /// By trial: our ratio for each of its results.
    pub trials: Vec<Vec<f64>>,
    /// By programme: our figure for each of its yields.
    pub yields: Vec<Vec<f64>>,
}

impl Replication {
    /// Every ratio of every trial, in the study's order.
    pub fn trial_ratios(&self) -> Vec<ReplayedRatio<'_>> {
        let mut ratios = Vec::new();
        for (trial, figures) in self.study.trials.iter().zip(&self.trials) {
            for (result, &ours) in trial.results.iter().zip(figures) {
                ratios.push(ReplayedRatio {
                    trial,
                    result,
                    ours,
                });
            }
        }
        ratios
    }

    /// Every yield of every programme, in the study's order.
    pub fn programme_yields(&self) -> Vec<ReplayedYield<'_>> {
        let mut yields = Vec::new();
        for (programme, figures) in self.study.programmes.iter().zip(&self.yields) {
            for (observed, &ours) in programme.yields.iter().zip(figures) {
                yields.push(ReplayedYield {
                    programme,
                    observed,
                    ours,
                });
            }
        }
        yields
    }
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
    let mut baselines = Vec::new();
    let mut verdicts = Vec::new();
    for run in runs_needed(&study) {
        let strategies = run.strategies.into_iter().collect();
        let variant = study.with(&run.set)?.with_strategies(strategies);
        let results = SourceResults::new(runner, variant, sampling, run.source).await?;
        for place in run.blocks {
            comparisons.extend(compare_block(&results, &study.published[place], place)?);
        }
        for place in run.baselines {
            baselines.extend(compare_block(&results, &study.published[place], place)?);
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
    subtract(&mut comparisons, &baselines);

    let mut registry = Vec::new();
    for series in study.registry.iter() {
        registry.push(modelled_rates(runner, &study, sampling, series).await?);
    }
    let mut trials = Vec::new();
    for trial in study.trials.iter() {
        let ratios = replay_trial(runner, &study, sampling, trial).await;
        trials.push(ratios.map_err(|error| error.at(&trial.name))?);
    }
    let mut yields = Vec::new();
    for programme in study.programmes.iter() {
        let figures = replay_programme(runner, &study, sampling, programme).await;
        yields.push(figures.map_err(|error| error.at(&programme.name))?);
    }
    Ok(Replication {
        fit: Agreement::of(runner, &study).await?,
        study,
        comparisons,
        verdicts,
        registry,
        trials,
        yields,
    })
}

/// Takes from each figure the one with the same block and strategy among `baselines`, if any.
fn subtract(comparisons: &mut [Comparison], baselines: &[Comparison]) {
    for comparison in comparisons {
        for baseline in baselines {
            if baseline.block == comparison.block && baseline.strategy == comparison.strategy {
                comparison.ours -= baseline.ours;
            }
        }
    }
}

/// One analysis, which serves all the figures that share its changes and its source.
struct Run {
    set: Changes,
    source: Source,
    /// No screening first.
    strategies: IndexSet<Strategy>,
    /// The places of the `[[published]]` blocks that it serves.
    blocks: Vec<usize>,
    /// Those of the blocks whose `less_with` it is.
    baselines: Vec<usize>,
}

impl Run {
    fn add_strategies_of(&mut self, block: &Published) {
        self.strategies.extend(block.figures.keys().cloned());
        self.strategies.insert(block.measure.against.clone());
    }
}

/// Each analysis that the study's figures and conclusions need.
fn runs_needed(study: &Study) -> Vec<Run> {
    let mut runs = Vec::new();
    for (place, block) in study.published.iter().enumerate() {
        let source = Source::of(study, &block.measure);
        let run = find_or_add(&mut runs, &block.set, source);
        run.add_strategies_of(block);
        run.blocks.push(place);
        if let Some(changes) = &block.less_with {
            let run = find_or_add(&mut runs, changes, source);
            run.add_strategies_of(block);
            run.baselines.push(place);
        }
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
        baselines: Vec::new(),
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
        } else {
            Fit::unfitted(block.in_view)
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
