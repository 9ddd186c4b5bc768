//! When a strategy invites people, and to what.
//!
//! That depends on each person's `routine`, which includes any `delays` from tests that they
//! missed. `handover` says how it changes for people who come from another strategy.

mod delays;
mod handover;
mod routine;

pub use delays::{Delays, OnOffer};
pub use handover::Handover;
pub use routine::{Endoscopy, ON_CALENDAR, Routine};

use crate::error::{Error, Result};
use crate::study::spec::TestKind;
use crate::study::{self, Strategy, Study};

/// A strategy's invitations. It knows each test by its place in the study.
#[derive(Clone, PartialEq)]
pub struct Schedule {
    /// In order of age.
    phases: Vec<Phase>,
    /// The colonoscopy that is used for follow-up and surveillance.
    pub colonoscopy: usize,
}

/// A part of a strategy: the tests that are offered between two ages, both included.
#[derive(Clone, PartialEq)]
struct Phase {
    first_age: usize,
    last_age: usize,
    /// The least invasive first: a positive result spares the other.
    offers: Vec<Offer>,
    /// Years after which the pattern of invitations repeats.
    period: usize,
    /// Years into that pattern at the first age. It is 0 but for people who keep in step with an
    /// earlier programme.
    head_start: usize,
}

#[derive(Clone, PartialEq)]
struct Offer {
    test: usize,
    kind: TestKind,
    /// In years.
    interval: usize,
    /// In µg/g. None for the test's usual one.
    cut_off: Option<usize>,
}

impl Schedule {
    /// Refuses a strategy with a test that the study does not have.
    pub fn new(study: &Study, strategy: &Strategy) -> Result<Self> {
        let usual_colonoscopy = usual_colonoscopy(study)?;
        let mut phases = Vec::new();
        for phase in strategy.phases() {
            phases.push(Phase::new(study, phase)?);
        }
        let own_colonoscopy = offered_tests(&phases).find(|&test| is_colonoscopy(study, test));
        let colonoscopy = own_colonoscopy.unwrap_or(usual_colonoscopy);
        Ok(Self {
            phases,
            colonoscopy,
        })
    }

    /// Each test that is offered, once, in the study's order.
    pub fn tests(&self) -> Vec<usize> {
        let mut tests: Vec<usize> = offered_tests(&self.phases).collect();
        tests.sort_unstable();
        tests.dedup();
        tests
    }

    /// The last age at which anyone can be invited. None for no screening.
    pub fn last_age(&self) -> Option<usize> {
        self.phases.last().map(|phase| phase.last_age)
    }

    /// The tests that fall due at `age` for someone with this routine, the least invasive first.
    #[inline(always)]
    pub fn due(&self, age: usize, routine: Routine) -> impl Iterator<Item = OnOffer> + '_ {
        self.on_offer(age, routine.resume.into())
            .filter(move |offer| offer.is_due(routine.delays))
    }

    /// The tests of the phase that covers `age`, the least invasive first. Intervals count from the
    /// phase's first age, or from `resume` if that is later.
    #[inline(always)]
    pub fn on_offer(&self, age: usize, resume: usize) -> impl Iterator<Item = OnOffer> + '_ {
        let mut offers: &[Offer] = &[];
        let mut years_elapsed = 0;
        let mut last_age = 0;
        if age >= resume
            && let Some(phase) = self.phase_at(age)
        {
            offers = &phase.offers;
            years_elapsed = phase.years_elapsed(age, resume);
            last_age = phase.last_age;
        }
        offers.iter().zip(0..).map(move |(offer, place)| OnOffer {
            test: offer.test as u8,
            place,
            interval: offer.interval as u8,
            years_since_due: (years_elapsed % offer.interval) as u8,
            last_age: last_age as u8,
        })
    }

    /// The cut-off that the strategy sets for this test at this age, if it sets one.
    pub fn cut_off(&self, test: usize, age: usize) -> Option<usize> {
        let mut offers = self.phase_at(age)?.offers.iter();
        offers.find(|offer| offer.test == test)?.cut_off
    }

    /// The earliest `resume` that gives the same invitations from `age` on, so that people with one
    /// future share one state. None when the programme has ended for them.
    pub fn equivalent_resume(&self, age: usize, resume: usize) -> Option<usize> {
        let is_still_to_come = |phase: &&Phase| phase.last_age >= age.max(resume);
        let phase = self.phases.iter().find(is_still_to_come)?;
        if resume > age {
            return Some(resume);
        }
        let years_late = resume.saturating_sub(phase.first_age);
        if years_late == 0 || (years_late + phase.head_start).is_multiple_of(phase.period) {
            return Some(ON_CALENDAR);
        }
        let fewest_years_late = (years_late - 1) % phase.period + 1;
        Some(phase.first_age + fewest_years_late)
    }

    /// Whether this age lies within those of any invitations.
    pub fn covers(&self, age: usize) -> bool {
        self.phase_at(age).is_some()
    }

    /// Whether taking this test at this age could put off the invitations of a later strategy.
    /// That is so of the most invasive test on offer, unless it is a stool or blood test.
    pub fn is_lasting(&self, test: usize, age: usize) -> bool {
        let most_invasive = self.phase_at(age).and_then(|phase| phase.offers.last());
        most_invasive.is_some_and(|offer| offer.test == test && offer.kind != TestKind::Sample)
    }

    #[inline(always)]
    fn phase_at(&self, age: usize) -> Option<&Phase> {
        self.phases.iter().find(|phase| phase.covers(age))
    }
}

