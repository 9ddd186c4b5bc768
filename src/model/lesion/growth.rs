//! How one adenoma grows and turns malignant.

use libm::{exp, log, pow};

use crate::error::Result;
use crate::study::natural_history::GrowthSpec;
use crate::study::{Resolver, Unit};

/// The age at which rates that change with age take their stated value.
const REFERENCE_AGE: f64 = 60.0;
/// Beyond any life.
const FAR_AGE: f64 = crate::limits::AGES as f64;
/// Diameters in millimetres.
const FIRST_SIZE: f64 = 1.0;
const MEDIUM_SIZE: f64 = 6.0;
const LARGE_SIZE: f64 = 10.0;
const LIMIT_SIZE: f64 = 50.0;

/// The random numbers that [`Growth::milestones`] may ask for.
pub const DRAWS: usize = 4;
/// The one that decides whether an adenoma can progress at all.
pub const FATE: usize = 2;

#[derive(Debug, Clone, Copy)]
pub enum Growth {
    SizeClasses {
        to_medium: f64,
        to_large: f64,
        spread: f64,
        growth_age_slope: f64,
        to_cancer: f64,
        medium_to_cancer: f64,
        age_slope: f64,
    },
    Continuous {
        years_to_large: f64,
        spread: f64,
        turning_size: f64,
        turning_spread: f64,
        age_slope: f64,
    },
    Progressive {
        share: f64,
        age_slope: f64,
        dwell: f64,
        turn_when_medium: f64,
        to_medium: f64,
        to_large: f64,
    },
}

/// A unit exponential from a uniform.
pub fn exponential(uniform: f64) -> f64 {
    -log(uniform)
}

impl Growth {
    pub fn resolve(
        resolver: &Resolver<f64>,
        spec: &GrowthSpec,
        context: &[(&str, &str)],
    ) -> Result<Self> {
        let get = |input, unit| resolver.one("model.lesion.growth", input, unit, context);
        let (positive, signed) = (
            |input| get(input, Unit::Factor),
            |input| get(input, Unit::Coefficient),
        );
        Ok(match spec {
            GrowthSpec::SizeClasses {
                to_medium,
                to_large,
                spread,
                growth_age_slope,
                to_cancer,
                medium_to_cancer,
                age_slope,
            } => Self::SizeClasses {
                to_medium: positive(to_medium)?,
                to_large: positive(to_large)?,
                spread: positive(spread)?,
                growth_age_slope: signed(growth_age_slope)?,
                to_cancer: positive(to_cancer)?,
                medium_to_cancer: positive(medium_to_cancer)?,
                age_slope: signed(age_slope)?,
            },
            GrowthSpec::Continuous {
                years_to_large,
                spread,
                turning_size,
                turning_spread,
                age_slope,
            } => Self::Continuous {
                years_to_large: positive(years_to_large)?,
                spread: positive(spread)?,
                turning_size: positive(turning_size)?,
                turning_spread: positive(turning_spread)?,
                age_slope: signed(age_slope)?,
            },
            GrowthSpec::Progressive {
                share,
                age_slope,
                dwell,
                turn_when_medium,
                to_medium,
                to_large,
            } => Self::Progressive {
                share: positive(share)?,
                age_slope: signed(age_slope)?,
                dwell: positive(dwell)?,
                turn_when_medium: get(turn_when_medium, Unit::Probability)?,
                to_medium: positive(to_medium)?,
                to_large: positive(to_large)?,
            },
        })
    }

    /// Of adenomas that begin at this age, if only some can progress.
    pub fn progressive_share(&self, onset: f64) -> Option<f64> {
        let Self::Progressive {
            share, age_slope, ..
        } = *self
        else {
            return None;
        };
        Some((share * exp(age_slope * (onset - REFERENCE_AGE))).clamp(0.0, 1.0))
    }

    /// The ages at which the adenoma reaches 6 mm, reaches 10 mm and becomes a cancer: infinite for never.
    pub fn milestones(&self, onset: f64, uniform: impl Fn(usize) -> f64) -> [f64; 3] {
        let wait = |draw, rate: f64| exponential(uniform(draw)) / rate;
        let ages = match *self {
            Self::SizeClasses {
                to_medium,
                to_large,
                spread,
                growth_age_slope,
                to_cancer,
                medium_to_cancer,
                age_slope,
            } => {
                let pace = pow(uniform(3) / (1.0 - uniform(3)), spread);
                let grow = |from, rate: f64, draw| {
                    Gompertz {
                        rate: pace * rate,
                        slope: growth_age_slope,
                    }
                    .age_after(from, exponential(uniform(draw)))
                };
                let medium = grow(onset, to_medium, 0);
                if medium > FAR_AGE {
                    return [f64::INFINITY; 3];
                }
                let large = grow(medium, to_large, 1);
                let gompertz = Gompertz {
                    rate: to_cancer,
                    slope: age_slope,
                };
                let needed = exponential(uniform(2));

                let while_medium = medium_to_cancer * gompertz.hazard(medium, large.min(FAR_AGE));
                let cancer = if needed < while_medium {
                    gompertz.age_after(medium, needed / medium_to_cancer)
                } else {
                    gompertz.age_after(large, needed - while_medium)
                };
                [medium, large, cancer]
            }
            // Janoschek growth with a Fréchet time to 10 mm, after Rutter and Savarino, CEBP 2010;19:1992-2002.
            Self::Continuous {
                years_to_large,
                spread,
                turning_size,
                turning_spread,
                age_slope,
            } => {
                let to_large = years_to_large * pow(exponential(uniform(0)), -spread);
                let progress = |size: f64| log((LIMIT_SIZE - FIRST_SIZE) / (LIMIT_SIZE - size));
                let at = |size: f64| onset + to_large * progress(size) / progress(LARGE_SIZE);
                let log_odds = log(uniform(1) / (1.0 - uniform(1)));
                let turning = turning_size
                    * exp(age_slope * (onset - REFERENCE_AGE) + turning_spread * log_odds);
                [
                    at(MEDIUM_SIZE),
                    onset + to_large,
                    at(turning.clamp(FIRST_SIZE, LIMIT_SIZE)),
                ]
            }
            Self::Progressive {
                dwell,
                turn_when_medium,
                to_medium,
                to_large,
                ..
            } => {
                if Some(uniform(FATE)) < self.progressive_share(onset) {
                    let dwell = dwell * exponential(uniform(0));
                    let sizes = if uniform(1) < turn_when_medium {
                        2.0
                    } else {
                        3.0
                    };
                    [
                        onset + dwell / sizes,
                        onset + 2.0 * dwell / sizes,
                        onset + dwell,
                    ]
                } else {
                    let medium = onset + wait(0, to_medium);
                    [medium, medium + wait(1, to_large), f64::INFINITY]
                }
            }
        };
        // A rate of zero leads to ∞ − ∞ above; it means that the step never comes.
        ages.map(|age| {
            if age.is_nan() {
                f64::INFINITY
            } else {
                age.max(onset)
            }
        })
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

    fn hazard(&self, from: f64, to: f64) -> f64 {
        if self.slope.abs() < 1e-9 {
            self.rate * (to - from)
        } else {
            (self.at(to) - self.at(from)) / self.slope
        }
    }

    /// The age by which `hazard` has built up since `from`.
    fn age_after(&self, from: f64, hazard: f64) -> f64 {
        let steady = hazard / self.at(from);
        from + if self.slope.abs() < 1e-9 {
            steady
        } else {
            log(1.0 + self.slope * steady) / self.slope
        }
    }
}
