//! The course of a serrated lesion.
//!
//! Registries count cancers whatever they came from, and the adenoma pathway is fitted to all of
//! them. So a serrated cancer is one of those, with the same age, site and stages, but with
//! another lesion before it. Harmless serrated lesions arise on their own.

use std::f64::consts::PI;

use enum_map::enum_map;
use libm::{exp, log, sqrt};

use super::class::LesionClass;
use super::course::{Course, Place};
use super::growth::exponential;
use super::inputs::Serrated;
use crate::limits::{AGE, STAGES};

// The addresses of the random numbers of a lesion that becomes a cancer.
const DWELL: usize = 0;
const SIZE_AT_TURNING: usize = 1;
// Those of a harmless one.
const TO_MEDIUM: usize = 0;
const TO_LARGE: usize = 1;
const PLACE: usize = 2;
/// Either uses the addresses below this.
pub const DRAWS: usize = 3;

impl Serrated {
    /// The chance that a serrated lesion takes the place of this adenoma.
    #[inline]
    pub fn share_of(&self, adenoma: &Course) -> f64 {
        if adenoma.cancer() < AGE as f64 {
            self.cancer_share[adenoma.site]
        } else {
            0.0
        }
    }

    /// The lesion that leads to the same cancer as this adenoma would. Its time is split evenly
    /// among the sizes that it passes through.
    pub fn in_place_of(
        &self,
        adenoma: &Course,
        entry_age: usize,
        uniform: impl Fn(usize) -> f64,
    ) -> Course {
        let cancer = adenoma.cancer();
        let dwell = self.dwell_within(cancer - entry_age as f64, uniform(DWELL));
        let onset = cancer - dwell;
        let turns_when_medium = uniform(SIZE_AT_TURNING) < self.turn_when_medium;
        let sizes = if turns_when_medium { 2.0 } else { 3.0 };
        Course {
            is_serrated: true,
            class_from: enum_map! {
                LesionClass::Small => onset,
                LesionClass::Medium => onset + dwell / sizes,
                LesionClass::Large => (onset + 2.0 * dwell / sizes).min(cancer),
                LesionClass::Cancer => cancer,
            },
            ..*adenoma
        }
    }

    /// A Weibull time with a shape of 2, given that it is no more than `longest`.
    fn dwell_within(&self, longest: f64, uniform: f64) -> f64 {
        let scale = 2.0 * self.dwell / sqrt(PI);
        if scale <= 0.0 {
            return 0.0;
        }
        let share_within = 1.0 - exp(-(longest / scale).powi(2));
        (scale * sqrt(-log(1.0 - uniform * share_within))).min(longest)
    }

    /// One that begins at the age `onset`, and grows but never turns.
    pub fn harmless(&self, onset: f64, uniform: impl Fn(usize) -> f64) -> Course {
        let shares = self.cumulative_site_share.iter().copied();
        let Place { site, position } = Place::picked(uniform(PLACE), shares);
        let medium = onset + exponential(uniform(TO_MEDIUM)) / self.growth_rate;
        Course {
            is_serrated: true,
            site,
            position,
            class_from: enum_map! {
                LesionClass::Small => onset,
                LesionClass::Medium => medium,
                LesionClass::Large => medium + exponential(uniform(TO_LARGE)) / self.growth_rate,
                LesionClass::Cancer => f64::INFINITY,
            },
            stage_until: [f64::INFINITY; STAGES],
            symptom_stage: 0,
        }
    }
}
