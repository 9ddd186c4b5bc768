//! A strategy's invitations, listed ahead of time so that no replay has to work them out.

use std::ops::Range;

use indexmap::IndexSet;

use super::assay::Assay;
use super::inputs::Model;
use crate::limits::AGES;
use crate::model::programme::HabitGroup;
use crate::model::schedule::{Delays, Endoscopy, ON_CALENDAR, OnOffer, Schedule};
use crate::study::spec::TestKind;

/// All that the lesion engine needs to know of one strategy.
#[derive(PartialEq)]
pub struct Calendar {
    /// The test that is used for follow-up and surveillance.
    pub colonoscopy: usize,
    pub habit_groups: Vec<HabitGroup<f64>>,
    /// By the age of resumption: every invitation that anyone can get from then on. A test that is
    /// offered again after a miss is listed in every year, and is due only for some.
    invitations: Vec<Vec<Invitation>>,
    /// Each stool or blood test, at each cut-off that it is read at.
    pub assays: Vec<Assay>,
}

/// An invitation to one test on one birthday.
#[derive(Clone, Copy, PartialEq)]
pub struct Invitation {
    age: u8,
    pub offer: OnOffer,
    /// Whether missing it delays the later invitations to the same test.
    pub delays_if_missed: bool,
    /// See [`Schedule::is_lasting`].
    is_lasting: bool,
    /// For a stool or blood test, its place among the calendar's assays.
    assay: Option<u8>,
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
        self.offer.test()
    }

    /// Whether someone with these delays gets it.
    #[inline(always)]
    pub fn is_due(self, delays: Delays) -> bool {
        !self.delays_if_missed || self.offer.is_due(delays)
    }

    /// What a later programme would need to know of it, if it is taken up.
    #[inline(always)]
    pub fn endoscopy(self) -> Option<Endoscopy> {
        self.is_lasting.then_some(Endoscopy {
            age: self.age,
            test: self.test() as u8,
        })
    }
}

impl Calendar {
    /// Lists the schedule's invitations within the programme's ages.
    pub fn new(model: &Model, schedule: &Schedule) -> Self {
        let programme = &model.programme;
        let last_age = schedule.last_age().unwrap_or(0).min(AGES);
        let start = programme.ages.start;
        let end = programme.ages.end.min(last_age + 1);

        let mut settings = IndexSet::new();
        let mut assay_for = |test: usize, age| {
            let is_sample = programme.tests[test].kind == TestKind::Sample;
            let setting = (test, schedule.cut_off(test, age));
            is_sample.then(|| settings.insert_full(setting).0 as u8)
        };
        let mut invitations = vec![Vec::new(); last_age + 1];
        for (resume, list) in invitations.iter_mut().enumerate() {
            // A pause follows a colonoscopy, so nobody resumes at or before the start age.
            if resume != ON_CALENDAR && resume <= start {
                continue;
            }
            for age in start.max(resume)..end {
                for offer in schedule.on_offer(age, resume) {
                    let test = offer.test();
                    let delays_if_missed =
                        programme.tests[test].reinvites && offer.can_be_delayed();
                    if delays_if_missed || offer.is_due(Delays::NONE) {
                        list.push(Invitation {
                            age: age as u8,
                            offer,
                            delays_if_missed,
                            is_lasting: schedule.is_lasting(test, age),
                            assay: assay_for(test, age),
                        });
                    }
                }
            }
        }
        let assay = |(test, cut_off)| Assay::new(model, test, cut_off);
        Self {
            colonoscopy: schedule.colonoscopy,
            habit_groups: programme.habit_groups(schedule),
            invitations,
            assays: settings.into_iter().map(assay).collect(),
        }
    }

    /// None unless the invitation is to a stool or blood test.
    #[inline(always)]
    pub fn assay(&self, invitation: Invitation) -> Option<&Assay> {
        self.assays.get(usize::from(invitation.assay?))
    }

    /// In time order, for someone who is invited from the age `resume` on.
    pub fn invitations(&self, resume: usize) -> &[Invitation] {
        self.invitations.get(resume).map_or(&[], Vec::as_slice)
    }

    /// Nobody is invited at this age or later.
    pub fn end_age(&self) -> usize {
        self.invitations.len()
    }

    /// Those invitations that fall at these ages.
    #[inline(always)]
    pub fn invitations_at(&self, ages: &Range<usize>, resume: usize) -> &[Invitation] {
        let mut invitations = self.invitations(resume);
        if invitations
            .first()
            .is_some_and(|first| first.age() < ages.start)
        {
            let earlier = invitations.partition_point(|each| each.age() < ages.start);
            invitations = &invitations[earlier..];
        }
        if invitations
            .last()
            .is_some_and(|last| last.age() >= ages.end)
        {
            let in_time = invitations.partition_point(|each| each.age() < ages.end);
            invitations = &invitations[..in_time];
        }
        invitations
    }
}
