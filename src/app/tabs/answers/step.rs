//! The steps by which an answer is worked out.

use crate::app::computing::Status;

/// One of the analyses that an answer waits for.
#[derive(Clone, Copy, PartialEq)]
pub struct Step {
    /// What is being done, for a line of progress.
    pub doing: &'static str,
    pub status: Status,
    /// Whether the answer can change until it is done.
    pub is_provisional: bool,
}

impl Step {
    /// One that shows a first estimate, from a part of its people.
    pub fn estimating(doing: &'static str, status: Status) -> Self {
        Self {
            doing,
            status,
            is_provisional: true,
        }
    }

    /// One that only adds to the answer.
    pub fn adding(doing: &'static str, status: Status) -> Self {
        Self {
            doing,
            status,
            is_provisional: false,
        }
    }
}
