//! Who is invited to screening on a birthday, and who takes part.

use super::{Cycle, Fork, Next};
use crate::model::ledger::{Reason, Tally};
use crate::model::schedule::{Endoscopy, ON_CALENDAR};
use crate::model::transition::inputs::Test;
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
            Recall::Routine { ref mut resume, .. } => {
                match self.resume_from(age, usize::from(*resume)) {
                    Some(equivalent) => *resume = equivalent as u8,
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
        let Some(test) = self.test_due(age, turn, person) else {
            return;
        };
        fork.count(Tally::Invitation(test.index as u8));

        let attends = test.attendance(person.habits, age);
        let mut attender = self.attending(person);
        if self.keeps_history
            && self.schedule.is_lasting(test.index, age)
            && let Recall::Routine { last_endoscopy, .. } = &mut attender.recall
        {
            *last_endoscopy = Some(Endoscopy {
                age: age as u8,
                test: test.index as u8,
            });
        }
        fork.branch(attends, Next::Now(Moment::Test(turn), attender));

        // Taking either of two tests that fall due together keeps someone up to date.
        let absentee = Person {
            up_to_date: person.up_to_date && turn > 0,
            ..person
        };
        fork.branch(attends.complement(), self.after_turn(age, turn, absentee));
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

    /// The first or second of the tests that fall due for this person at this age.
    #[inline(always)]
    pub(super) fn test_due(&self, age: usize, turn: u8, person: Person) -> Option<&Test<S>> {
        let Recall::Routine { resume, .. } = person.recall else {
            return None;
        };
        let test = self.schedule.due(age, resume.into()).nth(turn.into())?;
        Some(&self.model.programme.tests[test])
    }

    /// What follows a test that was missed or negative.
    pub(super) fn after_turn(&self, age: usize, turn: u8, person: Person) -> Next {
        Next::Now(self.invitation_if_due(age, turn + 1, person), person)
    }

    #[inline(always)]
    fn invitation_if_due(&self, age: usize, turn: u8, person: Person) -> Moment {
        match self.test_due(age, turn, person) {
            Some(_) => Moment::Invitation(turn),
            None => Moment::Survival,
        }
    }
}
