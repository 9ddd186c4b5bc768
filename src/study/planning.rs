//! What a study offers to someone planning a programme: scenarios, a grid of strategies, and a population.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{Changes, Evidence, Strategy};
use crate::error::{Allowed, Error, Result};
use crate::limits;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    pub name: String,
    #[serde(default)]
    pub set: Changes,
    /// Replaces the study's strategies, if there are any here.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub strategies: Vec<Strategy>,
}

/// Every combination of these ages and intervals is a strategy.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Grid {
    pub start_ages: Vec<usize>,
    pub stop_ages: Vec<usize>,
    /// By test, or pair of tests: `FIT = ["1", "2"]`, `"SIG+FIT" = ["10_1"]`.
    pub intervals: IndexMap<String, Vec<String>>,
    /// By test: the ages of a once-only screen.
    pub once: IndexMap<String, Vec<usize>>,
    /// Further strategies, such as sequences.
    pub also: Vec<Strategy>,
    /// Tests that are judged in the class of another.
    pub class: IndexMap<String, String>,
}

impl Grid {
    /// No screening first. Stop ages before a start age are passed over.
    pub fn strategies(&self) -> Result<Vec<Strategy>> {
        let intervals: usize = self.intervals.values().map(Vec::len).sum();
        let repeated = intervals
            .saturating_mul(self.start_ages.len())
            .saturating_mul(self.stop_ages.len());
        let count = repeated
            .saturating_add(self.once.values().map(Vec::len).sum::<usize>() + self.also.len());
        limits::check(
            "the number of strategies in the grid",
            count,
            1,
            limits::STRATEGIES - 1,
        )?;
        let mut strategies = vec![Strategy::default()];
        for (tests, intervals) in self
            .intervals
            .iter()
            .filter(|(_, intervals)| !intervals.is_empty())
        {
            for start in &self.start_ages {
                for stop in self.stop_ages.iter().filter(|stop| *stop >= start) {
                    for interval in intervals {
                        strategies.push(format!("{tests} {start}-{stop}, {interval}").parse()?);
                    }
                }
            }
        }
        for (test, ages) in &self.once {
            for age in ages {
                strategies.push(format!("{test} at {age}").parse()?);
            }
        }
        strategies.extend(self.also.iter().cloned());
        if strategies.len() == 1 {
            return Err(Error::new(
                "the grid is empty: every stop age comes before every start age",
            ));
        }
        Ok(strategies)
    }
}

/// People by single year of age.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Population {
    pub label: String,
    pub evidence: Evidence,
    pub source: String,
    pub first_age: u8,
    pub people: Vec<f64>,
}

impl Population {
    /// The same spread over the ages, for another number of people.
    pub fn resized(&self, size: f64) -> Result<Self> {
        if !(1.0..=1e10).contains(&size) {
            return Err(Error::not_allowed(
                "the number of people",
                size,
                Allowed::range(1.0, 1e10),
            ));
        }
        let factor = size / self.people.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let people = self.people.iter().map(|people| people * factor).collect();
        Ok(Self {
            label: "Your population".into(),
            evidence: Evidence::Assumed,
            people,
            ..self.clone()
        })
    }

    pub fn check(&self) -> Result<()> {
        limits::check(
            "the number of ages in the population",
            self.people.len(),
            1,
            130,
        )?;
        match (usize::from(self.first_age)..)
            .zip(&self.people)
            .find(|(_, n)| !(0.0..=1e10).contains(*n))
        {
            Some((age, people)) => Err(Error::not_allowed(
                format!("the population at {age}"),
                *people,
                Allowed::range(0.0, 1e10),
            )),
            None => Ok(()),
        }
    }
}

/// Procedures a year for each whole-time member of staff and each endoscopy unit.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Workload {
    pub sigmoidoscopies_per_nurse: f64,
    pub colonoscopies_per_consultant: f64,
    pub sigmoidoscopies_per_unit: f64,
    pub colonoscopies_per_unit: f64,
}

impl Default for Workload {
    /// Derived from Table 5 of Tappenden et al., Gut 2007;56:677-684.
    fn default() -> Self {
        Self {
            sigmoidoscopies_per_nurse: 3130.0,
            colonoscopies_per_consultant: 1570.0,
            sigmoidoscopies_per_unit: 9000.0,
            colonoscopies_per_unit: 4200.0,
        }
    }
}

impl Workload {
    pub fn fields(&mut self) -> [(&'static str, &mut f64); 4] {
        [
            (
                "Sigmoidoscopies a year per nurse endoscopist",
                &mut self.sigmoidoscopies_per_nurse,
            ),
            (
                "Colonoscopies a year per consultant",
                &mut self.colonoscopies_per_consultant,
            ),
            (
                "Sigmoidoscopies a year per unit",
                &mut self.sigmoidoscopies_per_unit,
            ),
            (
                "Colonoscopies a year per unit",
                &mut self.colonoscopies_per_unit,
            ),
        ]
    }

    pub fn check(&self) -> Result<()> {
        match self
            .clone()
            .fields()
            .into_iter()
            .find(|(_, value)| !(1.0..=1e6).contains(*value))
        {
            Some((label, value)) => {
                Err(Error::not_allowed(label, *value, Allowed::range(1.0, 1e6)))
            }
            None => Ok(()),
        }
    }
}
