//! Runs a study's strategies on one of the engines, and values what they counted.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::analysis::decision::frontier::{Frontier, Point};
use crate::analysis::job::{Job, Runner, chunk_range};
use crate::error::Result;
use crate::limits;
use crate::model::ledger::Ledger;
use crate::model::transition::Microsimulation;
use crate::model::{self, Effect, Engine, Outcome, Totals, lesion, transition};
use crate::numeric::statistics;
use crate::study::{Resolver, Strategy, Study, as_json};

pub const DEFAULT_SEED: u64 = 1;
/// Standard errors come from the spread between this many batches of people.
const BATCHES: usize = 32;
/// With more strategies than this, the batches' ledgers would take too much memory to keep.
const MOST_WITH_BATCHES: usize = 24;
const COHORTS_PER_CHUNK: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Sampling {
    pub engine: Engine,
    pub people: usize,
    pub seed: u64,
    /// Whether the cohort engine tells interval cancers apart, which takes it twice as long.
    pub interval_cancers: bool,
}

impl Sampling {
    pub fn new(
        study: &Study,
        engine: Option<Engine>,
        people: Option<usize>,
        seed: u64,
    ) -> Result<Self> {
        let engine = Engine::choose(study, engine)?;
        // Enough for a standard error under 1% on the life-years gained by the weakest US strategy.
        let people = people.unwrap_or(if engine == Engine::Lesion {
            1_200_000
        } else {
            200_000
        });
        limits::check("the number of people", people, 2, limits::PEOPLE)?;
        Ok(Self {
            engine,
            people,
            seed,
            interval_cancers: true,
        })
    }

    /// Even, so that every batch has as many men as women.
    fn batch(&self) -> usize {
        self.people.div_ceil(BATCHES).next_multiple_of(2)
    }

    fn batches(&self) -> usize {
        self.people.div_ceil(self.batch())
    }
}

/// One of the engines, ready to run.
pub enum Simulator {
    Cohort(Box<transition::Model<f64>>),
    Individual(Box<Microsimulation>),
    Lesion(Box<lesion::Simulation>),
}

#[derive(Serialize, Deserialize)]
pub struct Simulate {
    #[serde(with = "as_json")]
    pub study: Study,
    pub sampling: Sampling,
}

impl Job for Simulate {
    type Prepared = Simulator;
    /// The next strategies' ledgers from the cohort engine; all strategies' for a batch from the others.
    type Part = Vec<Ledger>;

    fn chunks(&self) -> usize {
        match self.sampling.engine {
            Engine::Cohort => self.study.strategies.len().div_ceil(COHORTS_PER_CHUNK),
            _ => self.sampling.batches(),
        }
    }

    fn prepare(&self) -> Result<Simulator> {
        let study = &self.study;
        Ok(match self.sampling.engine {
            Engine::Cohort => Simulator::Cohort(
                transition::Model::resolve(&Resolver::new(study, &study.values()))?.into(),
            ),
            Engine::Individual => {
                Simulator::Individual(Microsimulation::new(study, &study.strategies)?.into())
            }
            Engine::Lesion => {
                Simulator::Lesion(lesion::Simulation::new(study, &study.strategies)?.into())
            }
        })
    }

    fn work(&self, simulator: &Simulator, chunk: usize) -> Result<Vec<Ledger>> {
        let Self { study, sampling } = self;
        let people = chunk_range(sampling.people, sampling.batch(), chunk);
        match simulator {
            Simulator::Cohort(model) => model
                .cohorts(
                    study,
                    &study.strategies
                        [chunk_range(study.strategies.len(), COHORTS_PER_CHUNK, chunk)],
                    sampling.interval_cancers,
                )?
                .collect(),
            Simulator::Individual(simulation) => Ok(simulation.sample(sampling.seed, people)),
            Simulator::Lesion(simulation) => Ok(simulation.sample(sampling.seed, people)),
        }
    }

    #[cfg(feature = "web")]
    fn is_light(&self) -> bool {
        // Telling interval cancers apart doubles the work, which is then too long for the page's own thread.
        self.sampling.engine == Engine::Cohort
            && self.chunks() == 1
            && !self.sampling.interval_cancers
    }
}

/// The individual engine, for more strategies than memory can hold the graphs of: each takes megabytes.
#[derive(Serialize, Deserialize)]
pub struct SimulateSingly(Simulate);

impl Job for SimulateSingly {
    type Prepared = ();
    /// One strategy's ledger for each batch.
    type Part = Vec<Ledger>;

    fn chunks(&self) -> usize {
        self.0.study.strategies.len()
    }

    fn prepare(&self) -> Result<()> {
        Ok(())
    }

    fn work(&self, (): &(), strategy: usize) -> Result<Vec<Ledger>> {
        let Simulate { study, sampling } = &self.0;
        let simulation = Microsimulation::new(study, &study.strategies[strategy..=strategy])?;
        let mut ledgers = Vec::new();
        for batch in 0..sampling.batches() {
            ledgers.extend(simulation.sample(
                sampling.seed,
                chunk_range(sampling.people, sampling.batch(), batch),
            ));
        }
        Ok(ledgers)
    }
}

async fn simulate_singly(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
) -> Result<Sample> {
    let weights = model::weights(study)?;
    let mut ledgers = Vec::new();
    let mut totals = vec![Vec::new(); sampling.batches()];
    let merge = |batches: Vec<Ledger>| {
        let mut sum = Ledger::new(batches[0].ages.clone(), 0.0);
        for (batch, totals) in batches.iter().zip(&mut totals) {
            sum.merge(batch);
            totals.push(Totals::new(study, &weights, batch));
        }
        ledgers.push(sum);
    };
    runner
        .run(
            SimulateSingly(Simulate {
                study: study.lean(),
                sampling,
            }),
            merge,
        )
        .await?;
    Ok(Sample {
        sampling,
        ledgers: ledgers.into(),
        batches: Batches::Totals(totals, study.values()),
    })
}

