//! One parameter of the study on screen, to read and to change.

use leptos::prelude::*;

use crate::app::state::{State, state};
use crate::error::Result;
use crate::import::typed_value;
use crate::report::inputs::slider::typed_entry;
use crate::study::{Parameter, Unit};

/// A parameter, followed by its key.
#[derive(Clone, Copy)]
pub struct StudyInput {
    state: State,
    key: StoredValue<String>,
    /// For the moment between its removal and that of its view, it stays as it was.
    pub parameter: Memo<Parameter>,
}

impl StudyInput {
    /// `key` is one such as `tests.FIT.uptake`.
    pub fn new(key: String) -> Self {
        let state = state();
        let key = StoredValue::new(key);
        let parameter = Memo::new(move |last: Option<&Parameter>| {
            let study = state.study.read();
            match study.parameters.get(&*key.read_value()).or(last) {
                Some(parameter) => parameter.clone(),
                None => Parameter::assumed("", String::new(), 0.0, Unit::Factor, ""),
            }
        });
        Self {
            state,
            key,
            parameter,
        }
    }

    /// Its key in the study.
    pub fn key(self) -> String {
        self.key.get_value()
    }

    /// Whether its value differs from the study's own.
    pub fn is_changed(self) -> bool {
        self.parameter.read().is_changed()
    }

    /// Sets it from a slider or a list. Quick changes are undone together.
    pub fn set(self, text: &str) -> Result<()> {
        let key = self.key();
        self.state.edit(Some(&key), |workspace| {
            let value = typed_value(&workspace.study, &key, text)?;
            workspace.study.set(&key, value)
        })
    }

    /// Sets it from its field. The slider gives a share, but the field may show a percentage.
    pub fn set_typed(self, text: &str) -> Result<()> {
        let Parameter { label, unit, .. } = self.parameter.get_untracked();
        if unit == Unit::Probability {
            let share = typed_entry(&label, unit, text)?;
            self.set(&share.to_string())
        } else {
            self.set(text)
        }
    }

    /// Changes something other than its value, such as its range.
    pub fn change(self, change: impl FnOnce(&mut Parameter)) -> Result<()> {
        self.state.edit_study(|study| {
            let slot = study.slot(&self.key())?;
            change(&mut study.parameters[slot]);
            Ok(())
        })
    }
}
