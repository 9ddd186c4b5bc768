//! The steps that can be undone and redone.

use crate::app::browser::now;
use crate::workspace::saved::Work;

const MOST_UNDO_STEPS: usize = 200;
/// Milliseconds. Moves of one control closer together than this are one step to undo.
const ONE_GESTURE: f64 = 700.0;

/// The work as it was before each step, and after each step that has been undone.
#[derive(Default)]
pub struct History {
    /// With the latest last.
    past: Vec<Work>,
    /// With the next last.
    future: Vec<Work>,
    /// None if the next change is a step of its own, whatever makes it.
    last_move: Option<Move>,
}

/// One use of a control, such as a slider, whose quick moves are undone together.
struct Move {
    control: String,
    /// In milliseconds.
    time: f64,
}

impl History {
    /// Whether there is a step to go back over.
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    /// Whether a step has been undone, with no change since.
    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Notes a change to the work `before`. It joins the last step if the same `control` has only
    /// just made that.
    pub(super) fn record(&mut self, before: Work, control: Option<&str>) {
        let time = now();
        let joins_last_step = self.last_move.as_ref().is_some_and(|last| {
            control == Some(last.control.as_str()) && time - last.time <= ONE_GESTURE
        });
        if !joins_last_step {
            self.past.push(before);
        }
        let excess = self.past.len().saturating_sub(MOST_UNDO_STEPS);
        self.past.drain(..excess);
        self.future.clear();
        self.last_move = control.map(|control| Move {
            control: control.to_string(),
            time,
        });
    }

    /// The work one step before the `present`, if there is any.
    pub(super) fn undo(&mut self, present: Work) -> Option<Work> {
        self.last_move = None;
        let earlier = self.past.pop()?;
        self.future.push(present);
        Some(earlier)
    }

    /// The work one step after the `present`, if there is any.
    pub(super) fn redo(&mut self, present: Work) -> Option<Work> {
        self.last_move = None;
        let later = self.future.pop()?;
        self.past.push(present);
        Some(later)
    }
}
