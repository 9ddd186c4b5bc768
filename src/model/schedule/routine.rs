//! The part of someone's past that decides when they are invited to screening.

use super::delays::Delays;

/// The age of resumption of someone who keeps to the strategy's own calendar.
///
/// After a clear colonoscopy, invitations may pause until some age, and intervals then count from
/// there. The models call that age `resume`.
pub const ON_CALENDAR: usize = 0;

/// A screening endoscopy or scan that led to no further colonoscopy.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Endoscopy {
    pub age: u8,
    /// Its place among the study's tests.
    pub test: u8,
}

/// What the invitations of someone in screening depend on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Routine {
    /// The age from which they are invited.
    pub resume: u8,
    /// From the tests that they missed, and were invited to again.
    pub delays: Delays,
    /// It matters only where another programme may follow this one.
    pub last_endoscopy: Option<Endoscopy>,
}

impl Routine {
    /// Of someone who has never been invited.
    pub const NEW: Self = Self::from_age(ON_CALENDAR);

    /// Invited from this age on.
    pub const fn from_age(resume: usize) -> Self {
        Self {
            resume: resume as u8,
            delays: Delays::NONE,
            last_endoscopy: None,
        }
    }

    /// After a follow-up colonoscopy that leads to no surveillance. Intervals count anew from the
    /// end of a pause. Without one, they still count from the last test that was taken.
    #[inline(always)]
    pub fn after_follow_up(self, resume: usize) -> Self {
        let mut routine = Self::from_age(resume);
        if resume == ON_CALENDAR {
            routine.delays = self.delays;
        }
        routine
    }
}
