//! The lesions of someone at average risk, from single lesions that are spread evenly over their
//! random numbers.

use enum_map::EnumMap;

use crate::limits::AGES;
use crate::model::lesion::class::LesionClass;
use crate::model::lesion::course::Course;
use crate::model::lesion::inputs::{ByAge, Model, Subcohort};
use crate::model::lesion::specimen::Specimen;

/// How many single lesions are followed.
const LESIONS: usize = 40_000;

/// Lesions that have passed some point of their course: the mean over each year of age.
pub type Passed = [f64; AGES + 1];

/// Expected lesions for a person at average risk, whatever else has happened to them.
pub struct Expected {
    /// Those that have reached each class. A serrated lesion passes them all as it turns.
    pub reached: EnumMap<LesionClass, Passed>,
    /// The same for serrated lesions alone, by their own sizes.
    pub serrated: EnumMap<LesionClass, Passed>,
    /// Those that have come to symptoms.
    pub symptomatic: Passed,
    /// Cancers with symptoms in each year, by stage and site.
    pub cases: Vec<Vec<ByAge>>,
    /// Those of them that came from a serrated lesion.
    pub serrated_cases: ByAge,
    /// Years from onset to cancer, summed over all cases.
    pub dwell: ByAge,
    /// Years from cancer to symptoms, summed over all cases.
    pub sojourn: ByAge,
}

impl Expected {
    /// For one sex.
    pub fn new(model: &Model, subcohort: &Subcohort) -> Self {
        let mut expected = Self {
            reached: EnumMap::from_fn(|_| [0.0; AGES + 1]),
            serrated: EnumMap::from_fn(|_| [0.0; AGES + 1]),
            symptomatic: [0.0; AGES + 1],
            cases: vec![vec![[0.0; AGES]; model.sites]; model.stages],
            serrated_cases: [0.0; AGES],
            dwell: [0.0; AGES],
            sojourn: [0.0; AGES],
        };
        for specimen in Specimen::all(model, LESIONS) {
            expected.add_adenoma(model, subcohort, &specimen);
        }
        if let Some(serrated) = &subcohort.serrated
            && serrated.cumulative_onset[AGES] > 0.0
        {
            let end = model.programme.ages.end as f64;
            for specimen in Specimen::all(model, LESIONS) {
                let uniform = |address| specimen.serrated_uniform(address);
                let course = serrated.harmless(specimen.onset, uniform);
                expected.add_course(&course, specimen.weight(&serrated.cumulative_onset), end);
            }
        }
        expected.accumulate();
        expected
    }

    fn add_adenoma(&mut self, model: &Model, subcohort: &Subcohort, specimen: &Specimen) {
        let end = model.programme.ages.end as f64;
        let pathway = &subcohort.adenomas;
        let whole_weight = specimen.weight(&pathway.cumulative_onset);
        specimen.visit_fates(model, pathway, |course, share| {
            let turning = course.chance_of_turning(pathway);
            if turning < 1.0 {
                self.add_course(
                    &course.without_cancer(),
                    whole_weight * share * (1.0 - turning),
                    end,
                );
            }
            let weight = whole_weight * share * turning;
            let mut as_adenoma = weight;
            if let Some(serrated) = &subcohort.serrated
                && serrated.share_of(course) > 0.0
            {
                let as_serrated = weight * serrated.share_of(course);
                let uniform = |address| specimen.serrated_uniform(address);
                let other = serrated.in_place_of(course, model.programme.entry_age, uniform);
                self.add_course(&other, as_serrated, end);
                as_adenoma -= as_serrated;
            }
            self.add_course(course, as_adenoma, end);
        });
    }

    /// Adds the events of one course that come before the age `end`.
    fn add_course(&mut self, course: &Course, weight: f64, end: f64) {
        for (class, &age) in &course.class_from {
            if course.is_serrated && age < end {
                spread(&mut self.serrated[class], age, weight);
            }
            let age = if course.is_serrated {
                course.cancer()
            } else {
                age
            };
            if age < end {
                spread(&mut self.reached[class], age, weight);
            }
        }
        let symptoms = course.symptoms();
        if symptoms < end {
            spread(&mut self.symptomatic, symptoms, weight);
        }

        // Years are centred half a year after their birthdays.
        let centred = (symptoms - 0.5).max(0.0);
        if centred < end {
            let cases = &mut self.cases[course.symptom_stage][course.site];
            let dwell = course.cancer() - course.onset();
            let sojourn = symptoms - course.cancer();
            spread(cases, centred, weight);
            spread(&mut self.dwell, centred, weight * dwell);
            spread(&mut self.sojourn, centred, weight * sojourn);
            if course.is_serrated {
                spread(&mut self.serrated_cases, centred, weight);
            }
        }
    }

    /// Turns those that pass each point in each year into those that have passed it by then.
    fn accumulate(&mut self) {
        let classes = self.reached.values_mut().chain(self.serrated.values_mut());
        for passed in classes.chain([&mut self.symptomatic]) {
            for age in 1..AGES {
                passed[age] += passed[age - 1];
            }
        }
    }
}

/// An event is shared between the two nearest years, so that it moves smoothly from one to the
/// next.
fn spread(years: &mut [f64], age: f64, amount: f64) {
    years[age as usize] += amount * (1.0 - age.fract());
    years[age as usize + 1] += amount * age.fract();
}