impl Phase {
    fn new(study: &Study, phase: &study::Phase) -> Result<Self> {
        let mut offers = Vec::new();
        for offer in &phase.offers {
            let test = study.offered_test(offer)?;
            offers.push(Offer {
                test,
                kind: study.tests[test].kind,
                interval: offer.interval,
                cut_off: offer.cut_off,
            });
        }
        // The kinds of test are declared from the least invasive to the most.
        offers.sort_by_key(|offer| (offer.kind, offer.test));
        Ok(Self {
            first_age: phase.first_age,
            last_age: phase.last_age,
            period: offers.iter().map(|offer| offer.interval).product(),
            head_start: 0,
            offers,
        })
    }

    fn covers(&self, age: usize) -> bool {
        (self.first_age..=self.last_age).contains(&age)
    }

    /// At `age`, since the year from which the intervals count.
    #[inline(always)]
    fn years_elapsed(&self, age: usize, resume: usize) -> usize {
        if resume > self.first_age {
            age - resume
        } else {
            age - self.first_age + self.head_start
        }
    }
}

fn offered_tests(phases: &[Phase]) -> impl Iterator<Item = usize> + '_ {
    let offers = phases.iter().flat_map(|phase| &phase.offers);
    offers.map(|offer| offer.test)
}

/// The study's own, for a strategy that does not screen with one.
fn usual_colonoscopy(study: &Study) -> Result<usize> {
    let id = &study.model.colonoscopy.test;
    match study.test_index(id) {
        Ok(test) if is_colonoscopy(study, test) => Ok(test),
        _ => Err(Error::not_allowed(
            "model.colonoscopy.test",
            id,
            "the id of a colonoscopy",
        )),
    }
}

fn is_colonoscopy(study: &Study, test: usize) -> bool {
    study.tests[test].kind == TestKind::Colonoscopy
}

#[cfg(test)]
mod tests {
    use super::*;

    fn schedule(study: &Study, strategy: &str) -> Schedule {
        Schedule::new(study, &strategy.parse().unwrap()).unwrap()
    }

    /// Each as an age and the ids of its tests, such as "50: FIT SIG".
    fn invitations(strategy: &str, resume: usize) -> Vec<String> {
        let study = Study::built_in("us").unwrap();
        let schedule = schedule(&study, strategy);
        let id = |offer: OnOffer| study.tests.keys()[offer.test()].clone();
        let routine = Routine::from_age(resume);
        let mut invitations = Vec::new();
        for age in 0..100 {
            let ids: Vec<String> = schedule.due(age, routine).map(id).collect();
            if !ids.is_empty() {
                invitations.push(format!("{age}: {}", ids.join(" ")));
            }
        }
        invitations
    }

    #[test]
    fn the_stop_age_is_the_last_eligible_age() {
        assert_eq!(
            invitations("COL 45-70, 10", ON_CALENDAR),
            ["45: COL", "55: COL", "65: COL"]
        );
    }

    #[test]
    fn the_stool_test_comes_first() {
        assert_eq!(
            invitations("SIG+FIT 50-52, 10_2", ON_CALENDAR),
            ["50: FIT SIG", "52: FIT"]
        );
    }

    #[test]
    fn intervals_count_from_the_resumption() {
        assert_eq!(
            invitations("FIT 45-49, 1; COL 50-70, 10", 57),
            ["57: COL", "67: COL"]
        );
    }

    #[test]
    fn an_equivalent_resumption_keeps_every_later_invitation() {
        let study = Study::built_in("us").unwrap();
        let mut schedule = schedule(&study, "SIG+FIT 45-60, 5_2; COL 63-80, 10");
        schedule.phases[1].head_start = 3;
        let tests_due_from = |age: usize, resume: usize| -> Vec<usize> {
            let later_ages = age..100;
            later_ages
                .map(|later| schedule.due(later, Routine::from_age(resume)).count())
                .collect()
        };
        for age in 40..90 {
            for resume in 0..95 {
                let future = match schedule.equivalent_resume(age, resume) {
                    Some(equivalent) => tests_due_from(age, equivalent),
                    None => vec![0; 100 - age],
                };
                assert_eq!(future, tests_due_from(age, resume));
            }
        }
    }
}
