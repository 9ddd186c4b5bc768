//! A life without screening: every lesion that a person would get, as the birthdays see it.

use rand_distr::Distribution;

use super::class::{FirstBirthdays, LesionClass};
use super::course::{self, Course};
use super::growth::exponential;
use super::inputs::{Model, Pathway, Subcohort};
use crate::limits::STAGES;
use crate::numeric::random::Stream;

/// Bounds the work for one person; with realistic inputs nobody comes near it.
const MOST_LESIONS: usize = 250;

/// The child of a person's random stream that gives their risk. Their lesions take those after it.
const PERSONAL_RISK: usize = 0;
// The addresses in a lesion's random stream. Those of its course come first.
const WAIT_FOR_ONSET: usize = course::DRAWS;
const DETECTION: usize = course::DRAWS + 1;

/// A course in whole years, since every test falls on a birthday. It is kept small, because it is
/// copied for every strategy.
#[derive(Debug, Clone, Copy)]
pub struct Lesion {
    /// The random stream that decides whether a test sees it.
    pub detection: Stream,
    /// How far along its site it lies, from 0 to 1.
    position: f32,
    site: u8,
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
    #[inline]
    fn new(course: &Course, detection: Stream) -> Self {
        // These casts saturate, so "never" becomes an age that nobody reaches.
        Self {
            detection,
            position: course.position as f32,
            site: course.site as u8,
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
        let earlier_stages = self.stage_until[..self.symptom_stage()].iter();
        let passed = earlier_stages.filter(|&&until| usize::from(until) < age);
        Some(Cancer {
            stage: passed.count() as u8,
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
    pub first_birthdays: FirstBirthdays,
    /// The first year of age with symptoms.
    pub symptom_year: usize,
}

impl Outlook {
    /// Of someone with these lesions.
    #[inline(always)]
    pub fn of(lesions: &[Lesion]) -> Self {
        let mut outlook = Self {
            first_birthdays: FirstBirthdays::NEVER,
            symptom_year: usize::MAX,
        };
        for lesion in lesions {
            outlook.first_birthdays.include(&lesion.first_birthdays);
            outlook.symptom_year = outlook.symptom_year.min(lesion.symptom_year());
        }
        outlook
    }
}

/// Appends, in order of onset, every lesion that this person would get by the end age.
#[inline]
pub fn draw_lesions(
    model: &Model,
    subcohort: &Subcohort,
    person: Stream,
    lesions: &mut Vec<Lesion>,
) {
    let risk = model.personal_risk.sample(&mut person.child(PERSONAL_RISK));
    draw_pathway(model, &subcohort.adenomas, risk, person, lesions);
}

/// Onset is a Poisson process whose rate changes with age. On the scale of cumulative hazard its
/// gaps are exponential, and shorter for someone whose personal `risk` is higher.
#[inline]
fn draw_pathway(
    model: &Model,
    pathway: &Pathway,
    risk: f64,
    person: Stream,
    lesions: &mut Vec<Lesion>,
) {
    let end_age = model.programme.ages.end;
    let cumulative = &pathway.cumulative_onset[..=end_age];
    let mut hazard = 0.0;
    for number in 1..=MOST_LESIONS {
        let stream = person.child(number);
        hazard += exponential(stream.uniform(WAIT_FOR_ONSET)) / risk;
        if hazard >= cumulative[end_age] {
            return;
        }
        let onset = age_at_hazard(cumulative, hazard);
        let course = Course::new(model, pathway, onset, |address| stream.uniform(address));
        lesions.push(Lesion::new(&course, stream.child(DETECTION)));
    }
}

/// The exact age by which this much hazard has built up. It builds up evenly between birthdays.
#[inline]
fn age_at_hazard(by_birthday: &[f64], hazard: f64) -> f64 {
    let year = by_birthday.partition_point(|&built_up| built_up <= hazard) - 1;
    let in_this_year = by_birthday[year + 1] - by_birthday[year];
    year as f64 + (hazard - by_birthday[year]) / in_this_year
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
