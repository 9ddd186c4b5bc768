//! One strategy, run over a life whose natural history is already known.
//!
//! The life runs to the end age, or to a diagnosis. Death from any cause is left to `aftermath`.

use super::calendar::Calendar;
use super::class::{FirstBirthdays, LesionClass, Test};
use super::counts::Counts;
use super::detection::{Chance, Examination, Seen, sample_sensitivity};
use super::history::{Lesion, first_symptoms, worst_cancer_at_birthday, worst_cancer_at_symptoms};
use super::inputs::{Adenomas, Model};
use crate::limits::AGES;
use crate::model::ledger::{Finding, Reason};
use crate::model::programme::Refusals;
use crate::model::schedule::ON_CALENDAR;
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
}

/// How a stretch of screening or surveillance ends.
enum Exit {
    /// The last test that was due has passed.
    NoMoreTests,
    /// Symptoms come before the next test that is due. They are an interval cancer if the person
    /// is `up_to_date`: if they attended the last.
    Symptoms { up_to_date: bool },
    /// A colonoscopy found a cancer.
    Diagnosed,
    /// These adenomas were taken out at this age.
    ToSurveillance { age: usize, found: Adenomas },
}

/// What a screening test other than colonoscopy leads to.
enum Verdict {
    Negative,
    /// The test removed what it found.
    Treated,
    /// With whatever the test itself removed.
    Referred(Adenomas),
}

/// What a person's remaining lesions add up to, so that most tests need not look at each.
#[derive(Clone, Copy)]
struct Outlook {
    first_birthdays: FirstBirthdays,
    /// The first year of age with symptoms.
    symptom_year: usize,
}

impl Outlook {
    #[inline(always)]
    fn of(lesions: &[Lesion]) -> Self {
        let mut outlook = Self {
            first_birthdays: FirstBirthdays::NEVER,
            symptom_year: NEVER,
        };
        for lesion in lesions {
            outlook.first_birthdays.include(&lesion.first_birthdays);
            outlook.symptom_year = outlook.symptom_year.min(lesion.symptom_year());
        }
        outlook
    }
}

