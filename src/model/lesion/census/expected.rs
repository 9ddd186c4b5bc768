//! The lesions of someone at average risk, from single lesions that are spread evenly over their
//! random numbers.

use enum_map::EnumMap;

use crate::limits::AGES;
use crate::model::lesion::class::LesionClass;
use crate::model::lesion::course::{self, Course};
use crate::model::lesion::growth::FATE;
use crate::model::lesion::inputs::{ByAge, Model, Subcohort};
use crate::model::lesion::serrated;

/// How many single lesions are followed.
const LESIONS: usize = 40_000;
/// The random numbers of each.
const DRAWS: usize = course::DRAWS + serrated::DRAWS;
/// The fractional parts of their square roots step evenly through every dimension (a Richtmyer
/// sequence).
const PRIMES: [f64; DRAWS] = [
    2.0, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0, 23.0, 29.0, 31.0, 37.0, 41.0, 43.0, 47.0,
];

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

/// One of the lesions that are followed.
struct Specimen {
    /// Its place among them all.
    place: f64,
    /// The square roots of [`PRIMES`].
    steps: [f64; DRAWS],
    onset: f64,
    /// The lesions that it stands for.
    weight: f64,
}

impl Specimen {
    /// Onsets are spaced evenly over the ages, and each is weighted by the rate of onset there.
    fn all(model: &Model, cumulative_onset: &[f64]) -> impl Iterator<Item = Self> {
        let entry = model.programme.entry_age as f64;
        let end = model.programme.ages.end as f64;
        let steps = PRIMES.map(f64::sqrt);
        (0..LESIONS).map(move |lesion| {
            let place = lesion as f64 + 0.5;
            let onset = entry + (end - entry) * place / LESIONS as f64;
            let year = onset as usize;
            let rate = cumulative_onset[year + 1] - cumulative_onset[year];
            Self {
                place,
                steps,
                onset,
                weight: rate * (end - entry) / LESIONS as f64,
            }
        })
    }

    fn uniform(&self, address: usize) -> f64 {
        (self.place * self.steps[address]).fract()
    }

    fn serrated_uniform(&self, address: usize) -> f64 {
        self.uniform(course::DRAWS + address)
    }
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
        for specimen in Specimen::all(model, &subcohort.adenomas.cumulative_onset) {
            expected.add_adenoma(model, subcohort, &specimen);
        }
        if let Some(serrated) = &subcohort.serrated
            && serrated.cumulative_onset[AGES] > 0.0
        {
            let end = model.programme.ages.end as f64;
            for specimen in Specimen::all(model, &serrated.cumulative_onset) {
                let uniform = |address| specimen.serrated_uniform(address);
                let course = serrated.harmless(specimen.onset, uniform);
                expected.add_course(&course, specimen.weight, end);
            }
        }
        expected.accumulate();
        expected
    }

    /// Where it has two fates, each is added with its weight, so that a change in their shares
    /// moves the result smoothly.
    fn add_adenoma(&mut self, model: &Model, subcohort: &Subcohort, specimen: &Specimen) {
        let end = model.programme.ages.end as f64;
        let mut add = |course: &Course, weight: f64| {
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
        };

        let pathway = &subcohort.adenomas;
        let onset = specimen.onset;
        let course = Course::new(model, pathway, onset, |address| specimen.uniform(address));
        let Some(progressive) = pathway.sites[course.site].growth.progressive_share(onset) else {
            return add(&course, specimen.weight);
        };
        // A random number of 0 makes the lesion progressive, and 1 does not.
        for (fate, share) in [(0.0, progressive), (1.0, 1.0 - progressive)] {
            let with_fate = |address| match address {
                FATE => fate,
                _ => specimen.uniform(address),
            };
            let course = Course::new(model, pathway, onset, with_fate);
            add(&course, specimen.weight * share);
        }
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
