//! All that the model remembers about someone.

use super::health::Health;
use crate::model::programme::Habits;
use crate::model::schedule::Routine;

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
    /// Invited by the strategy.
    Routine(Routine),
    /// Waiting for a surveillance colonoscopy, and not invited to screening.
    Surveillance(Visit),
    /// Never invited again.
    Finished,
}

impl Recall {
    /// Invited at the strategy's own ages.
    pub const ON_CALENDAR: Self = Self::Routine(Routine::NEW);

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
