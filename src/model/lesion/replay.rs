//! One strategy, run over a life whose natural history is already known.
//!
//! The life runs to the end age, or to a diagnosis. Death from any cause is left to `aftermath`.

use std::ops::Range;

use super::assay::Assay;
use super::calendar::Calendar;
use super::class::Test;
use super::counts::Counts;
use super::detection::{Chance, Examination, Seen};
use super::history::{
    Lesion, Outlook, first_symptoms, worst_cancer_at_birthday, worst_cancer_at_symptoms,
};
use super::inputs::{Adenomas, Model};
use super::standing::{Standing, Turns, Visit};
use crate::model::ledger::{Finding, Reason};
use crate::model::programme::Habits;
use crate::model::schedule::Routine;
use crate::numeric::random::Stream;
use crate::study::spec::TestKind;

/// An age that nobody reaches.
const NEVER: usize = usize::MAX;
/// In an address, for a chance that is the same whatever the test.
const ANY_TEST: usize = 0;

/// One life under one strategy.
pub struct Replay<'a> {
    pub model: &'a Model,
    pub calendar: &'a Calendar,
    /// Where its events are added.
    pub counts: &'a mut Counts,
    /// Those that have not been removed, in order of onset.
    pub lesions: &'a mut Vec<Lesion>,
    /// The person's random stream for screening, the same under every strategy.
    pub stream: Stream,
    /// The people that this life stands for.
    pub weight: f64,
    /// Where the birthdays that bear on the rest of the life are noted.
    pub turns: &'a mut Turns,
}

/// What a screening test other than colonoscopy leads to.
enum Verdict {
    Negative,
    /// The test removed what it found.
    Treated,
    /// With whatever the test itself removed.
    Referred(Adenomas),
}

impl<'a> Replay<'a> {
    /// The whole life, under one strategy.
    #[inline]
    pub fn run(&mut self) {
        let habits = first_habits(self.stream, self.calendar);
        let ages = &self.model.programme.ages;
        let standing = self.follow(Standing::Screening(Routine::NEW), habits, ages);
        self.finish(standing);
    }

    /// Screening at these ages, and surveillance once an adenoma is found.
    #[inline]
    pub fn follow(&mut self, from: Standing, habits: Habits, ages: &Range<usize>) -> Standing {
        let mut standing = from;
        if let Standing::Screening(routine) = standing {
            standing = self.screening(routine, habits, ages);
        }
        if let Standing::Surveillance(visit) = standing {
            standing = self.surveillance(visit, ages.end);
        }
        standing
    }

    /// After the last test come symptoms, if a cancer is left.
    #[inline]
    pub fn finish(&mut self, standing: Standing) {
        if matches!(standing, Standing::Diagnosed) {
            return;
        }
        let year = Outlook::of(self.lesions).symptom_year;
        if year < self.model.programme.ages.end {
            self.diagnose_from_symptoms(year);
            if matches!(standing, Standing::Symptoms { up_to_date: true }) {
                self.counts.interval_cancer(year, self.weight);
            }
        }
    }

