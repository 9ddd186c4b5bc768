//! A calibration while it is being set up.

use leptos::prelude::*;

use crate::app::state::{State, state};
use crate::error::Result;
use crate::study::figures::Calibration;

/// The user's copy of a calibration. It is checked at each change, and is no part of the study.
#[derive(Clone, Copy)]
pub struct Draft {
    state: State,
    name: Memo<String>,
    pub calibration: Memo<Calibration>,
}

impl Draft {
    /// A copy of the study's calibration with this name, or else an empty one.
    pub fn of(name: Memo<String>) -> Self {
        let state = state();
        let calibration = Memo::new(move |_| {
            let workspace = state.workspace.get();
            workspace
                .views
                .calibration
                .calibration(&workspace.study, &name.read())
        });
        Self {
            state,
            name,
            calibration,
        }
    }

    /// Makes the change if what it leads to is valid, and otherwise changes nothing.
    pub fn edit(self, change: impl FnOnce(&mut Calibration)) -> Result<()> {
        let name = self.name.get_untracked();
        self.state.edit(None, |workspace| {
            workspace
                .views
                .calibration
                .edit(&workspace.study, &name, change)
        })
    }
}
