//! What the page has to tell the user, other than results.

use std::collections::BTreeSet;

use leptos::prelude::*;

use super::work::State;
use crate::error::{Error, Result};

/// The message that stands over the page, and which entries stand refused.
#[derive(Clone, Copy)]
pub struct Notices {
    state: State,
    /// The latest message, until it is dismissed or the user moves on.
    pub message: RwSignal<Option<String>>,
    /// The ids of the controls that hold something which was refused.
    pub refused_controls: RwSignal<BTreeSet<String>>,
}

/// The page's [`Notices`].
pub fn notices() -> Notices {
    expect_context()
}

impl Notices {
    /// Errors are worded with the labels of the study in `state`.
    pub fn new(state: State) -> Self {
        Self {
            state,
            message: RwSignal::default(),
            refused_controls: RwSignal::default(),
        }
    }

    /// Shows a message in place of any earlier one.
    pub fn tell(self, message: impl Into<String>) {
        self.message.set(Some(message.into()));
    }

    /// Takes the message away.
    pub fn dismiss(self) {
        self.message.set(None);
    }

    /// Tells the user of an error that has no field to stand beside.
    pub fn tell_error(self, error: &Error) {
        let reason = self.state.explain(error);
        self.tell(format!("Nothing was changed: {reason}."));
    }

    /// Tells the user if this is an error. Of a success it says nothing.
    pub fn report(self, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.tell_error(&error);
        }
    }
}