    /// Follows the strategy's invitations until a colonoscopy finds something.
    #[inline]
    fn screening(&mut self, from: Routine, habits: Habits, ages: &Range<usize>) -> Standing {
        let model = self.model;
        let calendar = self.calendar;
        let programme = &model.programme;
        let mut routine = from;
        let mut outlook = Outlook::of(self.lesions);
        let tendency = self.stream.uniform(Chance::Result.for_life());
        let mut last_attended = NEVER;
        let mut last_positive = NEVER;
        let mut up_to_date = false;

        let mut invitations = calendar.invitations_at(ages, routine.resume.into()).iter();
        while let Some(invitation) = invitations.next() {
            if !invitation.is_due(routine.delays) {
                continue;
            }
            let age = invitation.age();
            if age > outlook.symptom_year {
                return Standing::Symptoms { up_to_date };
            }
            // After a positive result, nothing else is offered that year.
            if age == last_positive {
                continue;
            }

            let test = &programme.tests[invitation.test()];
            let attends = self.invite(test, habits, age);
            // Taking either of two tests that fall due together keeps someone up to date.
            up_to_date = attends || age == last_attended;
            if !attends {
                if invitation.delays_if_missed {
                    self.turns.note(age);
                    routine.delays = routine.delays.after_missing(invitation.offer);
                }
                continue;
            }
            last_attended = age;
            if test.kind != TestKind::Sample {
                self.turns.note(age);
                routine.last_endoscopy = invitation.endoscopy().or(routine.last_endoscopy);
            }

            if test.kind == TestKind::Colonoscopy {
                let seen = self.colonoscopy(test, Reason::Screening, age);
                match Standing::after_colonoscopy(model, seen, age) {
                    Some(standing) => return standing,
                    None => continue,
                }
            }

            self.counts.screening_test(test, age, self.weight);
            let verdict = match calendar.assay(*invitation) {
                Some(assay) => self.sample(test, assay, tendency, age, &outlook),
                None => self.look(test, age, &outlook),
            };
            if !matches!(verdict, Verdict::Negative) {
                last_positive = age;
                outlook = Outlook::of(self.lesions);
            }
            if let Verdict::Referred(removed) = verdict
                && let Some(seen) = self.follow_up(test, age, removed)
            {
                self.turns.note(age);
                if let Some(standing) = Standing::after_colonoscopy(model, seen, age) {
                    return standing;
                }
                let resume = programme.resume_age(age);
                routine = routine.after_follow_up(resume);
                invitations = calendar.invitations_at(&(age + 1..ages.end), resume).iter();
            }
        }
        Standing::Screening(routine)
    }

    /// Surveillance is for life: through the stop age, and beyond it until a colonoscopy is clear.
    /// A missed visit is offered again after the same interval.
    #[inline]
    fn surveillance(&mut self, mut visit: Visit, end_age: usize) -> Standing {
        let programme = &self.model.programme;
        let test = &programme.tests[self.calendar.colonoscopy];
        let mut up_to_date = true;
        while visit.due < end_age {
            let age = visit.due;
            self.turns.note(age);
            if age > programme.surveillance_stop_age && visit.latest.is_empty() {
                return Standing::Discharged;
            }
            let has_had_symptoms = |lesion: &Lesion| lesion.symptom_year() < age;
            if self.lesions.iter().any(has_had_symptoms) {
                return Standing::Symptoms { up_to_date };
            }

            self.counts.surveillance_invitation(test, age, self.weight);
            up_to_date = self.happens(programme.surveillance, Chance::Recall, age, ANY_TEST);
            if up_to_date {
                let seen = self.colonoscopy(test, Reason::Surveillance, age);
                if seen.cancer {
                    return Standing::Diagnosed;
                }
                visit.earlier = visit.latest;
                visit.latest = seen.adenomas;
            }
            visit.due += self
                .model
                .surveillance
                .interval(visit.latest, visit.earlier);
        }
        Standing::Surveillance(visit)
    }

    /// Whether they accept.
    #[inline(always)]
    fn invite(&mut self, test: &Test, habits: Habits, age: usize) -> bool {
        self.counts.invitation(test, age, self.weight);
        let attendance = test.attendance(habits, age);
        self.happens(attendance, Chance::Attendance, age, test.index)
    }

    /// A stool or blood test. `tendency` is the person's own to be positive without cause.
    #[inline(always)]
    fn sample(
        &mut self,
        test: &Test,
        assay: &Assay,
        tendency: f64,
        age: usize,
        outlook: &Outlook,
    ) -> Verdict {
        let reading = assay.reading(tendency, self.uniform(Chance::Result, age, test.index));
        if assay.is_positive(reading, self.lesions, outlook, age) {
            self.refer(age, outlook)
        } else {
            Verdict::Negative
        }
    }

    /// A sigmoidoscopy or a scan.
    #[inline(always)]
    fn look(&mut self, test: &'a Test, age: usize, outlook: &Outlook) -> Verdict {
        let is_false_alarm = self.uniform(Chance::Result, age, test.index) < 1.0 - test.specificity;
        if test.removes_adenomas {
            self.removing_sigmoidoscopy(test, age, is_false_alarm)
        } else if is_false_alarm || self.examination(test, age).sees_any(self.lesions) {
            self.refer(age, outlook)
        } else {
            Verdict::Negative
        }
    }

