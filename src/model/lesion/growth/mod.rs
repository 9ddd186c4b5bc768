//! How one adenoma grows and turns malignant. Nobody can watch this happen, so a study chooses
//! among three forms. In none does an adenoma regress.

mod continuous;
mod milestones;
mod progressive;
mod size_classes;

use continuous::Continuous;
use milestones::Milestones;
pub use milestones::{DRAWS, exponential};
pub use progressive::FATE;
use progressive::Progressive;
use size_classes::SizeClasses;

use crate::error::Result;
use crate::study::natural_history::GrowthSpec;
use crate::study::{Resolver, Unit};

/// A form of growth, with its numbers for one sex and site.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Growth {
    SizeClasses(SizeClasses),
    Continuous(Continuous),
    Progressive(Progressive),
}

impl Growth {
    /// Reads the form's numbers for the sex and site in `context`.
    pub fn resolve(
        resolver: &Resolver<f64>,
        spec: &GrowthSpec,
        context: &[(&str, &str)],
    ) -> Result<Self> {
        let read = |input, unit| resolver.value("model.lesion.growth", input, unit, context);
        Ok(match spec {
            GrowthSpec::SizeClasses {
                to_medium,
                to_large,
                spread,
                growth_age_slope,
                to_cancer,
                medium_to_cancer,
                age_slope,
            } => Self::SizeClasses(SizeClasses {
                to_medium: read(to_medium, Unit::Factor)?,
                to_large: read(to_large, Unit::Factor)?,
                spread: read(spread, Unit::Factor)?,
                growth_age_slope: read(growth_age_slope, Unit::Coefficient)?,
                to_cancer: read(to_cancer, Unit::Factor)?,
                medium_to_cancer: read(medium_to_cancer, Unit::Factor)?,
                age_slope: read(age_slope, Unit::Coefficient)?,
            }),
            GrowthSpec::Continuous {
                years_to_large,
                spread,
                turning_size,
                turning_spread,
                age_slope,
            } => Self::Continuous(Continuous {
                years_to_large: read(years_to_large, Unit::Factor)?,
                spread: read(spread, Unit::Factor)?,
                turning_size: read(turning_size, Unit::Factor)?,
                turning_spread: read(turning_spread, Unit::Factor)?,
                age_slope: read(age_slope, Unit::Coefficient)?,
            }),
            GrowthSpec::Progressive {
                share,
                age_slope,
                dwell,
                turn_when_medium,
                to_medium,
                to_large,
            } => Self::Progressive(Progressive {
                share: read(share, Unit::Factor)?,
                age_slope: read(age_slope, Unit::Coefficient)?,
                dwell: read(dwell, Unit::Factor)?,
                turn_when_medium: read(turn_when_medium, Unit::Probability)?,
                to_medium: read(to_medium, Unit::Factor)?,
                to_large: read(to_large, Unit::Factor)?,
            }),
        })
    }

    /// The share that can progress, of adenomas that begin at this age. None if all can.
    pub fn progressive_share(&self, onset: f64) -> Option<f64> {
        match self {
            Self::Progressive(form) => Some(form.share_at(onset)),
            Self::SizeClasses(_) | Self::Continuous(_) => None,
        }
    }

    /// For an adenoma that begins at the age `onset`. `uniform` gives its random numbers by their
    /// addresses.
    pub fn milestones(&self, onset: f64, uniform: impl Fn(usize) -> f64) -> Milestones {
        let ages = match self {
            Self::SizeClasses(form) => form.milestones(onset, uniform),
            Self::Continuous(form) => form.milestones(onset, uniform),
            Self::Progressive(form) => form.milestones(onset, uniform),
        };
        let possible = |age: f64| {
            // A rate of zero leads to ∞ − ∞; it means that the step never comes.
            if age.is_nan() {
                f64::INFINITY
            } else {
                age.max(onset)
            }
        };
        Milestones {
            medium: possible(ages.medium),
            large: possible(ages.large),
            cancer: possible(ages.cancer),
        }
    }
}