/// What an engine counted, before anything is valued.
#[derive(Debug, Clone, PartialEq)]
pub struct Sample {
    pub sampling: Sampling,
    pub ledgers: Arc<Vec<Ledger>>,
    batches: Batches,
}

#[derive(Debug, Clone, PartialEq)]
enum Batches {
    Ledgers(Vec<Arc<Vec<Ledger>>>),
    /// Valued with these values of the study, and so of use for weighted outcomes only while those hold.
    Totals(Vec<Vec<Totals>>, Vec<f64>),
}

/// Calls `sharper` after each batch of people.
pub async fn simulate(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    mut sharper: impl FnMut(&Sample),
) -> Result<Sample> {
    if sampling.engine == Engine::Individual && study.strategies.len() > MOST_WITH_BATCHES {
        return simulate_singly(runner, study, sampling).await;
    }
    let weights = (study.strategies.len() > MOST_WITH_BATCHES)
        .then(|| model::weights(study))
        .transpose()?;
    let batches = weights.as_ref().map_or(Batches::Ledgers(Vec::new()), |_| {
        Batches::Totals(Vec::new(), study.values())
    });
    let mut sample = Sample {
        sampling,
        ledgers: Arc::default(),
        batches,
    };
    let merge = |part: Vec<Ledger>| {
        let sums = Arc::make_mut(&mut sample.ledgers);
        if sampling.engine == Engine::Cohort {
            return sums.extend(part);
        }
        if sums.is_empty() {
            sums.clone_from(&part);
        } else {
            sums.iter_mut()
                .zip(&part)
                .for_each(|(sum, batch)| sum.merge(batch));
        }
        match (&mut sample.batches, &weights) {
            (Batches::Totals(totals, _), Some(weights)) => {
                totals.push(
                    part.iter()
                        .map(|ledger| Totals::new(study, weights, ledger))
                        .collect(),
                );
            }
            (Batches::Ledgers(ledgers), _) => ledgers.push(part.into()),
            _ => {}
        }
        sharper(&sample);
    };
    runner
        .run(
            Simulate {
                study: study.lean(),
                sampling,
            },
            merge,
        )
        .await?;
    Ok(sample)
}

pub async fn compare(runner: &impl Runner, study: &Study, sampling: Sampling) -> Result<Results> {
    Results::new(study, &simulate(runner, study, sampling, |_| {}).await?)
}

/// The study with every input that only weighs outcomes put back. While this stays equal, a sample still holds.
#[cfg(any(test, feature = "web"))]
pub fn simulated_part(study: &Study) -> Result<Study> {
    let usage = model::usage(study)?;
    let mut part = study.lean();
    part.keep_order = false;
    for (parameter, simulated) in part.parameters.values_mut().zip(usage.simulation) {
        if !simulated {
            parameter.change(parameter.base_value().clone());
        }
        (parameter.distribution, parameter.se, parameter.cv) = Default::default();
    }
    Ok(part)
}

#[derive(Debug, Clone, PartialEq)]
pub struct Results {
    pub study: Study,
    pub sampling: Sampling,
    pub ledgers: Arc<Vec<Ledger>>,
    pub totals: Vec<Totals>,
    /// By batch and strategy.
    batches: Vec<Vec<Totals>>,
    batches_share_weights: bool,
}

impl Results {
    pub fn new(study: &Study, sample: &Sample) -> Result<Self> {
        let weights = model::weights(study)?;
        let value = |ledgers: &[Ledger]| {
            ledgers
                .iter()
                .map(|ledger| Totals::new(study, &weights, ledger))
                .collect()
        };
        let (batches, batches_share_weights) = match &sample.batches {
            Batches::Ledgers(batches) => (batches.iter().map(|batch| value(batch)).collect(), true),
            Batches::Totals(batches, values) => (batches.clone(), *values == study.values()),
        };
        let (sampling, ledgers) = (sample.sampling, sample.ledgers.clone());
        Ok(Self {
            study: study.clone(),
            sampling,
            totals: value(&ledgers),
            ledgers,
            batches,
            batches_share_weights,
        })
    }

    pub fn position(&self, strategy: &Strategy) -> Option<usize> {
        self.study
            .strategies
            .iter()
            .position(|other| other == strategy)
    }

    pub fn reference(&self) -> usize {
        self.study.reference()
    }

    pub fn difference(&self, outcome: Outcome, strategy: usize, against: usize) -> f64 {
        self.totals[strategy][outcome] - self.totals[against][outcome]
    }

    /// Of a strategy's outcome, or of its difference from another's. None for an exact result.
    pub fn standard_error(
        &self,
        outcome: Outcome,
        strategy: usize,
        against: Option<usize>,
    ) -> Option<f64> {
        use Outcome::{Cost, LifeYears, Qalys, UndiscountedCost, UndiscountedQalys};
        if !self.batches_share_weights
            && matches!(
                outcome,
                Cost | LifeYears | Qalys | UndiscountedCost | UndiscountedQalys
            )
        {
            return None;
        }
        let of = |batch: &Vec<Totals>| {
            batch[strategy][outcome] - against.map_or(0.0, |other| batch[other][outcome])
        };
        statistics::standard_error(&self.batches.iter().map(of).collect::<Vec<_>>())
    }

    pub fn frontier(&self, effect: Effect) -> Frontier {
        let point = |totals: &Totals| Point {
            cost: totals[Outcome::Cost],
            effect: totals[effect.outcome()],
        };
        Frontier::new(self.totals.iter().map(point).collect())
    }
}
