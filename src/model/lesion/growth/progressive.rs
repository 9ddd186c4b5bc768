//! Growth where only some adenomas can ever become a cancer.

use libm::exp;

use super::milestones::{Milestones, REFERENCE_AGE, exponential};

/// The address of the random number that decides whether an adenoma is progressive. It is, if the
/// number is below the progressive share.
pub const FATE: usize = 2;
// Of a progressive adenoma.
const DWELL: usize = 0;
const SIZE_AT_TURNING: usize = 1;
// Of any other.
const TO_MEDIUM: usize = 0;
const TO_LARGE: usize = 1;

/// A progressive adenoma turns after an exponential time. The rest grow, but never turn.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Progressive {
    /// The share that is progressive, of adenomas that begin at the reference age.
    pub share: f64,
    /// The rise in the log of that share, for each year of age at onset.
    pub age_slope: f64,
    /// Mean years from the onset of a progressive adenoma to cancer.
    pub dwell: f64,
    /// The share of progressive adenomas that turn before they are large.
    pub turn_when_medium: f64,
    /// The yearly rate from small to medium, of those that are not progressive.
    pub to_medium: f64,
    /// Their yearly rate from medium to large.
    pub to_large: f64,
}

impl Progressive {
    /// The share that is progressive, of adenomas that begin at this age.
    pub fn share_at(&self, onset: f64) -> f64 {
        let age_effect = exp(self.age_slope * (onset - REFERENCE_AGE));
        (self.share * age_effect).clamp(0.0, 1.0)
    }

    /// For an adenoma that begins at the age `onset`.
    pub fn milestones(&self, onset: f64, uniform: impl Fn(usize) -> f64) -> Milestones {
        let is_progressive = uniform(FATE) < self.share_at(onset);
        if !is_progressive {
            let medium = onset + exponential(uniform(TO_MEDIUM)) / self.to_medium;
            return Milestones {
                medium,
                large: medium + exponential(uniform(TO_LARGE)) / self.to_large,
                cancer: f64::INFINITY,
            };
        }

        // The dwell time is split evenly among the size classes that the adenoma passes through.
        let dwell = self.dwell * exponential(uniform(DWELL));
        let turns_when_medium = uniform(SIZE_AT_TURNING) < self.turn_when_medium;
        let classes = if turns_when_medium { 2.0 } else { 3.0 };
        Milestones {
            medium: onset + dwell / classes,
            large: onset + 2.0 * dwell / classes,
            cancer: onset + dwell,
        }
    }
}
