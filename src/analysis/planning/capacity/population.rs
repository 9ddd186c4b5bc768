//! Who a programme is offered to, by year of age.

use crate::analysis::decision::compare::{Sampling, simulate};
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::model::ledger::Tally;
use crate::study::planning::Population;
use crate::study::{Evidence, Strategy, Study};

/// The source of a population that Polypath made up. Saved work holds this text, so it must not
/// change.
const STATIONARY_SOURCE: &str = "the age structure that the study's life table implies";
/// How many people such a population has.
const STATIONARY_SIZE: f64 = 1e6;
/// How many are simulated to find its age structure.
const PEOPLE_FOR_AGE_STRUCTURE: usize = 20_000;

/// The people who are of one age when the programme begins.
pub struct Cohort {
    pub age: usize,
    pub people: f64,
}

/// For a study that names no population: one that is spread over the ages as the study's unscreened
/// cohort is.
pub async fn stationary(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
) -> Result<Population> {
    let sampling = Sampling {
        people: PEOPLE_FOR_AGE_STRUCTURE,
        ..sampling
    };
    let no_screening = Strategy::default();
    let unscreened = study.with_strategies(vec![no_screening]);
    let sample = simulate(runner, &unscreened, sampling, |_| {}).await?;
    let ledger = &sample.ledgers[0];

    let alive_by_age = ledger.row(Tally::Alive).unwrap_or_default();
    let everyone = alive_by_age.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let people = alive_by_age
        .iter()
        .map(|alive| alive / everyone * STATIONARY_SIZE)
        .collect();
    Ok(Population {
        label: format!("An assumed population, aged {} and over", ledger.ages.start),
        evidence: Evidence::Assumed,
        source: STATIONARY_SOURCE.into(),
        first_age: ledger.ages.start as u8,
        people,
        men: Vec::new(),
    })
}

/// Whether it came from [`stationary`], perhaps resized since.
pub fn is_stationary(population: &Population) -> bool {
    population.source == STATIONARY_SOURCE
}

/// The age of the youngest of its [`cohorts`].
pub fn youngest_age(population: &Population) -> usize {
    if is_stationary(population) {
        0
    } else {
        usize::from(population.first_age)
    }
}

/// Each year of age in the population, and then any younger ones that will age into it.
pub fn cohorts(population: &Population) -> Vec<Cohort> {
    let first_age = usize::from(population.first_age);
    let mut cohorts = Vec::new();
    for (years_older, &people) in population.people.iter().enumerate() {
        let age = first_age + years_older;
        cohorts.push(Cohort { age, people });
    }
    // A stationary population gains as many people at its first age every year.
    for age in youngest_age(population)..first_age {
        let people = population.people[0];
        cohorts.push(Cohort { age, people });
    }
    cohorts
}
