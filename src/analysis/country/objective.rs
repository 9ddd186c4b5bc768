//! How far a model's rates are from a registry's, in standard deviations.
//!
//! A count is off by chance, and also because no model is exact. Its variance is taken to be
//! count + (allowance × count)², so small bands count for little and no large one rules the rest.

use libm::{asinh, log};

use super::exposure::Exposure;
use super::registry::has_more_deaths_than_cases;
use crate::model::lesion::Rates;
use crate::study::figures::{Endpoint, Observation};

/// By a band's first age, the allowance from then on. The model has no hereditary cancers, which
/// are much of those in the young, and registries are least sure of the very old.
const ALLOWANCES: [(usize, f64); 5] = [(0, 1.5), (30, 0.5), (40, 0.1), (45, 0.02), (80, 0.08)];
/// For a band with more deaths than cases.
const SUSPECT_ALLOWANCE: f64 = 0.2;
/// For the sum over all ages.
const TOTAL_ALLOWANCE: f64 = 0.01;
/// Anscombe's constant, which steadies the variance of small counts.
const SMALL_COUNT: f64 = 0.375;
/// A lone standardised rate is met, as if it rested on at least so many events.
const LEAST_EVENTS_OF_SUMMARY: f64 = 1e5;

/// The observations of one endpoint.
pub struct Objective<'a> {
    exposure: &'a Exposure,
    pub observations: Vec<Observation>,
    /// One for each.
    allowances: Vec<f64>,
}

impl<'a> Objective<'a> {
    /// None if nothing was observed of this endpoint.
    pub fn new(exposure: &'a Exposure, all: &[Observation], endpoint: Endpoint) -> Option<Self> {
        let mut observations = Vec::new();
        let mut allowances = Vec::new();
        for observation in all.iter().filter(|each| each.of == endpoint) {
            allowances.push(allowance(observation, all));
            let mut observation = observation.clone();
            if observation.standardised {
                observation.person_years *=
                    (LEAST_EVENTS_OF_SUMMARY / observation.events()).max(1.0);
            }
            observations.push(observation);
        }
        (!observations.is_empty()).then_some(Self {
            exposure,
            observations,
            allowances,
        })
    }

    /// One for each observation, and then one for their sum.
    pub fn residuals(&self, rates: &Rates) -> Vec<f64> {
        let mut residuals = Vec::new();
        let mut in_all = [0.0, 0.0];
        for (observation, &allowance) in self.observations.iter().zip(&self.allowances) {
            let modelled = observation.events_at(self.exposure.rate(rates, observation));
            residuals.push(residual([modelled, observation.events()], allowance));
            in_all[0] += modelled;
            in_all[1] += observation.events();
        }
        residuals.push(residual(in_all, TOTAL_ALLOWANCE));
        residuals
    }

    /// The log of all the observed events over the modelled ones.
    pub fn log_shortfall(&self, rates: &Rates) -> f64 {
        let mut modelled = SMALL_COUNT;
        let mut observed = SMALL_COUNT;
        for observation in &self.observations {
            modelled += observation.events_at(self.exposure.rate(rates, observation));
            observed += observation.events();
        }
        log(observed / modelled)
    }
}

fn allowance(observation: &Observation, all: &[Observation]) -> f64 {
    if observation.standardised {
        return TOTAL_ALLOWANCE;
    }
    // A wide band, such as 0-49, has nearly all its cancers at its old end.
    let age = observation.ages[0].max(observation.ages[1].min(80).saturating_sub(5));
    let by_age = ALLOWANCES.iter().rfind(|(from, _)| *from <= age);
    let by_age = by_age.map_or(SUSPECT_ALLOWANCE, |(_, allowance)| *allowance);
    if has_more_deaths_than_cases(observation, all) {
        by_age.max(SUSPECT_ALLOWANCE)
    } else {
        by_age
    }
}

/// On the scale on which a count with this allowance has a variance of 1.
fn residual([modelled, observed]: [f64; 2], allowance: f64) -> f64 {
    let steadied = |count: f64| 2.0 / allowance * asinh(allowance * (count + SMALL_COUNT).sqrt());
    steadied(modelled) - steadied(observed)
}
