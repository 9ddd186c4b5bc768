//! Growth as jumps between size classes, at yearly rates that change with current age.

use libm::{exp, log, pow};

use super::milestones::{Milestones, REFERENCE_AGE, exponential, odds};

/// Beyond any life.
const FAR_AGE: f64 = crate::limits::AGES as f64;
/// A slope nearer to zero than this is taken as none, since the formulas divide by it.
const LEAST_SLOPE: f64 = 1e-9;

// The addresses of its random numbers.
const TO_MEDIUM: usize = 0;
const TO_LARGE: usize = 1;
const TO_CANCER: usize = 2;
const PACE: usize = 3;

/// Rates are per year, at the reference age. No cancer comes from an adenoma under 6 mm.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SizeClasses {
    /// The median rate from small to medium.
    pub to_medium: f64,
    /// The median rate from medium to large.
    pub to_large: f64,
    /// Of the log-logistic pace by which each adenoma multiplies those two rates.
    pub spread: f64,
    /// The rise in the log of those two rates, for each year of age.
    pub growth_age_slope: f64,
    /// The rate from large to cancer.
    pub to_cancer: f64,
    /// The rate from medium to cancer, relative to that from large.
    pub medium_to_cancer: f64,
    /// The rise in the log of the rates to cancer, for each year of age.
    pub age_slope: f64,
}

impl SizeClasses {
    /// For an adenoma that begins at the age `onset`.
    pub fn milestones(&self, onset: f64, uniform: impl Fn(usize) -> f64) -> Milestones {
        let pace = pow(odds(uniform(PACE)), self.spread);
        let growth_at = |rate: f64| Gompertz {
            rate: pace * rate,
            slope: self.growth_age_slope,
        };
        let medium = growth_at(self.to_medium).age_after(onset, exponential(uniform(TO_MEDIUM)));
        if medium > FAR_AGE {
            return Milestones::NEVER;
        }
        let large = growth_at(self.to_large).age_after(medium, exponential(uniform(TO_LARGE)));
        let cancer = self.age_at_cancer(medium, large, exponential(uniform(TO_CANCER)));
        Milestones {
            medium,
            large,
            cancer,
        }
    }

    /// The hazard of turning builds up at one rate while the adenoma is medium, and at another once
    /// it is large. It turns when the hazard that is `needed` has built up.
    #[inline]
    fn age_at_cancer(&self, medium: f64, large: f64, needed: f64) -> f64 {
        let turning = Gompertz {
            rate: self.to_cancer,
            slope: self.age_slope,
        };
        let while_medium = self.medium_to_cancer * turning.cumulative(medium, large.min(FAR_AGE));
        if needed < while_medium {
            turning.age_after(medium, needed / self.medium_to_cancer)
        } else {
            turning.age_after(large, needed - while_medium)
        }
    }
}

/// A hazard of `rate × exp(slope × (age − 60))`.
struct Gompertz {
    rate: f64,
    slope: f64,
}

impl Gompertz {
    fn at(&self, age: f64) -> f64 {
        self.rate * exp(self.slope * (age - REFERENCE_AGE))
    }

    fn is_steady(&self) -> bool {
        self.slope.abs() < LEAST_SLOPE
    }

    /// The hazard that builds up between two ages.
    fn cumulative(&self, from: f64, to: f64) -> f64 {
        if self.is_steady() {
            self.rate * (to - from)
        } else {
            (self.at(to) - self.at(from)) / self.slope
        }
    }

    /// The age by which `hazard` has built up since `from`.
    fn age_after(&self, from: f64, hazard: f64) -> f64 {
        let years_if_steady = hazard / self.at(from);
        let years = if self.is_steady() {
            years_if_steady
        } else {
            log(1.0 + self.slope * years_if_steady) / self.slope
        };
        from + years
    }
}
