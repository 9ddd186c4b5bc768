//! All that the model remembers about someone.

use super::health::Health;
use crate::model::programme::Habits;
use crate::model::schedule::{Endoscopy, ON_CALENDAR};

/// People who are equal in all of this have the same future, and share one state in the graph.
/// Equality is derived, so a field that is added here tells states apart with no other change.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Person {
    pub health: Health,
    pub recall: Recall,
    pub habits: Habits,
    /// Attended the last test that was due, so that symptoms would make an interval cancer.
    pub up_to_date: bool,
}

impl Person {
    /// Someone who is not invited to anything. Forgetting their past keeps the states few.
    pub fn outside_programme(health: Health) -> Self {
        Self {
            health,
            recall: Recall::Finished,
            habits: Habits::NONE,
            up_to_date: false,
        }
    }
}

/// Someone's place in the programme.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Recall {
    /// Invited by the strategy, from the age `resume` on.
    Routine {
        resume: u8,
        /// Known only where another programme may follow this one.
        last_endoscopy: Option<Endoscopy>,
    },
    /// Waiting for a surveillance colonoscopy, and not invited to screening.
    Surveillance(Visit),
    /// Never invited again.
    Finished,
}

impl Recall {
    /// Invited at the strategy's own ages.
    pub const ON_CALENDAR: Self = Self::routine(ON_CALENDAR);

    /// Invited by the strategy, from this age on.
    pub const fn routine(resume: usize) -> Self {
        Self::Routine {
            resume: resume as u8,
            last_endoscopy: None,
        }
    }

    /// The surveillance visit that is set, if there is one.
    pub fn visit(self) -> Option<Visit> {
        match self {
            Self::Surveillance(visit) => Some(visit),
            _ => None,
        }
    }
}

/// A surveillance visit that has been set.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Visit {
    /// The age at which it falls.
    pub due: u8,
    /// The years of waiting for it. They are used again after a clear or a missed visit.
    pub interval: u8,
    pub in_a_row: InARow,
}

/// The latest run of like results at colonoscopy.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct InARow {
    /// High-risk findings, counted only as far as they change the interval.
    pub high_risk: u8,
    /// Clear surveillance visits.
    pub clear: u8,
}
