//! The people whom a programme would serve, for estimates of capacity and budget.

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::limits;
use crate::study::parameter::Evidence;

/// People by single year of age.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Population {
    pub label: String,
    pub evidence: Evidence,
    pub source: String,
    pub first_age: u8,
    /// How many there are at `first_age`, and at each age after it.
    pub people: Vec<f64>,
}

impl Population {
    /// The same spread over the ages, for another number of people in all.
    pub fn resized(&self, size: f64) -> Result<Self> {
        limits::check_number("the number of people", size, 1.0, limits::POPULATION)?;
        let present_size: f64 = self.people.iter().sum();
        let factor = size / present_size.max(f64::MIN_POSITIVE);
        Ok(Self {
            label: "Your population".into(),
            evidence: Evidence::Assumed,
            people: self.people.iter().map(|people| people * factor).collect(),
            ..self.clone()
        })
    }

    /// Refuses too few or too many ages, and a number of people that is negative or absurd.
    pub fn check(&self) -> Result<()> {
        let what = "the number of ages in the population";
        limits::check(what, self.people.len(), 1, limits::TABLE_LENGTH)?;
        for (place, &people) in self.people.iter().enumerate() {
            let age = usize::from(self.first_age) + place;
            let what = format_args!("the population at {age}");
            limits::check_number(what, people, 0.0, limits::POPULATION)?;
        }
        Ok(())
    }
}
