//! One lesion's course without screening: from its onset, through cancer, to symptoms.

use enum_map::{EnumMap, enum_map};

use super::class::LesionClass;
use super::growth::{self, exponential};
use super::inputs::{Model, Pathway, Site};
use crate::limits::{AGE, STAGES};

// The addresses of a course's random numbers. Those of its growth come first.
const PLACE: usize = growth::DRAWS;
const SYMPTOM_STAGE: usize = PLACE + 1;
/// One for each stage, from here on.
const TIME_IN_STAGE: usize = SYMPTOM_STAGE + 1;
/// A course uses the addresses below this.
pub const DRAWS: usize = TIME_IN_STAGE + STAGES;

/// One lesion's course, in exact ages. An infinite age means never.
#[derive(Clone)]
pub struct Course {
    /// If not, it is an adenoma.
    pub is_serrated: bool,
    /// Its place among the study's sites.
    pub site: usize,
    /// How far along its site it lies, from 0 to 1.
    pub position: f64,
    /// When it enters each class. A size that it skips by turning early begins with the cancer.
    pub class_from: EnumMap<LesionClass, f64>,
    /// The end of each stage that it passes through; the last brings symptoms.
    pub stage_until: [f64; STAGES],
    /// The stage at which symptoms come.
    pub symptom_stage: usize,
}

/// Where a lesion lies.
pub struct Place {
    pub site: usize,
    /// How far along that site, from 0 to 1.
    pub position: f64,
}

impl Place {
    /// One uniform random number gives both the site and the position within it.
    #[inline]
    pub fn picked(uniform: f64, cumulative_shares: impl Iterator<Item = f64>) -> Self {
        let mut begins = 0.0;
        for (site, ends) in cumulative_shares.enumerate() {
            if uniform < ends {
                let position = (uniform - begins) / (ends - begins);
                return Self { site, position };
            }
            begins = ends;
        }
        Self {
            site: 0,
            position: 0.0,
        }
    }
}

impl Course {
    /// The course of an adenoma that begins at the age `onset`. `uniform` gives its random numbers by
    /// their addresses.
    #[inline]
    pub fn new(
        model: &Model,
        pathway: &Pathway,
        onset: f64,
        uniform: impl Fn(usize) -> f64,
    ) -> Self {
        let shares = pathway.sites.iter().map(|site| site.cumulative_share);
        let place = Place::picked(uniform(PLACE), shares);
        let site = &pathway.sites[place.site];

        let ages = site.growth.milestones(onset, &uniform);
        let mut course = Self {
            is_serrated: false,
            site: place.site,
            position: place.position,
            class_from: enum_map! {
                LesionClass::Small => onset,
                LesionClass::Medium => ages.medium.min(ages.cancer),
                LesionClass::Large => ages.large.min(ages.cancer),
                LesionClass::Cancer => ages.cancer,
            },
            stage_until: [f64::INFINITY; STAGES],
            symptom_stage: 0,
        };
        if ages.cancer < model.programme.ages.end as f64 {
            course.pass_through_stages(model, site, &uniform);
        }
        course
    }

    /// The stage at which symptoms come is drawn first. The time in each stage up to it is
    /// exponential.
    #[inline]
    fn pass_through_stages(&mut self, model: &Model, site: &Site, uniform: impl Fn(usize) -> f64) {
        let lateness = uniform(SYMPTOM_STAGE);
        let mut shares = site.cumulative_stage_share.iter();
        self.symptom_stage = shares.position(|&share| lateness < share).unwrap_or(0);

        let mut age = self.cancer();
        for stage in 0..=self.symptom_stage {
            // Linked stages share one random number.
            let address = if model.linked_stages {
                TIME_IN_STAGE
            } else {
                TIME_IN_STAGE + stage
            };
            age += site.stage_duration[stage] * exponential(uniform(address));
            self.stage_until[stage] = age;
        }
    }

    /// The chance that it does become the cancer that is in its course, if any is.
    #[inline]
    pub fn chance_of_turning(&self, pathway: &Pathway) -> f64 {
        let symptoms = self.symptoms();
        if symptoms.is_finite() {
            pathway.turning[(symptoms as usize).min(AGE)]
        } else {
            1.0
        }
    }

    /// The same lesion, if it stays a large adenoma instead.
    pub fn without_cancer(&self) -> Self {
        let mut course = self.clone();
        course.class_from[LesionClass::Cancer] = f64::INFINITY;
        course.stage_until = [f64::INFINITY; STAGES];
        course
    }

    /// The age at which the lesion begins.
    pub fn onset(&self) -> f64 {
        self.class_from[LesionClass::MILDEST]
    }

    /// The age at which it becomes a cancer.
    pub fn cancer(&self) -> f64 {
        self.class_from[LesionClass::Cancer]
    }

    /// The age at which that cancer has symptoms.
    pub fn symptoms(&self) -> f64 {
        self.stage_until[self.symptom_stage]
    }
}
