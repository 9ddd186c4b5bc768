//! What a programme asks of a real population in each of its first years.
//!
//! Everyone is unscreened when it begins. Each year of age is run as a cohort that starts then, so
//! people are invited when they reach one of the strategy's ages, and the cohorts are added up by
//! calendar year.

mod demand;
mod job;
mod population;

pub use demand::{Demand, StrategyDemand};
pub use job::CapacityJob;

use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::limits;
use crate::model::{self, Engine};
use crate::study::planning::Population;
use crate::study::{Strategy, Study};

/// The longest that a programme is followed for.
const MOST_YEARS: usize = 30;

/// What each screening strategy would need, if it were offered to a population.
#[derive(Debug, Clone, PartialEq)]
pub struct Capacity {
    /// The study's, or else an assumed one.
    pub population: Population,
    /// Whether younger people, who are not in the population's count, were assumed to age into it.
    pub has_entrants: bool,
    /// Why the counts may be too low.
    pub cautions: Vec<String>,
    /// For each screening strategy of the study.
    pub demand: Vec<StrategyDemand>,
}

/// The demand in each of a programme's first `years`. It is always run on the study's usual engine.
pub async fn capacity(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    years: usize,
) -> Result<Capacity> {
    limits::check("the number of years", years, 1, MOST_YEARS)?;
    let sampling = Sampling {
        engine: Engine::usual(study),
        ..sampling
    };
    let population = match &study.population {
        Some(population) => population.clone(),
        None => population::stationary(runner, study, sampling).await?,
    };
    let mut strategies = study.strategies.clone();
    strategies.retain(|strategy| !strategy.is_no_screening());

    let youngest = population::youngest_age(&population);
    let cautions = cautions(&strategies, model::entry_age(study)?, youngest, years);

    let mut cohorts = population::cohorts(&population);
    cohorts.retain(|cohort| is_invited(cohort.age, &strategies, years));
    let ages = cohorts.iter().map(|cohort| cohort.age).collect();
    let job = CapacityJob::new(study, &strategies, sampling, years, ages);
    let by_cohort = runner.collect(job).await?;

    let mut demand: Vec<StrategyDemand> = strategies
        .into_iter()
        .map(|strategy| StrategyDemand::none(strategy, years, study.tests.len()))
        .collect();
    for (cohort, by_strategy) in cohorts.iter().zip(&by_cohort) {
        for (sum, per_person) in demand.iter_mut().zip(by_strategy) {
            sum.add_cohort(per_person, cohort.people);
        }
    }
    Ok(Capacity {
        has_entrants: population::is_stationary(&population),
        population,
        cautions,
        demand,
    })
}

/// Whether people who begin at `age` are of an age for any of the strategies within `years`.
fn is_invited(age: usize, strategies: &[Strategy], years: usize) -> bool {
    let mut phases = strategies.iter().flat_map(Strategy::phases);
    phases.any(|phase| age <= phase.last_age && age + years > phase.first_age)
}

/// Names the strategies that invite people whom the model or the population lacks. `entry_age` is
/// the model's first age, and `youngest` is the population's.
fn cautions(
    strategies: &[Strategy],
    entry_age: usize,
    youngest: usize,
    years: usize,
) -> Vec<String> {
    let mut cautions = Vec::new();
    for strategy in strategies {
        let Some(first_age) = strategy.first_age() else {
            continue;
        };
        if first_age < entry_age {
            cautions.push(format!(
                "{strategy}: the model begins at {entry_age}, so earlier screens are not counted."
            ));
        }
        // These reach their first screen in the last year.
        let youngest_needed = (first_age.max(entry_age) + 1).saturating_sub(years);
        if youngest > youngest_needed {
            cautions.push(format!(
                "{strategy}: the population has nobody under {youngest}, so some who would be \
                 invited are missing. Give it from age {youngest_needed}."
            ));
        }
    }
    cautions
}
