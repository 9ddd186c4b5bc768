//! A screening strategy: which tests are offered, at what ages, and how often.

mod notation;
mod phase;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::limits;
pub use phase::{Offer, Phase};

/// The name of the strategy that offers nothing.
const NO_SCREENING: &str = "No screening";

/// A sequence of phases that do not overlap. The default has none, and is no screening.
///
/// It is read, shown and stored as text, such as `FIT 45-75, 1`: `notation` has the forms.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Strategy {
    phases: Vec<Phase>,
}

impl Strategy {
    /// Refuses phases that are out of order, or whose ages or intervals are out of bounds. Whether
    /// their tests exist is for a study to say.
    pub fn new(mut phases: Vec<Phase>) -> Result<Self> {
        limits::check("the number of parts", phases.len(), 0, limits::PHASES)?;
        let mut previous_end = None;
        for phase in &mut phases {
            phase.check_ages(previous_end)?;
            phase.check_tests()?;
            if phase.is_once_only() {
                // Any interval gives the same single offer, so all must compare as equal.
                for offer in &mut phase.offers {
                    offer.interval = 1;
                }
            }
            previous_end = Some(phase.last_age);
        }
        Ok(Self { phases })
    }

    /// Its phases, in order of age.
    pub fn phases(&self) -> &[Phase] {
        &self.phases
    }

    /// The age of the first invitation. None for no screening.
    pub fn first_age(&self) -> Option<usize> {
        self.phases.first().map(|phase| phase.first_age)
    }

    /// The last age at which there can be one. None for no screening.
    pub fn last_age(&self) -> Option<usize> {
        self.phases.last().map(|phase| phase.last_age)
    }

    /// The same from another first age. A single screen moves to that age.
    pub fn starting_at(&self, age: usize) -> Result<Self> {
        let mut phases = self.phases.clone();
        if let Some(first) = phases.first_mut() {
            if first.is_once_only() {
                first.last_age = age;
            }
            first.first_age = age;
            first.check_moved_start()?;
        }
        Self::new(phases)
    }

    /// The same up to another last age. A single screen moves to that age.
    pub fn stopping_at(&self, age: usize) -> Result<Self> {
        let mut phases = self.phases.clone();
        if let Some(last) = phases.last_mut() {
            if last.is_once_only() {
                last.first_age = age;
            }
            if age < last.first_age {
                let allowed = format!("at least {}, where this programme starts", last.first_age);
                return Err(Error::not_allowed("the stop age", age, allowed));
            }
            last.last_age = age;
        }
        Self::new(phases)
    }

    /// The same screens, this many years later in life.
    pub fn later_by(&self, years: usize) -> Result<Self> {
        let mut phases = self.phases.clone();
        for phase in &mut phases {
            phase.first_age += years;
            phase.last_age += years;
        }
        Self::new(phases)
    }

    /// Whether it never invites anyone.
    pub fn is_no_screening(&self) -> bool {
        self.phases.is_empty()
    }

    /// The ids of its tests, phase by phase. A test that is in two phases comes twice.
    pub fn tests(&self) -> impl Iterator<Item = &str> {
        self.phases.iter().flat_map(Phase::test_ids)
    }

    /// Whether it offers the test with this id, at any age.
    pub(crate) fn uses(&self, test: &str) -> bool {
        self.tests().any(|used| used == test)
    }

    /// None unless it offers one test and no other.
    pub(crate) fn only_test(&self) -> Option<&str> {
        let first = self.tests().next()?;
        self.tests().all(|test| test == first).then_some(first)
    }

    /// In plain words: "FIT every year, ages 45 to 75". `label` gives a test's name from its id.
    pub fn describe<'a>(&'a self, label: impl Fn(&'a str) -> &'a str) -> String {
        if self.is_no_screening() {
            return NO_SCREENING.to_string();
        }
        let mut phases = Vec::new();
        for phase in &self.phases {
            phases.push(phase.describe(&label));
        }
        phases.join("; then ")
    }
}
