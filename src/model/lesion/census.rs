//! The unscreened population without sampling people, which gives calibration a smooth surface to
//! search.
//!
//! Given personal risk, lesions are an independent Poisson process; with gamma-distributed risk
//! their number is negative binomial. So it is enough to follow single lesions, spread evenly over
//! their random numbers.

use enum_map::{EnumMap, enum_map};
use libm::pow;

use super::aftermath;
use super::class::LesionClass;
use super::counts::Counts;
use super::course::{self, Course};
use super::growth::FATE;
use super::history::Cancer;
use super::inputs::{ByAge, Model, Pathway, Subcohort};
use crate::limits::AGES;
use crate::model::ledger::{AdenomaSize, Finding, Ledger, Multiplicity, Reason, Tally};

/// How many single lesions are followed.
const LESIONS: usize = 40_000;
/// The fractional parts of their square roots step evenly through every dimension (a Richtmyer
/// sequence).
const PRIMES: [f64; course::DRAWS] = [
    2.0, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0, 23.0, 29.0, 31.0, 37.0,
];

impl Model {
    /// The ledger of one person without screening. Unlike a simulation's, it also holds the
    /// prevalence of lesions, and dwell and sojourn times.
    pub fn census(&self) -> Ledger {
        let mut ledger = Ledger::new(self.programme.ages.clone(), 0.0);
        for subcohort in &self.subcohorts {
            let mut expected = Expected::new(self);
            expected.add_pathway(self, &subcohort.adenomas);
            expected.accumulate();

            let population = Population::new(self, subcohort, &expected);
            population.add_cases(&mut ledger);
            population.add_prevalence(&mut ledger);
            population.add_durations(&mut ledger);
        }
        ledger
    }
}

/// Lesions that have passed some point of their course: the mean over each year of age.
type Passed = [f64; AGES + 1];

/// Expected lesions for a person at average risk, whatever else has happened to them.
struct Expected {
    /// Those that have reached each class.
    reached: EnumMap<LesionClass, Passed>,
    /// Those that have come to symptoms.
    symptomatic: Passed,
    /// Cancers with symptoms in each year, by stage and site.
    cases: Vec<Vec<ByAge>>,
    /// Years from onset to cancer, summed over those cases.
    dwell: ByAge,
    /// Years from cancer to symptoms, summed over those cases.
    sojourn: ByAge,
}

impl Expected {
    fn new(model: &Model) -> Self {
        Self {
            reached: EnumMap::from_fn(|_| [0.0; AGES + 1]),
            symptomatic: [0.0; AGES + 1],
            cases: vec![vec![[0.0; AGES]; model.sites]; model.stages],
            dwell: [0.0; AGES],
            sojourn: [0.0; AGES],
        }
    }

    /// Onsets are spaced evenly over the ages, and each is weighted by the rate of onset there.
    fn add_pathway(&mut self, model: &Model, pathway: &Pathway) {
        let entry = model.programme.entry_age as f64;
        let end = model.programme.ages.end as f64;
        let steps = PRIMES.map(f64::sqrt);
        for lesion in 0..LESIONS {
            let place = lesion as f64 + 0.5;
            let onset = entry + (end - entry) * place / LESIONS as f64;
            let year = onset as usize;
            let rate = pathway.cumulative_onset[year + 1] - pathway.cumulative_onset[year];
            let weight = rate * (end - entry) / LESIONS as f64;

            let uniform = |address: usize| (place * steps[address]).fract();
            let course = Course::new(model, pathway, onset, uniform);
            let Some(progressive) = pathway.sites[course.site].growth.progressive_share(onset)
            else {
                self.add_course(&course, weight, end);
                continue;
            };
            // Both fates, each with its weight, so that a change in their share moves the result
            // smoothly. A random number of 0 makes the lesion progressive, and 1 does not.
            for (fate, share) in [(0.0, progressive), (1.0, 1.0 - progressive)] {
                let with_fate = |address| match address {
                    FATE => fate,
                    _ => uniform(address),
                };
                let course = Course::new(model, pathway, onset, with_fate);
                self.add_course(&course, weight * share, end);
            }
        }
    }

    /// Adds the events of one course that come before the age `end`.
    fn add_course(&mut self, course: &Course, weight: f64, end: f64) {
        for (class, &age) in &course.class_from {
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
        }
    }

