//! Our results beside the published ones, always from the study's own inputs and never from a what-if.

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use super::capacity::capacity;
use super::compare::{Sampling, simulate};
use super::draws::Draws;
use super::job::{Job, Runner};
use super::psa::{DEFAULT_DRAWS, Psa};
use crate::error::{Error, Result};
use crate::model::ledger::Ledger;
use crate::model::{self, Effect, Engine, lesion, measure};
use crate::numeric::statistics::extent;
use crate::study::figures::{Fit, Measure, Published, Quantity, Registry};
use crate::study::{Changes, Resolver, Strategy, Study, as_json};

#[derive(Debug, Clone, PartialEq)]
pub struct Comparison {
    /// The place of its block among the study's published figures.
    pub block: usize,
    pub strategy: Strategy,
    /// The lowest and the highest; the same, for a single figure.
    pub published: [f64; 2],
    pub ours: f64,
    pub fit: Fit,
    /// None where the study sets no goal.
    pub meets_goal: Option<bool>,
}

impl Comparison {
    /// The published figure, or the nearest point of the published range.
    pub fn nearest(&self) -> f64 {
        self.ours.max(self.published[0]).min(self.published[1])
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Replication {
    pub study: Study,
    pub comparisons: Vec<Comparison>,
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

type Reader = Box<dyn Fn(&Measure, &Strategy) -> Result<f64>>;

/// Runs one analysis for all of the study's strategies, and gives a way to read figures from it.
async fn analyse(runner: &impl Runner, study: Study, sampling: Sampling, source: Source) -> Result<Reader> {
    let strategies = study.strategies.clone();
    let place = move |strategy: &Strategy| strategies.iter().position(|known| known == strategy).unwrap_or(0);
    let ledgers = match source {
        Source::Psa => {
            let psa = Psa::prepare(runner, &study, Effect::Qalys, sampling, DEFAULT_DRAWS).await?;
            let draws: Draws = psa.run(runner, study.threshold, |_| {}).await?;
            return Ok(Box::new(move |measure, strategy| {
                let chance = draws.probability_better(
                    place(strategy),
                    place(&measure.against),
                    measure.threshold.unwrap_or(study.threshold),
                );
                Ok(chance * measure.per.unwrap_or(1.0))
            }));
        }
        Source::Capacity => {
            let demand = capacity(runner, &study, sampling, 1).await?.demand;
            return Ok(Box::new(move |measure, strategy| {
                let first_year =
                    demand.iter().find(|(known, _)| known == strategy).map(|(_, years)| &years[0]);
                let colonoscopies = measure.of == Quantity::FirstYearColonoscopies;
                Ok(first_year.map_or(0.0, |year| {
                    if colonoscopies { year.colonoscopies } else { year.sigmoidoscopies }
                }))
            }));
        }
        Source::Census => runner.collect(Census(study.lean())).await?.into(),
        Source::Simulation => simulate(runner, &study, sampling, |_| {}).await?.ledgers,
    };
    let weights = model::weights(&study)?;
    Ok(Box::new(move |measure, strategy| {
        let read = |strategy: &Strategy| {
            let ledger = ledgers
                .get(place(strategy))
                .ok_or_else(|| Error::new("this is known only without screening"))?;
            measure::read(&study, &weights, ledger, measure)
        };
        measure::contrasted(measure, read(strategy)?, || read(&measure.against))
    }))
}

pub async fn replicate(runner: &impl Runner, study: &Study, sampling: Sampling) -> Result<Replication> {
    let study = study.without_changes();
    let sampling = Sampling { engine: Engine::usual(&study), interval_cancers: true, ..sampling };
    let mut runs: Vec<(&Changes, Source, Reader)> = Vec::new();
    let mut comparisons = Vec::new();
    for (block, published) in study.published.iter().enumerate() {
        let needs = |other: &Published| (other.set.clone(), source(&study, &other.measure));
        let (set, source) = needs(published);
        if !runs.iter().any(|run| (run.0, run.1) == (&set, source)) {
            let alike = study.published.iter().filter(|other| needs(other) == (set.clone(), source));
            let wanted =
                alike.flat_map(|other| other.figures.keys().chain([&other.measure.against])).cloned();
            let strategies: IndexSet<Strategy> = [Strategy::default()].into_iter().chain(wanted).collect();
            let variant = study.with(&set)?.with_strategies(Vec::from_iter(strategies));
            runs.push((&published.set, source, analyse(runner, variant, sampling, source).await?));
        }
        for (_, _, read) in runs.iter().filter(|run| (run.0, run.1) == (&set, source)) {
            for (strategy, values) in &published.figures {
                let ours = read(&published.measure, strategy).map_err(|error| error.at(&published.label))?;
                comparisons.push(compare(block, published, strategy, extent(values.iter().copied()), ours));
            }
        }
    }
    let mut registry = Vec::new();
    for series in study.registry.iter() {
        let read =
            analyse(runner, study.with_strategies(series.strategies.clone()), sampling, Source::Simulation)
                .await?;
        let rates = |strategy| bands(series).map(|measure| read(&measure, strategy)).collect();
        registry.push(series.strategies.iter().map(rates).collect::<Result<_>>()?);
    }
    drop(runs);
    Ok(Replication { study, comparisons, registry })
}

fn compare(
    block: usize,
    published: &Published,
    strategy: &Strategy,
    range: [f64; 2],
    ours: f64,
) -> Comparison {
    let fit = if published.fitted.contains(strategy) { Fit::Fitted } else { Fit::Predicted };
    let mut comparison =
        Comparison { block, strategy: strategy.clone(), published: range, ours, fit, meets_goal: None };
    let nearest = comparison.nearest();
    let goals = [published.within.map(|share| share * nearest.abs()), published.margin];
    comparison.meets_goal =
        goals.into_iter().flatten().reduce(f64::max).map(|allowed| (ours - nearest).abs() <= allowed);
    comparison
}

/// The measure for each five-year band of a registry series.
pub fn bands(series: &Registry) -> impl Iterator<Item = Measure> + '_ {
    let band = |from: usize| Measure {
        of: series.of,
        ages: Some([from, from + 5]),
        per: Some(1e5),
        ..Measure::default()
    };
    (usize::from(series.first_age)..).step_by(5).take(series.rates.len()).map(band)
}
