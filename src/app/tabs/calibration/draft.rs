//! A calibration while it is being set up.

use leptos::prelude::*;

use crate::app::state::{State, state};
use crate::error::Result;
use crate::study::figures::Calibration;

/// The user's copy of a calibration. It is checked at each change, and is no part of the study.
#[derive(Clone, Copy)]
pub struct Draft {
    state: State,
    pub calibration: RwSignal<Calibration>,
}

impl Draft {
    /// A copy of the study's calibration with this name, or else an empty one. It starts again
    /// whenever that changes.
    pub fn of(name: Memo<String>) -> Self {
        let state = state();
        let original = Memo::new(move |_| {
            let study = state.study.read();
            let named = study.calibrations.get(&name.get());
            named.cloned().unwrap_or_default()
        });
        let calibration = RwSignal::new(original.get_untracked());
        Effect::new(move |_| calibration.set(original.get()));
        Self { state, calibration }
    }

    /// Makes the change if what it leads to is valid, and otherwise changes nothing.
    pub fn edit(self, change: impl FnOnce(&mut Calibration)) -> Result<()> {
        let mut changed = self.calibration.get_untracked();
        change(&mut changed);
        let study = self.state.study.get_untracked();
        study.check_calibration(&changed)?;
        self.calibration.set(changed);
        Ok(())
    }
}
