//! The registry rates that a plan was fitted to.

use serde::{Deserialize, Serialize};

use super::country::Figures;
use super::trial::Endpoint;
use crate::error::{Error, Result};
use crate::limits::{self, AGES};
use crate::study::is_default;
use crate::study::planning::CurrentProgramme;
use crate::study::sex::Sex;

/// The `[fit]` table of a study file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FittedTo {
    /// The calendar year of the rates.
    pub year: usize,
    pub source: String,
    /// The programme under which they were recorded. None for no screening.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub programme: Option<CurrentProgramme>,
    /// What a reader must know of the fit. They go with every result of the plan.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cautions: Vec<String>,
    pub observations: Vec<Observation>,
    /// All that was given of the population, from which the plan can be fitted again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub figures: Option<Figures>,
}

/// One rate of a registry.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Observation {
    pub of: Endpoint,
    /// None for both together.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sex: Option<Sex>,
    /// The first age, and the age after the last.
    pub ages: [usize; 2],
    /// Per [`Observation::PER`] person-years.
    pub rate: f64,
    /// Those behind the rate, which say how sure it is.
    pub person_years: f64,
    /// Whether its ages are weighted by the World standard population.
    #[serde(default, skip_serializing_if = "is_default")]
    pub standardised: bool,
}

impl FittedTo {
    /// The observations of one endpoint.
    pub fn of(&self, endpoint: Endpoint) -> impl Iterator<Item = &Observation> + Clone {
        let observations = self.observations.iter();
        observations.filter(move |observation| observation.of == endpoint)
    }

    /// Refuses too many observations, and any whose ages or numbers cannot be.
    pub(in crate::study) fn check(&self) -> Result<()> {
        let count = self.observations.len();
        limits::check("the number of observations", count, 1, limits::TARGETS)?;
        for observation in &self.observations {
            let [from, to] = observation.ages;
            if from >= to || to > AGES {
                let allowed = format!("in order, and at most {AGES}");
                let found = format!("{from} to {to}");
                return Err(Error::not_allowed("a band of ages", found, allowed));
            }
            limits::check_number("a rate", observation.rate, 0.0, Observation::PER)?;
            let person_years = observation.person_years;
            limits::check_number("a number of person-years", person_years, 0.0, limits::MONEY)?;
        }
        self.figures.as_ref().map_or(Ok(()), Figures::check)
    }
}

impl Observation {
    /// Its rate is for this many person-years.
    pub const PER: f64 = 1e5;

    /// The cases or deaths that its person-years would have at this rate.
    pub fn events_at(&self, rate: f64) -> f64 {
        rate / Self::PER * self.person_years
    }

    /// The cases or deaths that were counted.
    pub fn events(&self) -> f64 {
        self.events_at(self.rate)
    }

    /// Who it is of: "45-49", "women 85+".
    pub fn group(&self) -> String {
        let ages = match self.ages {
            [0, AGES] => "all ages".to_string(),
            [from, AGES] => format!("{from}+"),
            [from, to] if to == from + 1 => from.to_string(),
            [from, to] => format!("{from}-{}", to - 1),
        };
        match self.sex {
            Some(sex) => format!("{} {ages}", sex.people()),
            None => ages,
        }
    }
}
