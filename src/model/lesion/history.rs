//! A life without screening.

use rand_distr::Distribution;

use super::class::CANCER;
use super::growth::{self, exponential};
use super::inputs::{Model, Subcohort};
use crate::limits::STAGES;
use crate::numeric::random::Stream;

/// Bounds the work for one person; with realistic inputs nobody comes near it.
const MOST_LESIONS: usize = 250;
/// The random numbers that one lesion's course takes.
pub const DRAWS: usize = growth::DRAWS + 2 + STAGES;

/// One lesion's course, in exact ages.
pub struct Course {
    pub site: usize,
    /// How far along its site it lies, from 0 to 1.
    pub position: f64,
    /// Onset, 6 mm, 10 mm, cancer.
    pub class_from: [f64; 4],
    /// The end of each stage that it passes through; the last brings symptoms.
    pub stage_until: [f64; STAGES],
    pub symptom_stage: usize,
}

impl Course {
    pub fn symptoms(&self) -> f64 {
        self.stage_until[self.symptom_stage]
    }
}

/// A course as the birthdays see it, since every test falls on one.
#[derive(Debug, Clone, Copy)]
pub struct Lesion {
    pub luck: Stream,
    pub position: f32,
    pub site: u8,
    /// The first birthday in each class.
    pub class_from: [u8; 4],
    /// The last birthday in each stage.
    stage_until: [u8; STAGES],
    pub symptom_stage: u8,
    /// The year of age in which symptoms would come.
    pub symptom_year: u8,
}

impl Lesion {
    fn new(course: &Course, luck: Stream) -> Self {
        // These casts saturate, so "never" becomes an age that nobody reaches.
        Self {
            luck,
            position: course.position as f32,
            site: course.site as u8,
            class_from: course.class_from.map(|age| (age + 1.0) as u8),
            stage_until: course.stage_until.map(|age| age as u8),
            symptom_stage: course.symptom_stage as u8,
            symptom_year: course.symptoms() as u8,
        }
    }

    #[inline(always)]
    pub fn has_begun(&self, age: usize) -> bool {
        usize::from(self.class_from[0]) <= age
    }

    /// None before it has begun.
    #[inline(always)]
    pub fn class_at(&self, age: usize) -> Option<usize> {
        class_at(&self.class_from, age)
    }

    /// The stage of a cancer at this birthday.
    pub fn stage_at(&self, age: usize) -> u8 {
        let passed = self.stage_until[..self.symptom_stage.into()]
            .iter()
            .filter(|&&until| usize::from(until) < age);
        passed.count() as u8
    }

    /// The chance that an examination gets as far as this lesion.
    #[inline(always)]
    pub fn reach(&self, reach: &[f64]) -> f64 {
        let site = usize::from(self.site);
        let near_end = site.checked_sub(1).map_or(1.0, |before| reach[before]);
        near_end + (reach[site] - near_end) * f64::from(self.position)
    }
}

/// `class_from` never falls, so the classes begun can be counted.
#[inline(always)]
pub fn class_at(class_from: &[u8; 4], age: usize) -> Option<usize> {
    class_from
        .iter()
        .map(|&from| usize::from(usize::from(from) <= age))
        .sum::<usize>()
        .checked_sub(1)
}

impl Model {
    pub(super) fn course(
        &self,
        sex: &Subcohort,
        onset: f64,
        uniform: impl Fn(usize) -> f64,
    ) -> Course {
        let place = uniform(growth::DRAWS);
        let index = sex
            .adenomas
            .sites
            .iter()
            .position(|site| place < site.cumulative_share)
            .unwrap_or(0);
        let site = &sex.adenomas.sites[index];
        let before = index
            .checked_sub(1)
            .map_or(0.0, |before| sex.adenomas.sites[before].cumulative_share);
        let ages = site.growth.milestones(onset, &uniform);
        let cancer = ages.cancer;
        let mut course = Course {
            site: index,
            position: (place - before) / (site.cumulative_share - before),
            class_from: [
                onset,
                ages.medium.min(cancer),
                ages.large.min(cancer),
                cancer,
            ],
            stage_until: [f64::INFINITY; STAGES],
            symptom_stage: 0,
        };
        if cancer < self.programme.ages.end as f64 {
            let lateness = uniform(growth::DRAWS + 1);
            course.symptom_stage = site
                .cumulative_stage_share
                .iter()
                .position(|&share| lateness < share)
                .unwrap_or(0);
            let mut age = course.class_from[CANCER];
            for stage in 0..=course.symptom_stage {
                let draw = growth::DRAWS + 2 + if self.linked_stages { 0 } else { stage };
                age += site.stage_duration[stage] * exponential(uniform(draw));
                course.stage_until[stage] = age;
            }
        }
        course
    }

    /// Appends, in order of onset, every lesion that this person would get by the end age.
    pub(super) fn history(&self, sex: &Subcohort, person: Stream, lesions: &mut Vec<Lesion>) {
        let risk = self.personal_risk.sample(&mut person.child(0));
        let cumulative = &sex.adenomas.cumulative_onset[..=self.programme.ages.end];
        let mut hazard = 0.0;
        for number in 1..=MOST_LESIONS {
            let luck = person.child(number);
            hazard += exponential(luck.uniform(DRAWS)) / risk;
            if hazard >= cumulative[cumulative.len() - 1] {
                return;
            }
            let year = cumulative.partition_point(|&by_birthday| by_birthday <= hazard) - 1;
            let onset = year as f64
                + (hazard - cumulative[year]) / (cumulative[year + 1] - cumulative[year]);
            lesions.push(Lesion::new(
                &self.course(sex, onset, |draw| luck.uniform(draw)),
                luck.child(DRAWS + 1),
            ));
        }
    }
}

/// The lesion whose symptoms come first.
#[inline(always)]
pub fn first_symptoms(lesions: &[Lesion]) -> Option<&Lesion> {
    lesions.iter().min_by_key(|lesion| lesion.symptom_year)
}

/// When one cancer is found, all are: the stage and site of the worst at this birthday. With `symptoms`, those
/// whose symptoms come in this year of age count at the stage that they then have.
pub fn worst_cancer(lesions: &[Lesion], age: usize, symptoms: bool) -> Option<(u8, u8)> {
    let stage = |lesion: &Lesion| match lesion.class_at(age) {
        _ if symptoms && usize::from(lesion.symptom_year) == age => {
            Some((lesion.symptom_stage, lesion.site))
        }
        Some(CANCER) => Some((lesion.stage_at(age), lesion.site)),
        _ => None,
    };
    lesions
        .iter()
        .filter_map(stage)
        .max_by_key(|&(stage, _)| stage)
}
