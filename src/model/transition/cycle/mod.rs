//! The yearly cycle, as the chances that face one person at each moment of it.

mod disease;
mod screening;

use super::inputs::Model;
use super::person::{Moment, Person};
use crate::model::ledger::Tally;
use crate::model::schedule::Schedule;
use crate::numeric::Scalar;

#[derive(Debug, Clone, Copy)]
pub enum Next {
    /// A later moment of the same year.
    Now(Moment, Person),
    /// The next birthday.
    Birthday(Person),
    Dead,
}

/// The branches from one moment. Counts made before the first branch hold for everyone; the rest belong to the
/// branch before them.
pub struct Fork<S> {
    pub counts: Vec<(Tally, f64)>,
    /// Each with the place in `counts` where its own begin.
    pub branches: Vec<(S, Next, usize)>,
}

impl<S> Fork<S> {
    #[inline(always)]
    fn branch(&mut self, chance: S, next: Next) -> &mut Self {
        self.branches.push((chance, next, self.counts.len()));
        self
    }

    #[inline(always)]
    fn count(&mut self, tally: Tally) -> &mut Self {
        self.count_part(tally, 1.0)
    }

    #[inline(always)]
    fn count_part(&mut self, tally: Tally, amount: f64) -> &mut Self {
        self.counts.push((tally, amount));
        self
    }
}

pub struct Cycle<'a, S> {
    pub model: &'a Model<S>,
    pub schedule: &'a Schedule,
    /// Telling interval cancers apart doubles the states, and changes no other result.
    pub counts_interval_cancers: bool,
}

impl<S: Scalar> Cycle<'_, S> {
    /// Fills `fork` with what can happen. Its chances sum to one.
    pub fn describe(&self, age: usize, moment: Moment, person: Person, fork: &mut Fork<S>) {
        fork.counts.clear();
        fork.branches.clear();
        match moment {
            Moment::Enrolment => self.enrolment(age, person, fork),
            Moment::Invitation(turn) => self.invitation(age, turn, person, fork),
            Moment::Test(turn) => self.test(age, turn, person, fork),
            Moment::SurveillanceInvitation => self.surveillance_invitation(age, person, fork),
            Moment::Referral => self.referral(person, fork),
            Moment::Colonoscopy(reason) => {
                self.colonoscopy(age, reason, self.schedule.scope, person, fork)
            }
            Moment::Recovery(procedure) => self.recovery(age, procedure, person, fork),
            Moment::Survival => self.survival(age, person, fork),
            Moment::Disease => self.disease(age, person, fork),
        }
    }
}
