//! One entry of a view, which is kept in the user's work and not in the view.

use leptos::prelude::*;

use super::work::{State, state};
use crate::error::Result;
use crate::workspace::views::Views;

/// A field of [`Views`], to read and to change. [`kept!`] makes one.
pub struct Kept<T: Send + Sync + 'static> {
    state: State,
    pub value: Memo<T>,
    field: fn(&mut Views) -> &mut T,
}

impl<T: Send + Sync> Clone for Kept<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Send + Sync> Copy for Kept<T> {}

impl<T: Clone + PartialEq + Send + Sync> Kept<T> {
    /// Both functions must find the same field.
    pub fn new(read: fn(&Views) -> &T, field: fn(&mut Views) -> &mut T) -> Self {
        let state = state();
        let value = Memo::new(move |_| read(&state.workspace.read().views).clone());
        Self {
            state,
            value,
            field,
        }
    }

    /// Its value, which whatever reads it then follows.
    pub fn get(self) -> T {
        self.value.get()
    }

    /// Changes it as one step to undo, if the work is then still valid.
    pub fn update(self, change: impl FnOnce(&mut T)) -> Result<()> {
        self.state.edit_views(|views| change((self.field)(views)))
    }

    /// The same with a whole new value.
    pub fn set(self, entry: T) -> Result<()> {
        self.update(|value| *value = entry)
    }
}

/// The [`Kept`] for a field of [`Views`]: `kept!(limits.yearly_cost)`.
macro_rules! kept {
    ($($field:ident).+) => {
        $crate::app::state::Kept::new(|views| &views.$($field).+, |views| &mut views.$($field).+)
    };
}
pub(crate) use kept;
