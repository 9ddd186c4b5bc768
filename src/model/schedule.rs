//! When a strategy invites people, and to what.

use std::ops::RangeInclusive;

use crate::error::{Error, Result};
use crate::study::spec::TestKind;
use crate::study::{Strategy, Study};

pub struct Schedule {
    phases: Vec<Phase>,
    /// The colonoscopy that is used for follow-up and surveillance.
    pub scope: usize,
}

struct Phase {
    ages: RangeInclusive<usize>,
    /// Test and interval, the least invasive first: a positive result spares the other.
    tests: Vec<(usize, usize)>,
}

impl Schedule {
    pub fn new(study: &Study, strategy: &Strategy) -> Result<Self> {
        let is_scope = |test: &usize| study.tests[*test].kind == TestKind::Colonoscopy;
        let usual = &study.model.colonoscopy.test;
        let scope = study.test_index(usual).ok().filter(is_scope);
        let scope = scope.ok_or_else(|| {
            Error::not_allowed("model.colonoscopy.test", usual, "the id of a colonoscopy")
        })?;
        let mut schedule = Self {
            phases: Vec::new(),
            scope,
        };
        for phase in strategy.phases() {
            let tests = phase
                .tests
                .iter()
                .map(|(id, interval)| Ok((study.test_index(id)?, *interval)));
            let mut tests: Vec<_> = tests.collect::<Result<_>>()?;
            tests.sort_by_key(|&(test, _)| (study.tests[test].kind, test));
            schedule.phases.push(Phase {
                ages: phase.first_age..=phase.last_age,
                tests,
            });
        }
        let own = schedule
            .phases
            .iter()
            .flat_map(|phase| &phase.tests)
            .map(|&(test, _)| test)
            .find(is_scope);
        schedule.scope = own.unwrap_or(scope);
        Ok(schedule)
    }

    /// Each test once.
    pub fn tests(&self) -> Vec<usize> {
        let mut tests: Vec<usize> = self
            .phases
            .iter()
            .flat_map(|phase| &phase.tests)
            .map(|&(test, _)| test)
            .collect();
        tests.sort_unstable();
        tests.dedup();
        tests
    }

    pub fn last_age(&self) -> Option<usize> {
        self.phases.last().map(|phase| *phase.ages.end())
    }

    /// The tests that fall due at `age`. Intervals count from a part's first age, or from `resume` if that is later.
    pub fn due(&self, age: usize, resume: usize) -> impl Iterator<Item = usize> + '_ {
        let phase = self
            .phases
            .iter()
            .find(|phase| phase.ages.contains(&age) && age >= resume);
        phase.into_iter().flat_map(move |phase| {
            let elapsed = age - resume.max(*phase.ages.start());
            phase
                .tests
                .iter()
                .filter(move |(_, interval)| elapsed.is_multiple_of(*interval))
                .map(|&(test, _)| test)
        })
    }

    /// The earliest `resume` that gives the same invitations from `age` on, so that people with one future share
    /// one state. None when the programme has ended for them.
    pub fn settle(&self, age: usize, resume: usize) -> Option<usize> {
        let phase = self
            .phases
            .iter()
            .find(|phase| *phase.ages.end() >= age.max(resume))?;
        if resume > age {
            return Some(resume);
        }
        let period: usize = phase.tests.iter().map(|(_, interval)| interval).product();
        let offset = resume.saturating_sub(*phase.ages.start()) % period;
        Some(if offset == 0 {
            0
        } else {
            phase.ages.start() + offset
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn invitations(strategy: &str, resume: usize) -> Vec<(usize, String)> {
        let study = Study::built_in("us").unwrap();
        let schedule = Schedule::new(&study, &strategy.parse().unwrap()).unwrap();
        let due = |age| {
            schedule
                .due(age, resume)
                .map(|test| study.tests.keys()[test].clone())
                .collect::<Vec<_>>()
        };
        (0..100)
            .map(|age| (age, due(age).join(" ")))
            .filter(|(_, tests)| !tests.is_empty())
            .collect()
    }

    #[test]
    fn the_stop_age_is_the_last_eligible_age() {
        assert_eq!(
            invitations("COL 45-70, 10", 0),
            [45, 55, 65].map(|age| (age, "COL".to_string()))
        );
    }

    #[test]
    fn the_stool_test_comes_first() {
        assert_eq!(
            invitations("SIG+FIT 50-52, 10_2", 0),
            [(50, "FIT SIG".into()), (52, "FIT".into())]
        );
    }

    #[test]
    fn intervals_count_from_the_resumption() {
        assert_eq!(
            invitations("FIT 45-49, 1; COL 50-70, 10", 57),
            [57, 67].map(|age| (age, "COL".to_string()))
        );
    }

    #[test]
    fn settling_keeps_every_later_invitation() {
        let study = Study::built_in("us").unwrap();
        let schedule = Schedule::new(
            &study,
            &"SIG+FIT 45-60, 5_2; COL 63-80, 10".parse().unwrap(),
        )
        .unwrap();
        for (age, resume) in (40..90).flat_map(|age| (0..95).map(move |resume| (age, resume))) {
            let future = |resume| {
                (age..100)
                    .map(|at| schedule.due(at, resume).count())
                    .collect::<Vec<_>>()
            };
            assert_eq!(
                schedule
                    .settle(age, resume)
                    .map_or(vec![0; 100 - age], future),
                future(resume)
            );
        }
    }
}