    /// Turns those that pass each point in each year into those that have passed it by then.
    fn accumulate(&mut self) {
        for passed in self.reached.values_mut().chain([&mut self.symptomatic]) {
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

/// The chance of no event, over all personal risks, where someone at average risk expects `mean` of
/// them. It is the negative binomial's chance of zero.
fn chance_of_none(model: &Model, mean: f64) -> f64 {
    let variance = model.risk_variance;
    pow(1.0 + variance * mean, -1.0 / variance)
}

/// The men or the women, with their spread of personal risk.
struct Population<'a> {
    model: &'a Model,
    subcohort: &'a Subcohort,
    expected: &'a Expected,
    /// So many that the subcohort's share is left undiagnosed at the start age.
    at_entry: f64,
}

impl<'a> Population<'a> {
    fn new(model: &'a Model, subcohort: &'a Subcohort, expected: &'a Expected) -> Self {
        let start = model.programme.ages.start;
        let rows = expected.cases.iter().flatten();
        let cases_before_start: f64 = rows.flat_map(|row| &row[..start]).sum();
        Self {
            model,
            subcohort,
            expected,
            at_entry: subcohort.share / chance_of_none(model, cases_before_start),
        }
    }

    /// People who have had no symptoms, as if nobody died of other causes.
    fn undiagnosed(&self, age: usize) -> f64 {
        self.at_entry * chance_of_none(self.model, self.expected.symptomatic[age])
    }

    /// Of the undiagnosed. Those who stay so are more and more those at low risk.
    fn mean_risk(&self, age: usize) -> f64 {
        1.0 / (1.0 + self.model.risk_variance * self.expected.symptomatic[age])
    }

    /// The mean number of lesions that have `entered` some part of their course and not `left` it,
    /// in someone who is undiagnosed.
    fn mean_present(&self, entered: &Passed, left: &Passed, age: usize) -> f64 {
        (entered[age] - left[age]).max(0.0) * self.mean_risk(age)
    }

    /// The shares of the undiagnosed who have each number of lesions: a negative binomial.
    fn multiplicity(&self, age: usize) -> EnumMap<Multiplicity, f64> {
        let variance = self.model.risk_variance;
        let begun = &self.expected.reached[LesionClass::MILDEST];
        let mean = self.mean_present(begun, &self.expected.symptomatic, age);
        let step = mean / (1.0 + variance * mean);
        let none = chance_of_none(self.model, mean);
        let one = none * step;
        let two = one * step * (1.0 + variance) / 2.0;
        enum_map! {
            Multiplicity::One => one,
            Multiplicity::Two => two,
            Multiplicity::ThreeOrMore => 1.0 - none - one - two,
        }
    }

    /// Diagnoses, and all that follows from them.
    fn add_cases(&self, ledger: &mut Ledger) {
        let programme = &self.model.programme;
        let mut counts = Counts::new(self.model);
        for age in programme.ages.clone() {
            let at_risk = self.undiagnosed(age) * self.mean_risk(age);
            for (stage, by_site) in self.expected.cases.iter().enumerate() {
                for (site, cases) in by_site.iter().enumerate() {
                    let cancer = Cancer {
                        stage: stage as u8,
                        site: site as u8,
                    };
                    counts.case(Reason::Symptoms, cancer, age, age, at_risk * cases[age]);
                }
            }
        }
        let people = self.subcohort.share;
        aftermath::add_to_ledger(programme, self.subcohort, people, &counts, ledger);
    }

    fn add_prevalence(&self, ledger: &mut Ledger) {
        for number in [
            Multiplicity::One,
            Multiplicity::Two,
            Multiplicity::ThreeOrMore,
        ] {
            let share = |age| self.multiplicity(age)[number];
            self.add_among_undiagnosed(Tally::Carrying(number), &share, ledger);
        }

        let reached = &self.expected.reached;
        for (size, class, next_class) in [
            (AdenomaSize::Small, LesionClass::Small, LesionClass::Medium),
            (AdenomaSize::Medium, LesionClass::Medium, LesionClass::Large),
            (AdenomaSize::Large, LesionClass::Large, LesionClass::Cancer),
        ] {
            let adenomas = |age| self.mean_present(&reached[class], &reached[next_class], age);
            self.add_among_undiagnosed(Tally::Adenomas(size), &adenomas, ledger);
        }

        let symptomatic = &self.expected.symptomatic;
        let cancers = |age| self.mean_present(&reached[LesionClass::Cancer], symptomatic, age);
        let with_cancer = |age| 1.0 - chance_of_none(self.model, cancers(age));
        self.add_among_undiagnosed(Tally::WorstLesion(Finding::Cancer), &with_cancer, ledger);
    }

    fn add_durations(&self, ledger: &mut Ledger) {
        let dwell = |age: usize| self.expected.dwell[age] * self.mean_risk(age);
        let sojourn = |age: usize| self.expected.sojourn[age] * self.mean_risk(age);
        self.add_among_undiagnosed(Tally::DwellYears, &dwell, ledger);
        self.add_among_undiagnosed(Tally::SojournYears, &sojourn, ledger);
    }

    /// Adds `each(age)` for every year that is lived undiagnosed.
    fn add_among_undiagnosed(
        &self,
        tally: Tally,
        each: &dyn Fn(usize) -> f64,
        ledger: &mut Ledger,
    ) {
        let lived = &self.subcohort.life_table.lived;
        ledger.add_by_age(tally, |age| each(age) * self.undiagnosed(age) * lived[age]);
    }
}
