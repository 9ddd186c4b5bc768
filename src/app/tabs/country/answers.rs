//! Reading and changing what a user has said of their country.

use leptos::prelude::*;

use crate::app::state::State;
use crate::error::Result;
use crate::workspace::country::Answers;

/// What `read` makes of the answers on screen.
pub fn answers<T>(state: State, read: impl FnOnce(&Answers) -> T) -> T {
    match state.country.get() {
        Some(country) => read(&country.answers),
        // For the moment between a change to other work and the removal of the form.
        None => read(&Answers::default()),
    }
}

/// Changes them, as one step to undo.
pub fn answer(state: State, change: impl FnOnce(&mut Answers) -> Result<()>) -> Result<()> {
    state.edit(None, |workspace| {
        workspace.change_country(|country| change(&mut country.answers))
    })
}
