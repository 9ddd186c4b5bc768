//! Our results beside the published ones, always from the study's own inputs and never from a what-if.

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use crate::analysis::decision::compare::{DEFAULT_SEED, Results, Sampling, compare};
use crate::analysis::evidence::agreement::{Grade, relative_gap};
use crate::analysis::evidence::conclusions::Verdict;
use crate::analysis::job::{Job, Runner};
use crate::analysis::planning::capacity::{Capacity, StrategyDemand, capacity};
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::psa::{DEFAULT_DRAWS, Psa};
use crate::error::{Error, Result};
use crate::model::ledger::Ledger;
use crate::model::{self, Effect, Engine, Weights, lesion, measure};
use crate::numeric::statistics::extent;
use crate::study::figures::{Contrast, Fit, Measure, Published, Quantity, Registry};
use crate::study::{Changes, Resolver, Strategy, Study, as_json};

/// Enough to tell whether a lesion-level result is far from the published one.
const PEOPLE_FOR_A_GRADE: usize = 200_000;

/// One published figure, and ours.
#[derive(Debug, Clone, PartialEq)]
pub struct Comparison {
    /// The place of its block among the study's published figures.
    pub block: usize,
    pub strategy: Strategy,
    /// The lowest and the highest; the same, for a single figure.
    pub published: [f64; 2],
    pub ours: f64,
    pub fit: Fit,
}

impl Comparison {
    /// The published figure, or the nearest point of the published range.
    pub fn nearest(&self) -> f64 {
        self.ours.max(self.published[0]).min(self.published[1])
    }

    pub fn grade(&self) -> Grade {
        Grade::of(self.ours, self.nearest())
    }

    pub fn relative_gap(&self) -> f64 {
        relative_gap(self.ours, self.nearest())
    }

