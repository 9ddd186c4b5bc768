//! A strategy's invitations, listed ahead of time so that no replay has to work them out.

use super::class::Programme;
use crate::limits::AGES;
use crate::model::programme::{RefusalGroup, Refusals};
use crate::model::sampling::pick;
use crate::model::schedule::{ON_CALENDAR, Schedule};

/// All that the lesion engine needs to know of one strategy.
pub struct Calendar {
    /// The test that is used for follow-up and surveillance.
    pub colonoscopy: usize,
    pub refusal_groups: Vec<RefusalGroup<f64>>,
    /// By the age of resumption: every invitation from then on.
    invitations: Vec<Vec<Invitation>>,
}

/// An invitation to one test on one birthday.
#[derive(Clone, Copy)]
pub struct Invitation {
    age: u8,
    test: u8,
}

impl Invitation {
    /// The birthday on which it falls.
    #[inline(always)]
    pub fn age(self) -> usize {
        self.age.into()
    }

    /// The test's place in the study.
    #[inline(always)]
    pub fn test(self) -> usize {
        self.test.into()
    }
}

impl Calendar {
    /// Lists the schedule's invitations within the programme's ages.
    pub fn new(programme: &Programme, schedule: &Schedule) -> Self {
        let last_age = schedule.last_age().unwrap_or(0).min(AGES);
        let start = programme.ages.start;
        let end = programme.ages.end.min(last_age + 1);

        let mut invitations = vec![Vec::new(); last_age + 1];
        for (resume, list) in invitations.iter_mut().enumerate() {
            // A pause follows a colonoscopy, so nobody resumes at or before the start age.
            if resume != ON_CALENDAR && resume <= start {
                continue;
            }
            for age in start.max(resume)..end {
                list.extend(schedule.due(age, resume).map(|test| Invitation {
                    age: age as u8,
                    test: test as u8,
                }));
            }
        }
        Self {
            colonoscopy: schedule.colonoscopy,
            refusal_groups: programme.refusal_groups(schedule),
            invitations,
        }
    }

    /// In time order, for someone who is invited from the age `resume` on.
    pub fn invitations(&self, resume: usize) -> &[Invitation] {
        self.invitations.get(resume).map_or(&[], Vec::as_slice)
    }

    /// The tests that someone with this uniform random number never takes.
    #[inline]
    pub fn refusals(&self, uniform: f64) -> Refusals {
        let shares = self.refusal_groups.iter().map(|group| group.share);
        match pick(uniform, shares) {
            Some(group) => self.refusal_groups[group].refusals,
            None => Refusals::NONE,
        }
    }
}
