//! The yearly cycle, as the chances that face one person at each moment of it.
//!
//! People come into a programme by `enrolment`. On each birthday come `invitation`, `examination`
//! and `surveillance`. Then comes `survival` through the year, and last the course of `disease`
//! among the survivors.
//!
//! A chance may be a stand-in that is being recorded for the PSA, so nothing here may branch on its
//! value: whole numbers and choices shape the cycle, and chances only flow through it.

mod disease;
mod enrolment;
mod examination;
mod fork;
mod invitation;
mod surveillance;
mod survival;

pub use fork::{Fork, Next};

use super::inputs::Model;
use super::moment::Moment;
use super::person::Person;
use crate::model::schedule::{Handover, Schedule};
use crate::numeric::Scalar;

/// A year under one strategy.
pub struct Cycle<'a, S> {
    pub model: &'a Model<S>,
    pub schedule: &'a Schedule,
    /// Telling interval cancers apart doubles the states, and changes no other result.
    pub counts_interval_cancers: bool,
    /// Whether another programme may follow, so that people's history must be kept for it.
    pub keeps_history: bool,
    /// The programme that people come from, if there is one.
    pub predecessor: Option<Predecessor<'a, S>>,
}

/// An earlier programme, and the switch from it.
pub struct Predecessor<'a, S> {
    pub model: &'a Model<S>,
    pub handover: &'a Handover,
}

impl<'a, S: Scalar> Cycle<'a, S> {
    /// For a cohort that has one strategy for life. It does not count interval cancers.
    pub fn new(model: &'a Model<S>, schedule: &'a Schedule) -> Self {
        Self {
            model,
            schedule,
            counts_interval_cancers: false,
            keeps_history: false,
            predecessor: None,
        }
    }

    /// Fills `fork` with what can happen. Its chances sum to one.
    pub fn describe(&self, age: usize, moment: Moment, person: Person, fork: &mut Fork<S>) {
        fork.clear();
        match moment {
            Moment::Enrolment => self.enrolment(age, person, fork),
            Moment::Invitation(turn) => self.invitation(age, turn, person, fork),
            Moment::Test(turn) => self.test(age, turn, person, fork),
            Moment::SurveillanceInvitation => self.surveillance_invitation(age, person, fork),
            Moment::Referral => self.referral(person, fork),
            Moment::Colonoscopy(reason) => {
                let test = &self.model.programme.tests[self.schedule.colonoscopy];
                self.colonoscopy(age, reason, test, person, fork);
            }
            Moment::Recovery(procedure) => self.recovery(age, procedure, person, fork),
            Moment::Survival => self.survival(age, person, fork),
            Moment::Disease => self.disease(age, person, fork),
        }
    }
}
