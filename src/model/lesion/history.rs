//! A life without screening: every lesion that a person would get, as the birthdays see it.

use super::class::{FirstBirthdays, LesionClass};
use super::course::Course;
use crate::limits::STAGES;
use crate::numeric::random::Stream;

/// In a lesion's stream for detection, beyond the address of any test at any age.
const BLEEDING: usize = 1 << 30;

/// A course in whole years, since every test falls on a birthday. It is kept small, because it is
/// copied for every strategy.
#[derive(Debug, Clone, Copy)]
pub struct Lesion {
    /// The random stream that decides whether a test sees it.
    pub detection: Stream,
    /// How far along its site it lies, from 0 to 1.
    position: f32,
    site: u8,
    pub is_serrated: bool,
    pub first_birthdays: FirstBirthdays,
    /// The last birthday in each stage.
    stage_until: [u8; STAGES],
    symptom_stage: u8,
    symptom_year: u8,
}

/// A cancer as it is diagnosed. Its stage and site go by their place in the study.
#[derive(Debug, Clone, Copy)]
pub struct Cancer {
    pub stage: u8,
    pub site: u8,
}

impl Lesion {
    /// As the birthdays see this course.
    #[inline]
    pub fn new(course: &Course, detection: Stream) -> Self {
        // These casts saturate, so "never" becomes an age that nobody reaches.
        Self {
            detection,
            position: course.position as f32,
            site: course.site as u8,
            is_serrated: course.is_serrated,
            first_birthdays: FirstBirthdays::after(&course.class_from),
            stage_until: course.stage_until.map(|age| age as u8),
            symptom_stage: course.symptom_stage as u8,
            symptom_year: course.symptoms() as u8,
        }
    }

    /// Its place among the study's sites.
    #[inline(always)]
    pub fn site(&self) -> usize {
        self.site.into()
    }

    /// The stage at which symptoms would come.
    #[inline(always)]
    pub fn symptom_stage(&self) -> usize {
        self.symptom_stage.into()
    }

    /// The year of age in which symptoms would come. Beyond any life, if they never would.
    #[inline(always)]
    pub fn symptom_year(&self) -> usize {
        self.symptom_year.into()
    }

    /// Whether it is there at this birthday.
    #[inline(always)]
    pub fn has_begun(&self, age: usize) -> bool {
        self.first_birthdays.has_reached(LesionClass::MILDEST, age)
    }

    /// Its class at this birthday. None before it has begun.
    #[inline(always)]
    pub fn class_at(&self, age: usize) -> Option<LesionClass> {
        self.first_birthdays.class_at(age)
    }

    /// Its classes as a stool or blood test judges adenomas and cancers. A serrated lesion has
    /// none until it is a cancer.
    #[inline(always)]
    pub fn as_adenoma(&self) -> FirstBirthdays {
        if self.is_serrated {
            self.first_birthdays.only_cancer()
        } else {
            self.first_birthdays
        }
    }

    /// A uniform random number that it keeps as it grows. It does not bleed while this is below
    /// the silent share of its class.
    #[inline(always)]
    pub fn bleeding(&self) -> f64 {
        self.detection.uniform(BLEEDING)
    }

    /// The stage of a lesion that is a cancer at this birthday.
    pub fn stage_at(&self, age: usize) -> usize {
        let earlier_stages = self.stage_until[..self.symptom_stage()].iter();
        let passed = earlier_stages.filter(|&&until| usize::from(until) < age);
        passed.count()
    }

    /// The chance that an examination gets as far as this lesion. `reach` is the chance of getting
    /// to the far end of each site; within a site it falls evenly.
    #[inline(always)]
    pub fn reach(&self, reach: &[f64]) -> f64 {
        let site = self.site();
        let near_end = if site == 0 { 1.0 } else { reach[site - 1] };
        let far_end = reach[site];
        near_end + (far_end - near_end) * f64::from(self.position)
    }

    /// None if it is no cancer at this birthday.
    fn cancer_at_birthday(&self, age: usize) -> Option<Cancer> {
        if !self.first_birthdays.has_reached(LesionClass::Cancer, age) {
            return None;
        }
        Some(Cancer {
            stage: self.stage_at(age) as u8,
            site: self.site,
        })
    }

    /// When symptoms bring the person in, during the year at `age`. A cancer whose own symptoms
    /// come in that year counts at the stage that it then has; any other, as at the birthday.
    fn cancer_at_symptoms(&self, age: usize) -> Option<Cancer> {
        if self.symptom_year() != age {
            return self.cancer_at_birthday(age);
        }
        Some(Cancer {
            stage: self.symptom_stage,
            site: self.site,
        })
    }
}

/// What a person's remaining lesions add up to, so that most tests need not look at each.
#[derive(Clone, Copy)]
pub struct Outlook {
    /// Of the adenomas, and of every cancer.
    pub adenomas: FirstBirthdays,
    pub serrated: FirstBirthdays,
    /// The first year of age with symptoms.
    pub symptom_year: usize,
}

impl Outlook {
    /// Of someone with these lesions.
    #[inline(always)]
    pub fn of(lesions: &[Lesion]) -> Self {
        let mut outlook = Self {
            adenomas: FirstBirthdays::NEVER,
            serrated: FirstBirthdays::NEVER,
            symptom_year: usize::MAX,
        };
        for lesion in lesions {
            outlook.adenomas.include(&lesion.as_adenoma());
            if lesion.is_serrated {
                outlook.serrated.include(&lesion.first_birthdays);
            }
            outlook.symptom_year = outlook.symptom_year.min(lesion.symptom_year());
        }
        outlook
    }

    /// Whether there is no lesion at this birthday.
    #[inline(always)]
    pub fn is_clear(&self, age: usize) -> bool {
        let mildest = LesionClass::MILDEST;
        !self.adenomas.has_reached(mildest, age) && !self.serrated.has_reached(mildest, age)
    }
}

/// The lesion whose symptoms would come first.
#[inline(always)]
pub fn first_symptoms(lesions: &[Lesion]) -> Option<&Lesion> {
    lesions.iter().min_by_key(|lesion| lesion.symptom_year)
}

/// When one cancer is found, all are, and the worst stage counts. This is for a test at `age`.
pub fn worst_cancer_at_birthday(lesions: &[Lesion], age: usize) -> Option<Cancer> {
    lesions
        .iter()
        .filter_map(|lesion| lesion.cancer_at_birthday(age))
        .max_by_key(|cancer| cancer.stage)
}

/// The same, for symptoms during the year at `age`.
pub fn worst_cancer_at_symptoms(lesions: &[Lesion], age: usize) -> Option<Cancer> {
    lesions
        .iter()
        .filter_map(|lesion| lesion.cancer_at_symptoms(age))
        .max_by_key(|cancer| cancer.stage)
}
