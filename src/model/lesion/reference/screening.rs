//! One person's tests and symptoms, year by year.

use super::addresses::{SCREENING, TAKES_PART, TAKES_TEST, TENDENCY, WILLINGNESS};
use super::record::Record;
use super::sample::Sample;
use crate::limits::TESTS;
use crate::model::ledger::{Finding, Procedure, Reason, Tally};
use crate::model::lesion::class::{LesionClass, Test};
use crate::model::lesion::detection::{Examination, Seen};
use crate::model::lesion::history::{
    Lesion, first_symptoms, worst_cancer_at_birthday, worst_cancer_at_symptoms,
};
use crate::model::lesion::inputs::{Adenomas, Model};
use crate::model::schedule::{ON_CALENDAR, Routine, Schedule};
use crate::numeric::random::Stream;
use crate::study::spec::TestKind;

/// What takes someone out of the programme before they die of other causes.
pub enum End {
    Diagnosed(Diagnosis),
    /// By a colonoscopy, on this birthday.
    Killed {
        age: usize,
    },
}

/// A cancer as it is found.
pub struct Diagnosis {
    /// The exact age.
    pub at: f64,
    pub stage: u8,
    /// The year of age in which symptoms came or would have come.
    pub symptom_year: usize,
}

/// Someone's next surveillance visit, and the findings that it was set by.
#[derive(Clone, Copy)]
struct Visit {
    due: usize,
    latest: Adenomas,
    earlier: Adenomas,
}

/// A colonoscopy that someone comes for.
struct Appointment<'a> {
    test: &'a Test,
    reason: Reason,
    /// What the sigmoidoscopy before it took out.
    removed: Adenomas,
}

/// A screening test that is not negative.
struct Positive {
    is_referred: bool,
    removed: Adenomas,
}

/// One person's way through the programme.
pub struct Screening<'a> {
    model: &'a Model,
    schedule: &'a Schedule,
    /// Those that have not been removed.
    lesions: Vec<Lesion>,
    person: Stream,
    /// How many random numbers have been read in order.
    draws: usize,
    /// The age from which they are invited to screening.
    resume: usize,
    /// By test: the birthday after its last miss, if that is followed by another invitation.
    reinvited_at: [usize; TESTS],
    /// None until an adenoma is found.
    surveillance: Option<Visit>,
    record: &'a mut Record,
}

impl<'a> Screening<'a> {
    /// At the start age, with every lesion that this person would get.
    pub fn new(
        model: &'a Model,
        schedule: &'a Schedule,
        lesions: Vec<Lesion>,
        person: Stream,
        record: &'a mut Record,
    ) -> Self {
        Self {
            model,
            schedule,
            lesions,
            person,
            draws: 0,
            resume: ON_CALENDAR,
            reinvited_at: [0; TESTS],
            surveillance: None,
            record,
        }
    }

    /// None if the person gets to the end age, or to the exact age `other_death`, undiagnosed.
    pub fn run(mut self, other_death: f64) -> Option<End> {
        for age in self.model.programme.ages.clone() {
            if age as f64 >= other_death {
                break;
            }
            let appointment = match self.surveillance {
                Some(visit) => self.invite_to_surveillance(age, visit),
                None => self.invite_to_screening(age),
            };
            if let Some(appointment) = appointment
                && let Some(end) = self.colonoscopy(age, appointment)
            {
                return Some(end);
            }

            let mid_year = age as f64 + 0.5;
            let has_symptoms = |lesion: &Lesion| lesion.symptom_year() == age;
            if mid_year < other_death && self.lesions.iter().any(has_symptoms) {
                return self.diagnose_from_symptoms(age);
            }
        }
        None
    }

