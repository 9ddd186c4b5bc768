//! From rates by sex and single age to the rate of a band, as a registry would work it out.

use super::population::People;
use crate::error::{Error, Result};
use crate::model;
use crate::model::lesion::Rates;
use crate::numeric::Scalar;
use crate::study::figures::Observation;
use crate::study::{Sex, Study};

/// Segi's World standard population, per 100,000, in five-year bands. The last is 85 and over.
#[rustfmt::skip]
const WORLD_STANDARD: [f64; 18] = [
    12_000.0, 10_000.0, 9_000.0, 9_000.0, 8_000.0, 8_000.0, 6_000.0, 6_000.0, 6_000.0, 6_000.0,
    5_000.0, 4_000.0, 4_000.0, 3_000.0, 2_000.0, 1_000.0, 500.0, 500.0,
];
const STANDARD_BAND_YEARS: usize = 5;
/// Counted at every age, so that a band with nobody in it still has a rate.
const NEXT_TO_NOBODY: f64 = 1e-9;

/// The people of a plan, at the ages that its model has.
#[derive(Debug, Clone, PartialEq)]
pub struct Exposure {
    people: People,
    end_age: usize,
}

impl Exposure {
    /// Refuses a study that has no population.
    pub fn new(plan: &Study) -> Result<Self> {
        let Some(population) = &plan.population else {
            return Err(Error::new("a fitted plan needs its population"));
        };
        Ok(Self {
            people: People::of(population),
            end_age: model::ages(plan)?.end,
        })
    }

    /// What the model gives in place of an observation's rate.
    pub fn rate(&self, rates: &Rates, observation: &Observation) -> f64 {
        let crude = |from: usize, to: usize| self.crude(rates, observation, [from, to]);
        if !observation.standardised {
            return Observation::PER * crude(observation.ages[0], observation.ages[1]);
        }
        let mut standardised = 0.0;
        for (band, people) in WORLD_STANDARD.iter().enumerate() {
            let from = band * STANDARD_BAND_YEARS;
            let is_last = band + 1 == WORLD_STANDARD.len();
            let years = if is_last {
                self.end_age
            } else {
                STANDARD_BAND_YEARS
            };
            standardised += people * crude(from, from + years);
        }
        standardised
    }

    /// The mean age of the people in a band.
    pub fn mean_age(&self, observation: &Observation) -> f64 {
        let mut years = 0.0;
        let mut people = 0.0;
        for age in observation.ages[0]..observation.ages[1].min(self.end_age) {
            let at_age = self.people.count(observation.sex, age..age + 1) + NEXT_TO_NOBODY;
            years += at_age * (age as f64 + 0.5);
            people += at_age;
        }
        years.share_of(people)
    }

    /// Per person-year.
    fn crude(&self, rates: &Rates, observation: &Observation, [from, to]: [usize; 2]) -> f64 {
        let mut events = 0.0;
        let mut people = 0.0;
        for sex in Sex::BOTH {
            if observation.sex == Some(sex.other()) {
                continue;
            }
            for age in from..to.min(self.end_age) {
                let at_age = self.people.by_sex[sex][age] + NEXT_TO_NOBODY;
                events += at_age * rates.0[sex][observation.of][age];
                people += at_age;
            }
        }
        events.share_of(people)
    }
}
