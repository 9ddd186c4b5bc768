//! The exact expectation for people who never get a lesion. Only false alarms can happen to them.

use super::assay::Assay;
use super::calendar::{Calendar, Invitation};
use super::class::{Programme, Test};
use super::counts::Counts;
use crate::limits::AGES;
use crate::model::ledger::{Finding, Reason};
use crate::model::programme::Habits;
use crate::model::schedule::{Delays, Endoscopy, ON_CALENDAR};
use crate::study::spec::TestKind;

/// Adds to `counts` what a strategy does to this many people without lesions.
pub fn screen(programme: &Programme, calendar: &Calendar, people: f64, counts: &mut Counts) {
    for bleeders in by_tendency(&calendar.assays) {
        for group in &calendar.habit_groups {
            let mut cohort = LesionFree {
                programme,
                calendar,
                habits: group.habits,
                tendency: bleeders.tendency,
                counts,
            };
            cohort.follow_every_calendar(people * bleeders.share * group.share);
        }
    }
}

/// The people who are always positive to the same assays, which may be none.
pub struct TendencyGroup {
    pub share: f64,
    /// That of one of them: see [`Assay::reading`].
    pub tendency: f64,
}

/// How people divide by their tendency to be positive to these assays.
pub fn by_tendency<'a>(assays: impl IntoIterator<Item = &'a Assay>) -> Vec<TendencyGroup> {
    let mut edges = vec![0.0, 1.0];
    edges.extend(assays.into_iter().map(|assay| assay.always_positive));
    edges.sort_by(f64::total_cmp);
    edges.dedup();
    let between = |&[from, to]: &[f64; 2]| TendencyGroup {
        share: to - from,
        tendency: from,
    };
    edges.array_windows().map(between).collect()
}

/// People without lesions who have the same habits, and the same tendency to be positive.
pub struct LesionFree<'a> {
    pub programme: &'a Programme,
    pub calendar: &'a Calendar,
    pub habits: Habits,
    pub tendency: f64,
    /// Where their events are added.
    pub counts: &'a mut Counts,
}

/// People who leave a birthday with the same delays, and the endoscopies that they had on it.
#[derive(Clone, Copy)]
pub struct Invited {
    pub delays: Delays,
    pub people: f64,
    /// How many of them had a follow-up colonoscopy.
    pub followed_up: f64,
    /// A test that [lasts](Invitation::endoscopy), and how many of the others took it.
    pub lasting_test: Option<(Endoscopy, f64)>,
}

impl LesionFree<'_> {
    /// People only ever move to a later age of resumption, so one pass in order follows them all.
    fn follow_every_calendar(&mut self, everyone: f64) {
        // How many are invited from each age on.
        let mut resuming = [0.0; AGES];
        resuming[ON_CALENDAR] = everyone;
        // Those with one age of resumption, by their delays.
        let mut groups: Vec<(Delays, f64)> = Vec::new();
        let mut invited = Vec::new();
        for resume in 0..AGES {
            if resuming[resume] <= 0.0 {
                continue;
            }
            groups.clear();
            groups.push((Delays::NONE, resuming[resume]));
            let invitations = self.calendar.invitations(resume);
            for year in invitations.chunk_by(|one, next| one.age() == next.age()) {
                let age = year[0].age();
                for (delays, people) in groups.drain(..) {
                    self.birthday(year, delays.at(age), people, &mut invited);
                }
                for mut part in invited.drain(..) {
                    if self.programme.resume_after > 0 {
                        part.people -= part.followed_up;
                        resuming[self.programme.resume_age(age).min(AGES - 1)] += part.followed_up;
                    }
                    match groups.iter_mut().find(|(delays, _)| *delays == part.delays) {
                        Some((_, people)) => *people += part.people,
                        None => groups.push((part.delays, part.people)),
                    }
                }
            }
        }
    }

    /// Invites `people` with these `delays` to the tests of one birthday, and adds them to `parts`:
    /// as one part, unless some of them are delayed by missing a test.
    pub fn birthday(
        &mut self,
        invitations: &[Invitation],
        delays: Delays,
        people: f64,
        parts: &mut Vec<Invited>,
    ) {
        let mut part = Invited {
            delays,
            people,
            followed_up: 0.0,
            lasting_test: None,
        };
        let mut invited = people;
        for (place, invitation) in invitations.iter().enumerate() {
            if !invitation.is_due(delays) {
                continue;
            }
            let age = invitation.age();
            let test = &self.programme.tests[invitation.test()];
            self.counts.invitation(test, age, invited);
            let tested = invited * test.attendance(self.habits, age);
            if invitation.delays_if_missed && tested < invited {
                let absent = invited - tested;
                let delayed = delays.after_missing(invitation.offer);
                self.birthday(&invitations[place + 1..], delayed, absent, parts);
                part.people -= absent;
                invited = tested;
            }

            let mut followed_up = 0.0;
            if test.kind == TestKind::Colonoscopy {
                self.colonoscopy(test, Reason::Screening, age, tested);
            } else {
                self.counts.screening_test(test, age, tested);
                let chance = match self.calendar.assay(*invitation) {
                    Some(assay) => assay.false_positive_for(self.tendency),
                    None => 1.0 - test.specificity,
                };
                let positive = tested * chance;
                // A positive result spares the other test.
                invited -= positive;
                if test.removes_adenomas {
                    self.counts
                        .removal(Reason::Screening, Finding::None, age, positive);
                } else {
                    followed_up = self.refer(test, age, positive);
                }
            }
            part.followed_up += followed_up;
            if let Some(endoscopy) = invitation.endoscopy() {
                part.lasting_test = Some((endoscopy, tested - followed_up));
            }
        }
        if part.people != 0.0 {
            parts.push(part);
        }
    }

    /// Gives how many of those with a false `positive` have the colonoscopy.
    fn refer(&mut self, test: &Test, age: usize, positive: f64) -> f64 {
        self.counts.false_positive(age, positive);
        self.counts.referral(test, age, positive);
        let followed_up = positive * self.programme.follow_up;
        let colonoscopy = &self.programme.tests[self.calendar.colonoscopy];
        self.colonoscopy(colonoscopy, Reason::FollowUp, age, followed_up);
        followed_up
    }

    /// It is clear, or ends in a needless polypectomy.
    #[inline(always)]
    fn colonoscopy(&mut self, test: &Test, reason: Reason, age: usize, people: f64) {
        let clear = people * test.specificity;
        self.counts.colonoscopy(test, reason, None, age, clear);
        let false_alarms = people * (1.0 - test.specificity);
        let needless = Some(Finding::None);
        self.counts
            .colonoscopy(test, reason, needless, age, false_alarms);
    }
}