    fn invite_to_surveillance(&mut self, age: usize, visit: Visit) -> Option<Appointment<'a>> {
        let programme = &self.model.programme;
        let is_discharged = age > programme.surveillance_stop_age && visit.latest.is_empty();
        if visit.due != age || is_discharged {
            return None;
        }
        // This stands if the visit is missed.
        self.set_visit(age, visit.latest, visit.earlier);
        self.call_back(programme.surveillance, Reason::Surveillance)
    }

    fn invite_to_screening(&mut self, age: usize) -> Option<Appointment<'a>> {
        let programme = &self.model.programme;
        let mut appointment = None;
        for offer in self.schedule.on_offer(age, self.resume) {
            let index = offer.test();
            let test = &programme.tests[index];
            if !self.is_due(index, age) {
                continue;
            }
            if !self.attends(test, age) {
                if test.reinvites {
                    self.reinvited_at[index] = age + 1;
                }
                continue;
            }
            if test.kind == TestKind::Colonoscopy {
                appointment = Some(Appointment {
                    test,
                    reason: Reason::Screening,
                    removed: Adenomas::default(),
                });
            } else if let Some(positive) = self.take_screening_test(test, age) {
                if !positive.is_referred {
                    return None;
                }
                self.record.count(Tally::Referral(index as u8), age);
                let mut follow_up = self.call_back(programme.follow_up, Reason::FollowUp)?;
                follow_up.removed = positive.removed;
                return Some(follow_up);
            }
        }
        appointment
    }

    /// A test's intervals count from the last re-invitation, without the fast engine's delays.
    fn is_due(&self, test: usize, age: usize) -> bool {
        let from = Routine::from_age(self.resume.max(self.reinvited_at[test]));
        let mut due = self.schedule.due(age, from);
        due.any(|offer| offer.test() == test)
    }

    fn attends(&mut self, test: &Test, age: usize) -> bool {
        let takes_part = self.person.uniform(TAKES_PART) >= self.model.programme.never;
        let takes_this_test = self.person.uniform(TAKES_TEST + test.index) >= test.never;
        if !takes_part || !takes_this_test {
            return false;
        }
        let uptake = test.uptake[age];
        let willingness = self.person.uniform(WILLINGNESS);
        let never_comes = willingness < test.attendance_correlation * (1.0 - uptake);
        let always_comes = 1.0 - willingness < test.attendance_correlation * uptake;
        always_comes || (!never_comes && self.next_uniform() < uptake)
    }

    /// Offers a follow-up or surveillance colonoscopy, which is taken with the chance `attendance`.
    fn call_back(&mut self, attendance: f64, reason: Reason) -> Option<Appointment<'a>> {
        let test = &self.model.programme.tests[self.schedule.colonoscopy];
        let attends = self.next_uniform() < attendance;
        attends.then_some(Appointment {
            test,
            reason,
            removed: Adenomas::default(),
        })
    }

    /// Any test but a colonoscopy. None if it is negative.
    fn take_screening_test(&mut self, test: &Test, age: usize) -> Option<Positive> {
        let exam = Tally::Exam(test.index as u8, Reason::Screening);
        self.record.count(exam, age);
        let uniform = self.next_uniform();
        let is_false_alarm = uniform > test.specificity;
        if test.removes_adenomas {
            return self.remove_at_sigmoidoscopy(test, age, is_false_alarm);
        }
        let is_positive = if test.kind == TestKind::Sample {
            let sample = Sample {
                model: self.model,
                test,
                cut_off: self.schedule.cut_off(test.index, age),
                age,
            };
            sample.is_positive(&self.lesions, self.person.uniform(TENDENCY), uniform)
        } else {
            let examination = self.examination(test, age);
            let is_seen = |lesion| examination.sees(lesion).is_some();
            is_false_alarm || self.lesions.iter().any(is_seen)
        };
        is_positive.then_some(Positive {
            is_referred: true,
            removed: Adenomas::default(),
        })
    }

    fn remove_at_sigmoidoscopy(
        &mut self,
        test: &Test,
        age: usize,
        is_false_alarm: bool,
    ) -> Option<Positive> {
        let mut seen = self.remove_adenomas(test, age);
        let is_referred = seen.cancer || seen.adenomas.is_high_risk();
        seen.cancer = false;
        let finding = seen.finding(is_false_alarm);
        if let Some(finding) = finding {
            let removal = Tally::Removal(Reason::Screening, finding);
            self.record.count(removal, age);
        }
        (is_referred || finding.is_some()).then_some(Positive {
            is_referred,
            removed: seen.adenomas,
        })
    }

    /// None if the person lives on, undiagnosed.
    fn colonoscopy(&mut self, age: usize, appointment: Appointment) -> Option<End> {
        let Appointment { test, reason, .. } = appointment;
        let mut seen = self.remove_adenomas(test, age);
        let is_false_alarm = self.next_uniform() > test.specificity;
        let procedure = self.count_colonoscopy(test, reason, seen.finding(is_false_alarm), age);
        if self.next_uniform() < self.model.programme.fatal_risk(procedure, age) {
            return Some(End::Killed { age });
        }
        if seen.cancer {
            return self.diagnose_at_colonoscopy(age, reason);
        }

        seen.adenomas = seen.adenomas.together_with(appointment.removed);
        match self.surveillance {
            Some(visit) => self.set_visit(age, seen.adenomas, visit.latest),
            None if !seen.adenomas.is_empty() => {
                self.set_visit(age, seen.adenomas, Adenomas::default());
            }
            None if reason == Reason::FollowUp => {
                self.resume = self.model.programme.resume_age(age);
            }
            None => {}
        }
        None
    }

    /// Looks at every lesion, without the fast engine's reliance on their order.
    fn remove_adenomas(&mut self, test: &Test, age: usize) -> Seen {
        let examination = self.examination(test, age);
        let mut seen = Seen::default();
        for lesion in std::mem::take(&mut self.lesions) {
            match examination.sees(&lesion) {
                None => self.lesions.push(lesion),
                Some(LesionClass::Cancer) => {
                    seen.cancer = true;
                    self.lesions.push(lesion);
                }
                Some(class) => seen.adenomas.add(class),
            }
        }
        seen
    }

    /// Gives the procedure whose risks it carries.
    fn count_colonoscopy(
        &mut self,
        test: &Test,
        reason: Reason,
        finding: Option<Finding>,
        age: usize,
    ) -> Procedure {
        let mut procedure = Procedure::Colonoscopy;
        if let Some(finding) = finding {
            procedure = Procedure::Polypectomy;
            self.record.count(Tally::Removal(reason, finding), age);
        }
        self.record
            .count(Tally::Exam(test.index as u8, reason), age);
        self.record.count(Tally::Procedure(procedure), age);
        procedure
    }

    fn diagnose_at_colonoscopy(&mut self, age: usize, reason: Reason) -> Option<End> {
        let stage = worst_cancer_at_birthday(&self.lesions, age)?.stage;
        self.record.count(Tally::Case(reason.route(), stage), age);
        Some(End::Diagnosed(Diagnosis {
            at: age as f64,
            stage,
            symptom_year: first_symptoms(&self.lesions)?.symptom_year(),
        }))
    }

    fn diagnose_from_symptoms(&mut self, age: usize) -> Option<End> {
        let programme = &self.model.programme;
        let stage = worst_cancer_at_symptoms(&self.lesions, age)?.stage;
        self.record.count(Tally::Case(Reason::Symptoms, stage), age);
        if programme.colonoscopy_for_symptoms {
            let test = &programme.tests[self.schedule.colonoscopy];
            self.count_colonoscopy(test, Reason::Symptoms, Some(Finding::Cancer), age);
        }
        Some(End::Diagnosed(Diagnosis {
            at: age as f64 + 0.5,
            stage,
            symptom_year: age,
        }))
    }

    fn set_visit(&mut self, age: usize, latest: Adenomas, earlier: Adenomas) {
        self.surveillance = Some(Visit {
            due: age + self.model.surveillance.interval(latest, earlier),
            latest,
            earlier,
        });
    }

    fn examination(&mut self, test: &Test, age: usize) -> Examination<'a> {
        Examination {
            test: &self.model.programme.tests[test.index],
            serrated: self.model.accuracy[test.index].serrated.as_ref(),
            age,
            shortfall: self.next_uniform(),
        }
    }

    fn next_uniform(&mut self) -> f64 {
        self.draws += 1;
        self.person.child(SCREENING).uniform(self.draws)
    }
}
