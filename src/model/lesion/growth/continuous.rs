//! Steady growth in diameter towards a limit: Janoschek growth with a Fréchet time to 10 mm, after
//! Rutter and Savarino, CEBP 2010;19:1992-2002.

use libm::{exp, log, pow};

use super::milestones::{Milestones, REFERENCE_AGE, exponential, odds};

const FIRST_MM: f64 = 1.0;
const MEDIUM_MM: f64 = 6.0;
const LARGE_MM: f64 = 10.0;
const LIMIT_MM: f64 = 50.0;

// The addresses of its random numbers.
const YEARS_TO_LARGE: usize = 0;
const TURNING_SIZE: usize = 1;

/// Each adenoma has its own speed, and its own size at which it turns into a cancer.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Continuous {
    /// The scale of the Fréchet distribution of the years from onset to 10 mm.
    pub years_to_large: f64,
    /// One over the shape of that distribution.
    pub spread: f64,
    /// The median diameter in mm at which an adenoma turns, if it began at the reference age.
    pub turning_size: f64,
    /// One over the shape of the log-logistic distribution of that diameter.
    pub turning_spread: f64,
    /// The change in the log of that diameter, for each year of age at onset.
    pub age_slope: f64,
}

impl Continuous {
    /// For an adenoma that begins at the age `onset`.
    pub fn milestones(&self, onset: f64, uniform: impl Fn(usize) -> f64) -> Milestones {
        let frechet = pow(exponential(uniform(YEARS_TO_LARGE)), -self.spread);
        let years_to_large = self.years_to_large * frechet;
        let age_at = |mm: f64| onset + years_to_large * progress(mm) / progress(LARGE_MM);

        let age_effect = self.age_slope * (onset - REFERENCE_AGE);
        let own_effect = self.turning_spread * log(odds(uniform(TURNING_SIZE)));
        let turning_mm = self.turning_size * exp(age_effect + own_effect);
        Milestones {
            medium: age_at(MEDIUM_MM),
            large: onset + years_to_large,
            cancer: age_at(turning_mm.clamp(FIRST_MM, LIMIT_MM)),
        }
    }
}

/// The time that an adenoma takes to reach this diameter is in proportion to this.
fn progress(mm: f64) -> f64 {
    log((LIMIT_MM - FIRST_MM) / (LIMIT_MM - mm))
}
