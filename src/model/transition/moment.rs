//! The steps of a year.

use crate::model::ledger::{Procedure, Reason};

/// The points in a year at which chance decides something. All but the last two fall on the
/// birthday.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Moment {
    /// On coming into a programme: this person's habits of attendance.
    Enrolment,
    /// Whether they accept a test. Two can fall due together, so each has a turn: 0 or 1.
    Invitation(u8),
    /// The result of the test whose turn this is.
    Test(u8),
    /// Whether they attend a surveillance visit.
    SurveillanceInvitation,
    /// Whether they have the colonoscopy that a positive result calls for.
    Referral,
    /// What a follow-up or surveillance colonoscopy finds.
    Colonoscopy(Reason),
    /// Whether they survive a colonoscopy.
    Recovery(Procedure),
    /// Whether they survive the year.
    Survival,
    /// How their disease moves on.
    Disease,
}

impl Moment {
    /// The number of places that [`Moment::order`] gives.
    pub const COUNT: usize = 11;

    /// Its place in the year. A moment must lead only to those with a later place. The individual
    /// engine also addresses its random numbers by this.
    #[inline(always)]
    pub fn order(self) -> usize {
        match self {
            Self::Enrolment => 0,
            // The first turn takes places 1 and 2, and the second 3 and 4.
            Self::Invitation(turn) => 1 + 2 * usize::from(turn),
            Self::Test(turn) => 2 + 2 * usize::from(turn),
            Self::SurveillanceInvitation => 5,
            Self::Referral => 6,
            Self::Colonoscopy(_) => 7,
            Self::Recovery(_) => 8,
            Self::Survival => 9,
            Self::Disease => 10,
        }
    }
}
