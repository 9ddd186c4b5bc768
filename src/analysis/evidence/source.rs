//! Runs the analysis that a published figure comes from, and reads our figure from it.

use serde::{Deserialize, Serialize};

use crate::analysis::decision::compare::{Results, Sampling, compare};
use crate::analysis::job::{Job, Runner};
use crate::analysis::planning::capacity::capacity;
use crate::analysis::planning::projection::Projection;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::psa::{DEFAULT_DRAWS, Psa};
use crate::error::{Error, Result};
use crate::model::ledger::Ledger;
use crate::model::{self, Effect, Weights, lesion, measure};
use crate::study::figures::{Contrast, Measure, Quantity};
use crate::study::planning::ProjectionSpec;
use crate::study::{Resolver, Strategy, Study, as_json};

/// Which analysis a figure comes from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    Simulation,
    /// The lesion model's count of the lesions in an unscreened population.
    Census,
    /// The lesion model's tests, with nobody simulated.
    Accuracy,
    Psa,
    Capacity,
}

impl Source {
    /// The one that gives this measure.
    pub fn of(study: &Study, measure: &Measure) -> Self {
        match measure.of {
            Quantity::ProbabilityBetter => Self::Psa,
            Quantity::Sensitivity | Quantity::Specificity => Self::Accuracy,
            Quantity::FirstYearColonoscopies | Quantity::FirstYearSigmoidoscopies => Self::Capacity,
            _ if study.model.lesion.is_some() && measure::needs_census(measure) => Self::Census,
            _ => Self::Simulation,
        }
    }
}

/// What each [`Source`] gives.
enum Output {
    Simulation(Box<Results>),
    Census(Ledger),
    Accuracy(Box<lesion::Model>),
    Psa(Box<Draws>),
    Capacity(Box<Projection>),
}

/// One analysis of all of a study's strategies, from which figures are read.
pub(super) struct SourceResults {
    study: Study,
    weights: Weights<f64>,
    output: Output,
}

impl SourceResults {
    /// Runs the analysis.
    pub async fn new(
        runner: &impl Runner,
        study: Study,
        sampling: Sampling,
        source: Source,
    ) -> Result<Self> {
        let output = match source {
            Source::Simulation => {
                let results = compare(runner, &study, sampling).await?;
                Output::Simulation(Box::new(results))
            }
            Source::Census => {
                let study = study.lean();
                let mut parts = runner.collect(CensusJob { study }).await?;
                Output::Census(parts.remove(0))
            }
            Source::Accuracy => {
                let model = lesion::Model::resolve(&Resolver::new(&study, &study.values()))?;
                Output::Accuracy(Box::new(model))
            }
            Source::Psa => {
                let psa =
                    Psa::prepare(runner, &study, Effect::Qalys, sampling, DEFAULT_DRAWS).await?;
                let draws = psa.run(runner, study.threshold, |_| {}).await?;
                Output::Psa(Box::new(draws))
            }
            Source::Capacity => {
                // The paper's programme is new and begins at once, whatever the study has set.
                let new_programme = Study {
                    projection: ProjectionSpec::default(),
                    ..study.clone()
                };
                let years = 1;
                let projection = capacity(runner, &new_programme, sampling, years).await?;
                Output::Capacity(Box::new(projection))
            }
        };
        Ok(Self {
            weights: model::weights(&study)?,
            study,
            output,
        })
    }

    /// None unless the source is a simulation.
    pub fn simulated(&self) -> Option<&Results> {
        match &self.output {
            Output::Simulation(results) => Some(results),
            _ => None,
        }
    }

    /// Our figure for a strategy, with the measure's contrast and scale.
    pub fn figure(&self, measure: &Measure, strategy: &Strategy) -> Result<f64> {
        measure::check(measure)?;
        let level = match measure.of {
            Quantity::CostPerQaly => self.cost_per_qaly(measure, strategy)?,
            _ => self.level(measure, strategy)?,
        };
        measure::contrasted(measure, level, || self.level(measure, &measure.against))
    }

    fn cost_per_qaly(&self, measure: &Measure, strategy: &Strategy) -> Result<f64> {
        let difference_in = |quantity: Quantity| Measure {
            of: quantity,
            ages: measure.ages,
            contrast: Some(Contrast::Difference),
            against: measure.against.clone(),
            ..Measure::default()
        };
        let extra_cost = self.figure(&difference_in(Quantity::Cost), strategy)?;
        let qalys_gained = self.figure(&difference_in(Quantity::Qalys), strategy)?;
        Ok(extra_cost / qalys_gained)
    }

    /// The measure before its contrast and scale.
    fn level(&self, measure: &Measure, strategy: &Strategy) -> Result<f64> {
        let read = |ledger| measure::read(&self.study, &self.weights, ledger, measure);
        match &self.output {
            Output::Simulation(results) => read(&results.ledgers[self.place(strategy)]),
            Output::Census(ledger) if strategy.is_no_screening() => read(ledger),
            Output::Census(_) => Err(Error::new("this is known only without screening")),
            Output::Accuracy(model) => model.first_round(&self.study, strategy, measure),
            Output::Psa(draws) => {
                let against = self.place(&measure.against);
                let threshold = measure.threshold.unwrap_or(self.study.threshold);
                Ok(draws.probability_better(self.place(strategy), against, threshold))
            }
            Output::Capacity(capacity) => Ok(first_year_exams(capacity, measure.of, strategy)),
        }
    }

    fn place(&self, strategy: &Strategy) -> usize {
        let mut strategies = self.study.strategies.iter();
        strategies.position(|known| known == strategy).unwrap_or(0)
    }
}

/// The colonoscopies or sigmoidoscopies in a programme's first year.
fn first_year_exams(capacity: &Projection, quantity: Quantity, strategy: &Strategy) -> f64 {
    let mut strategies = capacity.study.strategies.iter();
    let Some(place) = strategies.position(|known| known == strategy) else {
        // No screening has no programme.
        return 0.0;
    };
    let first_year = &capacity.strategies[place][0];
    if quantity == Quantity::FirstYearColonoscopies {
        first_year.programme_colonoscopies()
    } else {
        first_year.sigmoidoscopies
    }
}

/// Counts the lesion model's unscreened population, in one chunk.
#[derive(Serialize, Deserialize)]
pub struct CensusJob {
    #[serde(with = "as_json")]
    study: Study,
}

impl Job for CensusJob {
    type Prepared = ();
    type Part = Ledger;

    fn chunks(&self) -> usize {
        1
    }

    fn prepare(&self) -> Result<()> {
        Ok(())
    }

    fn work(&self, _prepared: &(), _chunk: usize) -> Result<Ledger> {
        let values = self.study.values();
        let model = lesion::Model::resolve(&Resolver::new(&self.study, &values))?;
        Ok(model.census())
    }
}
