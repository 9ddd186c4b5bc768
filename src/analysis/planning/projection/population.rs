//! Who a programme is offered to, by year of age.

use crate::analysis::decision::compare::{Sampling, simulate};
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::model::ledger::Tally;
use crate::model::projection::BirthCohort;
use crate::numeric::Scalar;
use crate::study::planning::Population;
use crate::study::{Evidence, Strategy, Study};

/// The source of a population that Polypath made up. Saved work holds this text, so it must not
/// change.
const STATIONARY_SOURCE: &str = "the age structure that the study's life table implies";
/// How many people such a population has.
const STATIONARY_SIZE: f64 = 1e6;
/// How many are simulated to find its age structure.
const PEOPLE_FOR_AGE_STRUCTURE: usize = 20_000;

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

/// Whether younger people are taken to come after its youngest, as many in each year. That is so of
/// a population that begins at birth, and of a stationary one. Any other is used as it is.
pub fn has_entrants(population: &Population) -> bool {
    population.first_age == 0 || is_stationary(population)
}

/// Each birth cohort that has anyone in it within these `years`, from the youngest.
pub fn cohorts(population: &Population, years: usize) -> Vec<BirthCohort> {
    let first_age = isize::from(population.first_age);
    let youngest = if has_entrants(population) {
        1 - years as isize
    } else {
        first_age
    };
    let mut cohorts = Vec::new();
    for age in youngest..first_age + population.people.len() as isize {
        let place = (age - first_age).max(0) as usize;
        let people = population.people[place];
        let male_share = population.men.get(place).map(|men| men.share_of(people));
        if people > 0.0 {
            cohorts.push(BirthCohort {
                age,
                people,
                male_share,
            });
        }
    }
    cohorts
}

/// How many are alive in a year, and younger than the model's `entry_age`. None of them dies.
pub fn too_young(cohorts: &[BirthCohort], year: usize, entry_age: usize) -> f64 {
    let mut people = 0.0;
    for cohort in cohorts {
        if (0..entry_age as isize).contains(&(cohort.age + year as isize)) {
            people += cohort.people;
        }
    }
    people
}