    /// After a test that is positive, and removes nothing.
    #[inline(always)]
    fn refer(&mut self, age: usize, outlook: &Outlook) -> Verdict {
        if outlook.is_clear(age) {
            self.counts.false_positive(age, self.weight);
        }
        Verdict::Referred(Adenomas::default())
    }

    /// It takes out the adenomas that it sees, and refers only high-risk findings and cancer. A
    /// cancer is left for the colonoscopy to diagnose.
    fn removing_sigmoidoscopy(
        &mut self,
        test: &'a Test,
        age: usize,
        is_false_alarm: bool,
    ) -> Verdict {
        let seen = self.examination(test, age).remove_adenomas(self.lesions);
        let without_cancer = Seen {
            cancer: false,
            ..seen
        };
        let removed = without_cancer.finding(is_false_alarm);
        if let Some(finding) = removed {
            self.counts
                .removal(Reason::Screening, finding, age, self.weight);
        }

        if seen.cancer || seen.adenomas.is_high_risk() {
            Verdict::Referred(seen.adenomas)
        } else if removed.is_some() {
            Verdict::Treated
        } else {
            Verdict::Negative
        }
    }

    /// What the colonoscopy after a positive `test` sees, together with what that test `removed`.
    /// None if the person does not come.
    #[inline(always)]
    fn follow_up(&mut self, test: &Test, age: usize, removed: Adenomas) -> Option<Seen> {
        let programme = &self.model.programme;
        self.counts.referral(test, age, self.weight);
        if !self.happens(programme.follow_up, Chance::Recall, age, ANY_TEST) {
            return None;
        }
        let colonoscopy = &programme.tests[self.calendar.colonoscopy];
        let mut seen = self.colonoscopy(colonoscopy, Reason::FollowUp, age);
        seen.adenomas = seen.adenomas.together_with(removed);
        Some(seen)
    }

    /// Takes out the adenomas that it sees, and diagnoses any cancer that it sees.
    fn colonoscopy(&mut self, test: &'a Test, reason: Reason, age: usize) -> Seen {
        let seen = self.examination(test, age).remove_adenomas(self.lesions);
        let is_false_alarm = self.uniform(Chance::Result, age, test.index) < 1.0 - test.specificity;
        let finding = seen.finding(is_false_alarm);
        self.counts
            .colonoscopy(test, reason, finding, age, self.weight);

        if seen.cancer
            && let Some(cancer) = worst_cancer_at_birthday(self.lesions, age)
            && let Some(first) = first_symptoms(self.lesions)
        {
            let symptom_year = first.symptom_year();
            self.counts
                .case(reason.route(), cancer, age, symptom_year, self.weight);
        }
        seen
    }

    fn diagnose_from_symptoms(&mut self, age: usize) {
        let Some(cancer) = worst_cancer_at_symptoms(self.lesions, age) else {
            return;
        };
        let reason = Reason::Symptoms;
        self.counts.case(reason, cancer, age, age, self.weight);

        let programme = &self.model.programme;
        if programme.colonoscopy_for_symptoms {
            let test = &programme.tests[self.calendar.colonoscopy];
            let finding = Some(Finding::Cancer);
            self.counts
                .colonoscopy(test, reason, finding, age, self.weight);
        }
    }

    #[inline(always)]
    fn examination(&self, test: &'a Test, age: usize) -> Examination<'a> {
        Examination {
            test,
            serrated: self.model.accuracy[test.index].serrated.as_ref(),
            age,
            shortfall: self.uniform(Chance::Reach, age, test.index),
        }
    }

    /// Those who always attend, or never do, need no random number.
    #[inline(always)]
    fn happens(&self, probability: f64, chance: Chance, age: usize, test: usize) -> bool {
        probability >= 1.0 || (probability > 0.0 && self.uniform(chance, age, test) < probability)
    }

    #[inline(always)]
    fn uniform(&self, chance: Chance, age: usize, test: usize) -> f64 {
        self.stream.uniform(chance.address(age, test))
    }
}

/// A person's habits in their first programme.
#[inline(always)]
pub fn first_habits(person: Stream, calendar: &Calendar) -> Habits {
    let uniform = person.uniform(Chance::Recall.for_life());
    Habits::picked(uniform, &calendar.habit_groups)
}
