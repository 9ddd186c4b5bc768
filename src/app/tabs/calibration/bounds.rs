//! The parameters that a calibration fits, and the bounds within which it searches.

use leptos::prelude::*;

use super::draft::Draft;
use crate::app::state::{notices, state};
use crate::app::widgets::{Choice, NumberField, RemoveButton, Select};

/// The fitted parameters, and a list from which to add another.
#[component]
pub fn BoundsEditor(
    /// What is edited.
    draft: Draft,
) -> AnyView {
    let keys = move || draft.calibration.get().bounds.into_keys();
    view! {
        <h2>"Parameters and bounds"</h2>
        <ul class="editable">
            <For each=keys key=Clone::clone let:key>
                <BoundsRow draft key />
            </For>
        </ul>
        <div class="row">
            <AddParameterList draft />
        </div>
    }
    .into_any()
}

/// One fitted parameter.
#[component]
fn BoundsRow(
    /// What is edited.
    draft: Draft,
    /// The parameter's key.
    key: String,
) -> AnyView {
    let notices = notices();
    let label = match state().study.read_untracked().parameters.get(&key) {
        Some(parameter) => parameter.label.clone(),
        None => key.clone(),
    };
    let key = StoredValue::new(key);
    let bounds = move || {
        let calibration = draft.calibration.read();
        let bounds = calibration.bounds.get(&key.get_value());
        bounds.copied().unwrap_or_default()
    };
    let set_bounds = move |bounds| {
        draft.edit(|calibration| {
            calibration.bounds.insert(key.get_value(), bounds);
        })
    };
    let low = move || bounds()[0];
    let high = move || bounds()[1];
    let set_low = move |low: f64| set_bounds([low, untrack(high)]);
    let set_high = move |high: f64| set_bounds([untrack(low), high]);
    let remove = move || {
        let outcome = draft.edit(|calibration| {
            calibration.bounds.shift_remove(&key.get_value());
        });
        notices.report(outcome);
    };
    view! {
        <li>
            <span>{label.clone()}</span>
            <NumberField label="From" value=low on_commit=set_low />
            <NumberField label="To" value=high on_commit=set_high />
            <RemoveButton name=label on_click=remove />
        </li>
    }
    .into_any()
}

/// The parameters that could be fitted too. One that is picked gets its range as its bounds.
#[component]
fn AddParameterList(
    /// What is edited.
    draft: Draft,
) -> AnyView {
    let state = state();
    let choices = move || {
        let mut choices = vec![Choice::blank("Choose one…")];
        for (key, parameter) in state.study.read().parameters.iter() {
            let is_fitted = draft.calibration.read().bounds.contains_key(key);
            if !parameter.unit.is_discrete() && !is_fitted {
                choices.push(Choice::new(key, &parameter.label));
            }
        }
        choices
    };
    let on_commit = move |key: String| {
        let study = state.study.get_untracked();
        draft.edit(|calibration| {
            if let Some(parameter) = study.parameters.get(&key) {
                calibration.bounds.insert(key, parameter.sweep_range());
            }
        })
    };
    view! { <Select label="Add a parameter" choices value="" on_commit /> }.into_any()
}