    /// Whether the gap is within the bound that `block` sets for tests. None where it sets none.
    pub fn meets_goal(&self, block: &Published) -> Option<bool> {
        let bounds = [
            block.within.map(|share| share * self.nearest().abs()),
            block.margin,
        ];
        let allowed = bounds.into_iter().flatten().reduce(f64::max)?;
        Some((self.ours - self.nearest()).abs() <= allowed)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Replication {
    pub study: Study,
    pub comparisons: Vec<Comparison>,
    /// One for each of the study's conclusions.
    pub verdicts: Vec<Verdict>,
    /// For each registry series and each of its strategies: the model's rates in the same bands.
    pub registry: Vec<Vec<Vec<f64>>>,
}

/// The lesion model's unscreened population.
#[derive(Serialize, Deserialize)]
pub struct Census(#[serde(with = "as_json")] Study);

impl Job for Census {
    type Prepared = ();
    type Part = Ledger;

    fn chunks(&self) -> usize {
        1
    }

    fn prepare(&self) -> Result<()> {
        Ok(())
    }

    fn work(&self, (): &(), _: usize) -> Result<Ledger> {
        Ok(lesion::Model::resolve(&Resolver::new(&self.0, &self.0.values()))?.census())
    }
}

/// Which analysis a figure comes from.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Simulation,
    Census,
    Psa,
    Capacity,
}

fn source(study: &Study, measure: &Measure) -> Source {
    match measure.of {
        Quantity::ProbabilityBetter => Source::Psa,
        Quantity::FirstYearColonoscopies | Quantity::FirstYearSigmoidoscopies => Source::Capacity,
        _ if study.model.lesion.is_some() && measure::needs_census(measure) => Source::Census,
        _ => Source::Simulation,
    }
}

enum Output {
    Simulation(Box<Results>),
    Census(Ledger),
    Psa(Box<Draws>),
    Capacity(Capacity),
}

/// One analysis of all of a study's strategies, from which figures are read.
struct Analysed {
    study: Study,
    weights: Weights<f64>,
    output: Output,
}

impl Analysed {
    async fn new(
        runner: &impl Runner,
        study: Study,
        sampling: Sampling,
        source: Source,
    ) -> Result<Self> {
        let output = match source {
            Source::Simulation => {
                Output::Simulation(compare(runner, &study, sampling).await?.into())
            }
            Source::Census => Output::Census(runner.collect(Census(study.lean())).await?.remove(0)),
            Source::Psa => {
                let psa =
                    Psa::prepare(runner, &study, Effect::Qalys, sampling, DEFAULT_DRAWS).await?;
                Output::Psa(psa.run(runner, study.threshold, |_| {}).await?.into())
            }
            Source::Capacity => Output::Capacity(capacity(runner, &study, sampling, 1).await?),
        };
        Ok(Self {
            weights: model::weights(&study)?,
            study,
            output,
        })
    }

    fn figure(&self, measure: &Measure, strategy: &Strategy) -> Result<f64> {
        measure::check(measure)?;
        let level = if measure.of == Quantity::CostPerQaly {
            let gain = |of: Quantity| {
                let part = Measure {
                    of,
                    ages: measure.ages,
                    contrast: Some(Contrast::Difference),
                    against: measure.against.clone(),
                    ..Measure::default()
                };
                self.figure(&part, strategy)
            };
            gain(Quantity::Cost)? / gain(Quantity::Qalys)?
        } else {
            self.level(measure, strategy)?
        };
        measure::contrasted(measure, level, || self.level(measure, &measure.against))
    }

    /// The measure before its contrast and scale.
    fn level(&self, measure: &Measure, strategy: &Strategy) -> Result<f64> {
        let study = &self.study;
        let place = |strategy| {
            study
                .strategies
                .iter()
                .position(|known| known == strategy)
                .unwrap_or(0)
        };
        match &self.output {
            Output::Simulation(results) => measure::read(
                study,
                &self.weights,
                &results.ledgers[place(strategy)],
                measure,
            ),
            Output::Census(ledger) if strategy.is_no_screening() => {
                measure::read(study, &self.weights, ledger, measure)
            }
            Output::Census(_) => Err(Error::new("this is known only without screening")),
            Output::Psa(draws) => {
                let threshold = measure.threshold.unwrap_or(study.threshold);
                Ok(draws.probability_better(place(strategy), place(&measure.against), threshold))
            }
            Output::Capacity(capacity) => {
                let Some(StrategyDemand { years, .. }) = capacity
                    .demand
                    .iter()
                    .find(|demand| demand.strategy == *strategy)
                else {
                    return Ok(0.0);
                };
                let counts_colonoscopies = measure.of == Quantity::FirstYearColonoscopies;
                Ok(if counts_colonoscopies {
                    years[0].colonoscopies
                } else {
                    years[0].sigmoidoscopies
                })
            }
        }
    }
}

/// What one analysis serves: the figures that share these changes and this source.
#[derive(Clone, PartialEq)]
struct Need {
    set: Changes,
    source: Source,
}

/// Each analysis that the study's evidence needs, with the strategies that it must cover.
fn needs(study: &Study) -> Vec<(Need, IndexSet<Strategy>)> {
    let mut needs: Vec<(Need, IndexSet<Strategy>)> = Vec::new();
    let mut add = |need: Need, strategies: Vec<Strategy>| {
        let place = needs
            .iter()
            .position(|(known, _)| *known == need)
            .unwrap_or_else(|| {
                needs.push((need, [Strategy::default()].into()));
                needs.len() - 1
            });
        needs[place].1.extend(strategies);
    };
    for block in study.published.iter() {
        let strategies = block
            .figures
            .keys()
            .chain([&block.measure.against])
            .cloned()
            .collect();
        add(
            Need {
                set: block.set.clone(),
                source: source(study, &block.measure),
            },
            strategies,
        );
    }
    for conclusion in study.conclusions.iter() {
        add(
            Need {
                set: Changes::new(),
                source: Source::Simulation,
            },
            conclusion.finds.lists().concat(),
        );
    }
    needs
}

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
    for (need, strategies) in needs(&study) {
        let variant = study
            .with(&need.set)?
            .with_strategies(Vec::from_iter(strategies));
        let analysed = Analysed::new(runner, variant, sampling, need.source).await?;
        for (place, block) in study.published.iter().enumerate() {
            if block.set == need.set && source(&study, &block.measure) == need.source {
                comparisons.extend(
                    compare_block(&analysed, place, block)
                        .map_err(|error| error.at(&block.label))?,
                );
            }
        }
        if let Output::Simulation(results) = &analysed.output
            && need.set.is_empty()
        {
            verdicts = study
                .conclusions
                .iter()
                .map(|conclusion| Verdict::new(conclusion, results))
                .collect();
        }
    }
    comparisons.sort_by_key(|comparison: &Comparison| comparison.block);
    let mut registry = Vec::new();
    for series in study.registry.iter() {
        let variant = study.with_strategies(series.strategies.clone());
        let analysed = Analysed::new(runner, variant, sampling, Source::Simulation).await?;
        let rates = |strategy| {
            bands(series)
                .map(|measure| analysed.figure(&measure, strategy))
                .collect()
        };
        registry.push(series.strategies.iter().map(rates).collect::<Result<_>>()?);
    }
    Ok(Replication {
        study,
        comparisons,
        verdicts,
        registry,
    })
}

fn compare_block(analysed: &Analysed, place: usize, block: &Published) -> Result<Vec<Comparison>> {
    let mut comparisons = Vec::new();
    for (strategy, values) in &block.figures {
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
            published: extent(values.iter().copied()),
            ours: analysed.figure(&block.measure, strategy)?,
            fit,
        });
    }
    Ok(comparisons)
}

/// The study with its own inputs, and with only the published figures that its results table shows too: extra cost
/// and QALYs gained, between strategies that are being compared. None if there are none.
pub fn decisive_part(study: &Study) -> Option<Study> {
    let is_shown = |strategy: &Strategy| study.strategies.contains(strategy);
    let mut published = Vec::new();
    for block in study.published.iter() {
        let measure = &block.measure;
        let is_decisive = matches!(
            measure.of,
            Quantity::Cost | Quantity::Qalys | Quantity::UndiscountedQalys
        ) && measure.contrast == Some(Contrast::Difference);
        if is_decisive && block.set.is_empty() && is_shown(&measure.against) {
            let mut block = block.clone();
            block.figures.retain(|strategy, _| is_shown(strategy));
            published.push(block);
        }
    }
    published.retain(|block| !block.figures.is_empty());
    if published.is_empty() {
        return None;
    }
    Some(Study {
        published: published.into(),
        ..study.lean().without_changes()
    })
}

/// Replicates a study's [`decisive_part`], just precisely enough to grade it.
pub async fn replicate_roughly(runner: &impl Runner, study: &Study) -> Result<Replication> {
    replicate(
        runner,
        study,
        Sampling::new(study, None, Some(PEOPLE_FOR_A_GRADE), DEFAULT_SEED)?,
    )
    .await
}

/// The measure for each five-year band of a registry series.
pub fn bands(series: &Registry) -> impl Iterator<Item = Measure> + '_ {
    let band = |from: usize| Measure {
        of: series.of,
        ages: Some([from, from + 5]),
        per: Some(1e5),
        ..Measure::default()
    };
    (usize::from(series.first_age)..)
        .step_by(5)
        .take(series.rates.len())
        .map(band)
}
