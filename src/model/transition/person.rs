//! All that the model remembers about someone.

use super::health::Health;
use crate::model::programme::Refusals;

/// Someone's place in the programme.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Recall {
    /// Invited by the strategy, from the age `resume` on.
    Routine {
        resume: u8,
    },
    /// `highs` and `clears` count findings in a row.
    Surveillance {
        due: u8,
        interval: u8,
        highs: u8,
        clears: u8,
    },
    Finished,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Person {
    pub health: Health,
    pub recall: Recall,
    pub refusals: Refusals,
    /// Attended the last test that was due.
    pub up_to_date: bool,
}

impl Person {
    pub fn outside_programme(health: Health) -> Self {
        Self {
            health,
            recall: Recall::Finished,
            refusals: Refusals::NONE,
            up_to_date: false,
        }
    }
}
