//! The birthday: invitations, tests, colonoscopy and its risk.

use super::{Cycle, Fork, Next};
use crate::model::ledger::{Cause, Finding, Procedure, Reason, Tally};
use crate::model::programme::RefusalGroup;
use crate::model::transition::health::Health;
use crate::model::transition::lesion::{AdenomaRisk, Lesion};
use crate::model::transition::moment::Moment;
use crate::model::transition::person::{Person, Recall};
use crate::model::transition::states::State;
use crate::numeric::Scalar;
use crate::study::spec::TestKind;

impl<S: Scalar> Cycle<'_, S> {
    /// The first moment of someone's year.
    pub fn birthday(&self, age: usize, person: Person) -> State {
        let (moment, person) = match person.recall {
            Recall::Surveillance { due, .. } if usize::from(due) == age => {
                (Moment::SurveillanceInvitation, person)
            }
            Recall::Routine { resume } => match self.schedule.equivalent_resume(age, resume.into())
            {
                Some(resume) => self.turn(
                    age,
                    0,
                    Person {
                        recall: Recall::Routine {
                            resume: resume as u8,
                        },
                        ..person
                    },
                ),
                None => (Moment::Survival, Person::outside_programme(person.health)),
            },
            _ => (Moment::Survival, person),
        };
        State { moment, person }
    }

    fn due(&self, age: usize, turn: u8, person: Person) -> Option<usize> {
        let Recall::Routine { resume } = person.recall else {
            return None;
        };
        self.schedule.due(age, resume.into()).nth(turn.into())
    }

    fn turn(&self, age: usize, turn: u8, person: Person) -> (Moment, Person) {
        (
            self.due(age, turn, person)
                .map_or(Moment::Survival, |_| Moment::Invitation(turn)),
            person,
        )
    }

    fn after_turn(&self, age: usize, turn: u8, person: Person) -> Next {
        let (moment, person) = self.turn(age, turn + 1, person);
        Next::Now(moment, person)
    }

    fn attending(&self, person: Person) -> Person {
        Person {
            up_to_date: self.counts_interval_cancers,
            ..person
        }
    }

    pub(super) fn enrolment(&self, age: usize, person: Person, fork: &mut Fork<S>) {
        for RefusalGroup { share, refusals } in self.model.programme.refusal_groups(self.schedule) {
            let State { moment, person } = self.birthday(
                age,
                Person {
                    recall: Recall::Routine { resume: 0 },
                    refusals,
                    ..person
                },
            );
            fork.branch(share, Next::Now(moment, person));
        }
    }

    pub(super) fn invitation(&self, age: usize, turn: u8, person: Person, fork: &mut Fork<S>) {
        let Some(test) = self.due(age, turn, person) else {
            return;
        };
        let attends = self.model.programme.tests[test].attendance(person.refusals, age);
        let absent = Person {
            up_to_date: person.up_to_date && turn > 0,
            ..person
        };
        fork.count(Tally::Invitation(test as u8));
        fork.branch(
            attends,
            Next::Now(Moment::Test(turn), self.attending(person)),
        );
        fork.branch(attends.complement(), self.after_turn(age, turn, absent));
    }

    /// The chance of a positive result.
    fn positive(&self, test: usize, health: Health) -> S {
        let test = &self.model.programme.tests[test];
        health
            .lesion()
            .map_or(test.specificity.complement(), |Lesion { class, site }| {
                test.sensitivity[usize::from(site)][class] * test.reach[usize::from(site)]
            })
    }

    pub(super) fn test(&self, age: usize, turn: u8, person: Person, fork: &mut Fork<S>) {
        let Some(index) = self.due(age, turn, person) else {
            return;
        };
        let test = &self.model.programme.tests[index];
        if test.kind == TestKind::Colonoscopy {
            return self.colonoscopy(age, Reason::Screening, index, person, fork);
        }
        fork.count(Tally::Exam(index as u8, Reason::Screening));
        let mut survives = S::one();
        if test.kind == TestKind::Sigmoidoscopy {
            let fatal = self
                .model
                .programme
                .fatal_risk(Procedure::Sigmoidoscopy, age);
            fork.count(Tally::Procedure(Procedure::Sigmoidoscopy));
            fork.branch(fatal, Next::Dead);
            fork.count(Tally::Death(Cause::Screening));
            survives = fatal.complement();
        }
        let positive = self.positive(index, person.health);
        let finding = person.health.finding();
        let removes = test.removes_adenomas && finding != Finding::Cancer;
        let refers = !removes || finding == Finding::High;
        let after = if removes {
            self.after_removal(age, Reason::Screening, finding, person)
        } else {
            person
        };
        fork.branch(
            survives * positive,
            Next::Now(
                if refers {
                    Moment::Referral
                } else {
                    Moment::Survival
                },
                after,
            ),
        );
        if removes {
            fork.count(Tally::Removal(Reason::Screening, finding));
        }
        if refers {
            fork.count(Tally::Referral(index as u8));
        }
        if finding == Finding::None {
            fork.count(Tally::FalsePositive);
        }
        fork.branch(
            survives * positive.complement(),
            self.after_turn(age, turn, person),
        );
    }

    pub(super) fn referral(&self, person: Person, fork: &mut Fork<S>) {
        let attends = self.model.programme.follow_up;
        fork.branch(
            attends,
            Next::Now(Moment::Colonoscopy(Reason::FollowUp), person),
        );
        fork.branch(attends.complement(), Next::Now(Moment::Survival, person));
    }

    pub(super) fn surveillance_invitation(&self, age: usize, person: Person, fork: &mut Fork<S>) {
        let attends = self.model.programme.surveillance;
        let recall = match person.recall {
            Recall::Surveillance {
                interval,
                highs,
                clears,
                ..
            } if self.model.surveillance.reinvite => {
                self.recall_in(age, interval.into(), highs, clears)
            }
            _ => None,
        };
        let recall = recall.unwrap_or(Recall::Routine { resume: 0 });
        fork.count(Tally::Invitation(self.schedule.scope as u8));
        fork.branch(
            attends,
            Next::Now(
                Moment::Colonoscopy(Reason::Surveillance),
                self.attending(person),
            ),
        );
        fork.branch(
            attends.complement(),
            Next::Now(
                Moment::Survival,
                Person {
                    recall,
                    up_to_date: false,
                    ..person
                },
            ),
        );
    }

    pub(super) fn colonoscopy(
        &self,
        age: usize,
        reason: Reason,
        test: usize,
        person: Person,
        fork: &mut Fork<S>,
    ) {
        let positive = self.positive(test, person.health);
        let finding = person.health.finding();
        fork.count(Tally::Exam(test as u8, reason));
        if let Health::Cancer { stage, site } = person.health {
            let patient = Person::outside_programme(Health::InCare { stage, year: 0 });
            let route = if reason == Reason::FollowUp {
                Reason::Screening
            } else {
                reason
            };
            fork.branch(
                positive,
                Next::Now(Moment::Recovery(Procedure::Colonoscopy), patient),
            );
            fork.count(Tally::Case(route, stage));
            fork.count(Tally::CaseAt(site));
        } else {
            let after = self.after_removal(age, reason, finding, person);
            fork.branch(
                positive,
                Next::Now(Moment::Recovery(Procedure::Polypectomy), after),
            );
        }
        fork.count(Tally::Removal(reason, finding));
        if finding == Finding::None {
            fork.count(Tally::FalsePositive);
        }
        let clear = self.after_removal(age, reason, Finding::None, person);
        fork.branch(
            positive.complement(),
            Next::Now(Moment::Recovery(Procedure::Colonoscopy), clear),
        );
    }

    pub(super) fn recovery(
        &self,
        age: usize,
        procedure: Procedure,
        person: Person,
        fork: &mut Fork<S>,
    ) {
        let fatal = self.model.programme.fatal_risk(procedure, age);
        fork.count(Tally::Procedure(procedure));
        fork.branch(fatal, Next::Dead);
        fork.count(Tally::Death(Cause::Screening));
        fork.branch(fatal.complement(), Next::Now(Moment::Survival, person));
    }

    /// Someone after an endoscopy that took out `finding`, which is not a cancer.
    fn after_removal(
        &self,
        age: usize,
        reason: Reason,
        finding: Finding,
        person: Person,
    ) -> Person {
        let risk = person.health.adenoma().unwrap_or(AdenomaRisk::Low);
        let health = match (finding, &self.model.new_adenoma[risk]) {
            (Finding::None, _) => person.health,
            (_, Some(_)) => Health::Resected { risk, years: 0 },
            (_, None) => Health::Clear,
        };
        Person {
            health,
            recall: self.recall_after(age, reason, finding, person.recall),
            ..person
        }
    }

    fn recall_after(&self, age: usize, reason: Reason, finding: Finding, before: Recall) -> Recall {
        let rules = &self.model.surveillance;
        let watched = match (finding, before) {
            (Finding::High, _) => {
                let highs = if let Recall::Surveillance { highs, .. } = before {
                    highs
                } else {
                    0
                };
                let next = (highs + 1).min(rules.after_high.len() as u8 - 1);
                self.recall_in(age, rules.after_high[usize::from(highs)], next, 0)
            }
            (Finding::Low, _) if rules.after_low > 0 => self.recall_in(age, rules.after_low, 0, 0),
            // The colonoscopy that completes a sigmoidoscopy is no surveillance visit.
            (_, Recall::Surveillance { .. }) if reason == Reason::FollowUp => Some(before),
            (
                _,
                Recall::Surveillance {
                    interval, clears, ..
                },
            ) if usize::from(clears) + 1 < rules.clear_visits => {
                self.recall_in(age, interval.into(), 0, clears + 1)
            }
            _ => None,
        };
        watched.unwrap_or(match reason {
            Reason::Screening => before,
            _ => Recall::Routine {
                resume: self.model.programme.resume_age(age) as u8,
            },
        })
    }

    fn recall_in(&self, age: usize, interval: usize, highs: u8, clears: u8) -> Option<Recall> {
        let due = age + interval;
        (interval > 0 && due <= self.model.programme.surveillance_stop_age).then_some(
            Recall::Surveillance {
                due: due as u8,
                interval: interval as u8,
                highs,
                clears,
            },
        )
    }
}
