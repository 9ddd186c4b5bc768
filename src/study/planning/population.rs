//! The people whom a programme would serve.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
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
    /// How many of those are men. Empty where that is not known.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub men: Vec<f64>,
}

impl Population {
    /// How many people there are in all.
    pub fn size(&self) -> f64 {
        self.people.iter().sum()
    }

    /// The same spread over the ages, for another number of people in all.
    pub fn resized(&self, size: f64) -> Result<Self> {
        limits::check_number("the number of people", size, 1.0, limits::POPULATION)?;
        let factor = size / self.size().max(f64::MIN_POSITIVE);
        let scaled = |counts: &[f64]| counts.iter().map(|count| count * factor).collect();
        Ok(Self {
            label: "Your population".into(),
            evidence: Evidence::Own,
            people: scaled(&self.people),
            men: scaled(&self.men),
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
        self.check_men()
    }

    fn check_men(&self) -> Result<()> {
        let ages = self.people.len();
        if !self.men.is_empty() && self.men.len() != ages {
            let what = "the number of ages that the population has men for";
            let allowed = format!("{ages}, as for its people");
            return Err(Error::not_allowed(what, self.men.len(), allowed));
        }
        for (place, (&men, &people)) in self.men.iter().zip(&self.people).enumerate() {
            let age = usize::from(self.first_age) + place;
            limits::check_number(format_args!("the number of men at {age}"), men, 0.0, people)?;
        }
        Ok(())
    }
}
