//! Who is invited to screening on a birthday, and who takes part.

use super::{Cycle, Fork, Next};
use crate::model::ledger::{Reason, Tally};
use crate::model::schedule::{Endoscopy, ON_CALENDAR, OnOffer};
use crate::model::transition::moment::Moment;
use crate::model::transition::person::{Person, Recall};
use crate::model::transition::states::State;
use crate::numeric::Scalar;

impl<S: Scalar> Cycle<'_, S> {
    /// The state in which someone begins the year at `age`.
    #[inline(always)]
    pub fn birthday(&self, age: usize, mut person: Person) -> State {
        let moment = match person.recall {
            Recall::Surveillance(visit) if usize::from(visit.due) == age => {
                Moment::SurveillanceInvitation
            }
            Recall::Surveillance(_) | Recall::Finished => Moment::Survival,
            Recall::Routine(ref mut routine) => {
                routine.delays = routine.delays.at(age);
                match self.resume_from(age, routine.resume.into()) {
                    Some(equivalent) => routine.resume = equivalent as u8,
                    None => person = Person::outside_programme(person.health),
                }
                self.invitation_if_due(age, 0, person)
            }
        };
        State { moment, person }
    }

    /// The age of resumption in its plainest form. None when nothing more need be known of someone.
    #[inline(always)]
    fn resume_from(&self, age: usize, resume: usize) -> Option<usize> {
        let equivalent = self.schedule.equivalent_resume(age, resume);
        if !self.keeps_history {
            equivalent
        } else if resume >= age {
            Some(resume)
        } else {
            equivalent.or(Some(ON_CALENDAR))
        }
    }

    /// Given someone's habits, each invitation is accepted independently of those before it.
    pub(super) fn invitation(&self, age: usize, turn: u8, person: Person, fork: &mut Fork<S>) {
        let Some(offer) = self.offer_in_turn(age, turn, person) else {
            return;
        };
        let test = &self.model.programme.tests[offer.test()];
        fork.count(Tally::Invitation(test.index as u8));

        let attends = test.attendance(person.habits, age);
        let mut attender = self.attending(person);
        if self.keeps_history
            && self.schedule.is_lasting(test.index, age)
            && let Recall::Routine(routine) = &mut attender.recall
        {
            routine.last_endoscopy = Some(Endoscopy {
                age: age as u8,
                test: test.index as u8,
            });
        }
        fork.branch(attends, Next::Now(Moment::Test(turn), attender));

        // Taking either of two tests that fall due together keeps someone up to date.
        let mut absentee = Person {
            up_to_date: person.up_to_date && turn > 0,
            ..person
        };
        let next = self.invitation_if_due(age, turn + 1, absentee);
        if test.reinvites
            && let Recall::Routine(routine) = &mut absentee.recall
        {
            routine.delays = routine.delays.after_missing(offer);
        }
        fork.branch(attends.complement(), Next::Now(next, absentee));
    }

    /// Someone with a positive result has the colonoscopy, or carries on as before.
    pub(super) fn referral(&self, person: Person, fork: &mut Fork<S>) {
        let attends = self.model.programme.follow_up;
        let follow_up = Moment::Colonoscopy(Reason::FollowUp);
        fork.branch(attends, Next::Now(follow_up, person));
        fork.branch(attends.complement(), Next::Now(Moment::Survival, person));
    }

    /// Someone who has come for a test that was due.
    pub(super) fn attending(&self, person: Person) -> Person {
        Person {
            up_to_date: self.counts_interval_cancers,
            ..person
        }
    }

    /// The test whose turn it is, for someone who has been invited to it.
    #[inline(always)]
    pub(super) fn offer_in_turn(&self, age: usize, turn: u8, person: Person) -> Option<OnOffer> {
        let Recall::Routine(routine) = person.recall else {
            return None;
        };
        let mut due = self.schedule.due(age, routine);
        // By the second turn the first test is no longer due, if a miss has put it off a year.
        if turn == 0 { due.next() } else { due.last() }
    }

    /// What follows a test that was negative.
    pub(super) fn after_turn(&self, age: usize, turn: u8, person: Person) -> Next {
        Next::Now(self.invitation_if_due(age, turn + 1, person), person)
    }

    /// Two tests can fall due together, and each then has a turn.
    #[inline(always)]
    fn invitation_if_due(&self, age: usize, turn: u8, person: Person) -> Moment {
        if let Recall::Routine(routine) = person.recall
            && self.schedule.due(age, routine).nth(turn.into()).is_some()
        {
            Moment::Invitation(turn)
        } else {
            Moment::Survival
        }
    }
}