impl Replay<'_> {
    /// Screening, then surveillance if an adenoma is found, then symptoms if a cancer is left.
    #[inline]
    pub fn run(&mut self) {
        let mut exit = self.screening();
        if let Exit::ToSurveillance { age, found } = exit {
            exit = self.surveillance(age, found);
        }
        if matches!(exit, Exit::Diagnosed) {
            return;
        }
        let year = Outlook::of(self.lesions).symptom_year;
        if year < self.model.programme.ages.end {
            self.diagnose_from_symptoms(year);
            if matches!(exit, Exit::Symptoms { up_to_date: true }) {
                self.counts.interval_cancer(year, self.weight);
            }
        }
    }

    /// Follows the strategy's invitations until a colonoscopy finds something.
    #[inline]
    fn screening(&mut self) -> Exit {
        let programme = &self.model.programme;
        let refusals = self.refusals();
        let mut outlook = Outlook::of(self.lesions);
        let mut last_attended = NEVER;
        let mut last_positive = NEVER;
        let mut up_to_date = false;

        let mut invitations = self.calendar.invitations(ON_CALENDAR).iter();
        while let Some(invitation) = invitations.next() {
            let age = invitation.age();
            if age > outlook.symptom_year {
                return Exit::Symptoms { up_to_date };
            }
            // After a positive result, nothing else is offered that year.
            if age == last_positive {
                continue;
            }

            let test = &programme.tests[invitation.test()];
            let attends = self.invite(test, refusals, age);
            // Taking either of two tests that fall due together keeps someone up to date.
            up_to_date = attends || age == last_attended;
            if !attends {
                continue;
            }
            last_attended = age;

            if test.kind == TestKind::Colonoscopy {
                let seen = self.colonoscopy(test, Reason::Screening, age);
                match exit_after(seen, age) {
                    Some(exit) => return exit,
                    None => continue,
                }
            }

            let verdict = self.screening_test(test, age, &outlook);
            if !matches!(verdict, Verdict::Negative) {
                last_positive = age;
                outlook = Outlook::of(self.lesions);
            }
            if let Verdict::Referred(removed) = verdict
                && let Some(seen) = self.follow_up(test, age, removed)
            {
                if let Some(exit) = exit_after(seen, age) {
                    return exit;
                }
                if programme.resume_after > 0 {
                    invitations = self.calendar.invitations(programme.resume_age(age)).iter();
                }
            }
        }
        Exit::NoMoreTests
    }

    /// Surveillance is for life: through the stop age, and beyond it until a colonoscopy is clear.
    /// A missed visit is offered again after the same interval.
    #[inline]
    fn surveillance(&mut self, mut age: usize, mut latest: Adenomas) -> Exit {
        let programme = &self.model.programme;
        let test = &programme.tests[self.calendar.colonoscopy];
        let mut earlier = Adenomas::default();
        let mut up_to_date = true;
        loop {
            age += self.model.surveillance.interval(latest, earlier);
            let is_discharged = age > programme.surveillance_stop_age && latest.is_empty();
            if age >= programme.ages.end || is_discharged {
                return Exit::NoMoreTests;
            }
            let has_had_symptoms = |lesion: &Lesion| lesion.symptom_year() < age;
            if self.lesions.iter().any(has_had_symptoms) {
                return Exit::Symptoms { up_to_date };
            }

            self.counts.invitation(test, age, self.weight);
            up_to_date = self.happens(programme.surveillance, Chance::Recall, age, ANY_TEST);
            if up_to_date {
                let seen = self.colonoscopy(test, Reason::Surveillance, age);
                if seen.cancer {
                    return Exit::Diagnosed;
                }
                earlier = latest;
                latest = seen.adenomas;
            }
        }
    }

    /// The tests that this person never takes. It is drawn once, at an age that no test has.
    #[inline(always)]
    fn refusals(&self) -> Refusals {
        let uniform = self.uniform(Chance::Recall, AGES, ANY_TEST);
        self.calendar.refusals(uniform)
    }

    /// Whether they accept.
    #[inline(always)]
    fn invite(&mut self, test: &Test, refusals: Refusals, age: usize) -> bool {
        self.counts.invitation(test, age, self.weight);
        let attendance = test.attendance(refusals, age);
        self.happens(attendance, Chance::Attendance, age, test.index)
    }

    /// Any test but a colonoscopy.
    #[inline(always)]
    fn screening_test(&mut self, test: &Test, age: usize, outlook: &Outlook) -> Verdict {
        self.counts.screening_test(test, age, self.weight);
        let uniform = self.uniform(Chance::Result, age, test.index);
        let is_false_alarm = uniform < 1.0 - test.specificity;
        let worst = outlook.first_birthdays.class_at(age);
        let is_positive = match (test.kind, worst) {
            (TestKind::Sample, None) => is_false_alarm,
            (TestKind::Sample, Some(worst)) => uniform < self.sample_sensitivity(test, worst, age),
            _ if test.removes_adenomas => {
                return self.removing_sigmoidoscopy(test, age, is_false_alarm);
            }
            _ => is_false_alarm || self.examination(test, age).sees_any(self.lesions),
        };
        if !is_positive {
            return Verdict::Negative;
        }
        if worst.is_none() {
            self.counts.false_positive(age, self.weight);
        }
        Verdict::Referred(Adenomas::default())
    }

    #[inline(always)]
    fn sample_sensitivity(&self, test: &Test, worst: LesionClass, age: usize) -> f64 {
        if self.model.same_at_every_site[test.index] {
            test.sensitivity[0][worst]
        } else {
            sample_sensitivity(test, self.lesions, worst, age)
        }
    }

    /// It takes out the adenomas that it sees, and refers only high-risk findings and cancer. A
    /// cancer is left for the colonoscopy to diagnose.
    fn removing_sigmoidoscopy(&mut self, test: &Test, age: usize, is_false_alarm: bool) -> Verdict {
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
    fn colonoscopy(&mut self, test: &Test, reason: Reason, age: usize) -> Seen {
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
    fn examination<'t>(&self, test: &'t Test, age: usize) -> Examination<'t> {
        Examination {
            test,
            age,
            shortfall: self.uniform(Chance::Reach, age, test.index),
        }
    }

    /// Full participation, the usual case in this model, needs no random number.
    #[inline(always)]
    fn happens(&self, probability: f64, chance: Chance, age: usize, test: usize) -> bool {
        probability >= 1.0 || self.uniform(chance, age, test) < probability
    }

    #[inline(always)]
    fn uniform(&self, chance: Chance, age: usize, test: usize) -> f64 {
        self.stream.uniform(chance.address(age, test))
    }
}

/// Where a colonoscopy at `age` takes someone who is being screened. None if it is clear.
#[inline(always)]
fn exit_after(seen: Seen, age: usize) -> Option<Exit> {
    let found = seen.adenomas;
    if seen.cancer {
        Some(Exit::Diagnosed)
    } else if found.is_empty() {
        None
    } else {
        Some(Exit::ToSurveillance { age, found })
    }
}
