//! The unscreened population without sampling people, which gives calibration a smooth surface to search.
//!
//! Given personal risk, lesions are an independent Poisson process; with gamma-distributed risk their number is
//! negative binomial. So it is enough to follow single lesions, spread evenly over their random numbers.

use enum_map::Enum;
use libm::pow;

use super::counts::Counts;
use super::course::{self, Course};
use super::growth::FATE;
use super::history::Cancer;
use super::inputs::{ByAge, Model, Subcohort};
use crate::limits::AGES;
use crate::model::ledger::{AdenomaSize, Finding, Ledger, Multiplicity, Reason, Tally};

const LESIONS: usize = 40_000;
/// The fractional parts of their square roots step evenly through every dimension (a Richtmyer sequence).
const PRIMES: [f64; course::DRAWS] = [
    2.0, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0, 23.0, 29.0, 31.0, 37.0,
];

/// Expected lesions for a person at average risk, whatever else has happened to them.
struct Expected {
    /// Those that have reached each class, and then symptoms: the mean over each year of age.
    reached: [[f64; AGES + 1]; 5],
    /// Cancers with symptoms in each year, by stage and site.
    cases: Vec<Vec<ByAge>>,
    dwell: ByAge,
    sojourn: ByAge,
}

impl Expected {
    /// An event is shared between the two nearest years, so that it moves smoothly from one to the next.
    fn add(&mut self, course: &Course, weight: f64, end: f64) {
        let spread = |years: &mut [f64], age: f64, amount: f64| {
            years[age as usize] += amount * (1.0 - age.fract());
            years[age as usize + 1] += amount * age.fract();
        };
        let ([onset, .., cancer], symptoms) = (course.class_from.into_array(), course.symptoms());
        for (reached, age) in self
            .reached
            .iter_mut()
            .zip(course.class_from.into_array().into_iter().chain([symptoms]))
        {
            if age < end {
                spread(reached, age, weight);
            }
        }
        // Years are centred half a year after their birthdays.
        let centred = (symptoms - 0.5).max(0.0);
        if centred < end {
            spread(
                &mut self.cases[course.symptom_stage][course.site],
                centred,
                weight,
            );
            spread(&mut self.dwell, centred, weight * (cancer - onset));
            spread(&mut self.sojourn, centred, weight * (symptoms - cancer));
        }
    }
}

impl Model {
    pub fn census(&self) -> Ledger {
        let mut ledger = Ledger::new(self.programme.ages.clone(), 0.0);
        self.subcohorts
            .iter()
            .for_each(|sex| self.count(sex, &self.expected(sex), &mut ledger));
        ledger
    }

    fn expected(&self, sex: &Subcohort) -> Expected {
        let (entry, end) = (
            self.programme.entry_age as f64,
            self.programme.ages.end as f64,
        );
        let none = [0.0; AGES];
        let cases = vec![vec![none; sex.adenomas.sites.len()]; self.stages];
        let mut expected = Expected {
            reached: [[0.0; AGES + 1]; 5],
            cases,
            dwell: none,
            sojourn: none,
        };
        let steps = PRIMES.map(f64::sqrt);
        for lesion in 0..LESIONS {
            let place = lesion as f64 + 0.5;
            let onset = entry + (end - entry) * place / LESIONS as f64;
            let rate = sex.adenomas.cumulative_onset[onset as usize + 1]
                - sex.adenomas.cumulative_onset[onset as usize];
            let weight = rate * (end - entry) / LESIONS as f64;
            let uniform = |draw: usize| (place * steps[draw]).fract();
            let course = Course::new(self, &sex.adenomas, onset, uniform);
            let Some(share) = sex.adenomas.sites[course.site]
                .growth
                .progressive_share(onset)
            else {
                expected.add(&course, weight, end);
                continue;
            };
            // Both fates, each with its weight, so that a change in their share moves the result smoothly.
            for (fate, share) in [(0.0, share), (1.0, 1.0 - share)] {
                let course = Course::new(self, &sex.adenomas, onset, |draw| {
                    if draw == FATE { fate } else { uniform(draw) }
                });
                expected.add(&course, weight * share, end);
            }
        }
        for reached in &mut expected.reached {
            (1..AGES).for_each(|age| reached[age] += reached[age - 1]);
        }
        expected
    }

    fn count(&self, sex: &Subcohort, expected: &Expected, ledger: &mut Ledger) {
        let ages = self.programme.ages.clone();
        let variance = self.risk_variance;
        // The chance of no event, where someone at average risk expects `mean` of them.
        let none_of = |mean: f64| pow(1.0 + variance * mean, -1.0 / variance);
        let before_start: f64 = expected
            .cases
            .iter()
            .flatten()
            .flat_map(|row| &row[..ages.start])
            .sum();
        let people = sex.share / none_of(before_start);
        let [begun, .., cancers, symptomatic] = &expected.reached;
        let undiagnosed = |age: usize| people * none_of(symptomatic[age]);
        // Those who stay undiagnosed are more and more those at low risk.
        let risk = |age: usize| 1.0 / (1.0 + variance * symptomatic[age]);

        let mut counts = Counts::new(self);
        for age in ages.clone() {
            let at_risk = undiagnosed(age) * risk(age);
            for (stage, sites) in (0..).zip(&expected.cases) {
                for (site, cases) in (0..).zip(sites) {
                    counts.case(
                        Reason::Symptoms,
                        Cancer { stage, site },
                        age,
                        age,
                        at_risk * cases[age],
                    );
                }
            }
        }
        super::aftermath::add_to_ledger(&self.programme, sex, sex.share, &counts, ledger);

        let mut add = |tally, each: &dyn Fn(usize) -> f64| {
            ledger.add(
                tally,
                ages.clone()
                    .map(|age| each(age) * undiagnosed(age) * sex.life_table.lived[age]),
            );
        };
        let present = |reached: &[f64], left: &[f64], age: usize| {
            (reached[age] - left[age]).max(0.0) * risk(age)
        };
        let carrying = |age: usize| {
            let mean = present(begun, symptomatic, age);
            let step = mean / (1.0 + variance * mean);
            let (none, one) = (none_of(mean), none_of(mean) * step);
            let two = one * step * (1.0 + variance) / 2.0;
            [one, two, 1.0 - none - one - two]
        };
        for class in 0..3 {
            add(Tally::Carrying(Multiplicity::from_usize(class)), &|age| {
                carrying(age)[class]
            });
            add(Tally::Adenomas(AdenomaSize::from_usize(class)), &|age| {
                present(&expected.reached[class], &expected.reached[class + 1], age)
            });
        }
        add(Tally::Harbouring(Finding::Cancer), &|age| {
            1.0 - none_of(present(cancers, symptomatic, age))
        });
        add(Tally::DwellYears, &|age| expected.dwell[age] * risk(age));
        add(Tally::SojournYears, &|age| {
            expected.sojourn[age] * risk(age)
        });
    }
}
