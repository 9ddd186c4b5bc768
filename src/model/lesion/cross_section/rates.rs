//! A figure for incidence and one for mortality, in each sex and year of age.

use enum_map::EnumMap;
use serde::{Deserialize, Serialize};

use crate::limits::AGES;
use crate::study::Sex;
use crate::study::figures::Endpoint;

/// Those of one sex, by year of age from 0.
pub type RatesByAge = EnumMap<Endpoint, Vec<f64>>;

/// Diagnoses, and deaths from the cancer, per person-year; or what those are multiplied by.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Rates(pub EnumMap<Sex, RatesByAge>);

impl Rates {
    /// The same figure everywhere.
    pub fn all(value: f64) -> Self {
        Self(EnumMap::from_fn(|_| {
            EnumMap::from_fn(|_| vec![value; AGES])
        }))
    }

    /// Each rate times its own ratio.
    pub fn times(mut self, ratios: &Self) -> Self {
        for (sex, by_endpoint) in &mut self.0 {
            for (endpoint, rates) in by_endpoint {
                for (rate, ratio) in rates.iter_mut().zip(&ratios.0[sex][endpoint]) {
                    *rate *= ratio;
                }
            }
        }
        self
    }
}
