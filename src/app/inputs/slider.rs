//! One input: its slider, its number, a reset, and where it comes from.

use leptos::prelude::*;

use super::distribution;
use crate::app::computing::shared_results;
use crate::app::state::combined::{State, state};
use crate::app::widgets::controls::{Refusal, follow_open, select};
use crate::error::Result;
use crate::import::typed_value;
use crate::report::format::capitalised;
use crate::report::inputs::shown_value;
use crate::report::inputs::slider::{Scale, entry, typed_entry, unit_label};
use crate::study::{Parameter, Unit, id_of};

/// The parameter with this key. For the moment between its removal and that of its view, it stays as it was.
pub fn parameter(state: State, key: StoredValue<String>) -> Memo<Parameter> {
    Memo::new(move |last: Option<&Parameter>| {
        let present = key.with_value(|key| state.study.read().parameters.get(key).cloned());
        present
            .or(last.cloned())
            .unwrap_or_else(|| Parameter::assumed("", String::new(), 0.0, Unit::Factor, ""))
    })
}

pub fn range(
    id: String,
    scale: Memo<Scale>,
    value: Signal<f64>,
    unit: Unit,
    moved: impl Fn(&str) + 'static,
) -> AnyView {
    let slider = NodeRef::<leptos::html::Input>::new();
    // A browser clamps the value to the scale that it has at that moment, so the scale goes in first.
    Effect::new(move |_| {
        let (Scale { low, high, step }, Some(slider)) = (scale.get(), slider.get()) else {
            return;
        };
        slider.set_min(&low.to_string());
        slider.set_max(&high.to_string());
        slider.set_step(&step.to_string());
        slider.set_value_as_number(value.get());
    });
    view! {
        <input type="range" id=id node_ref=slider aria-valuetext=move || entry(unit, value.get()) on:input=move |event| moved(&event_target_value(&event)) />
    }
    .into_any()
}

/// `place` keeps the ids apart where one input stands on the page twice.
pub fn slider(place: &str, key: String) -> AnyView {
    let (state, notes, refusal, id) = (
        state(),
        shared_results().sampler_notes,
        Refusal::new(),
        format!("{place}-{key}"),
    );
    let key = StoredValue::new(key);
    let (parameter, opened) = (parameter(state, key), RwSignal::new(false));
    let Parameter { label, unit, .. } = parameter.get_untracked();
    let set = move |text: &str| -> Result<()> {
        let key = key.get_value();
        state.edit(&key, |workspace| {
            workspace
                .study
                .set(&key, typed_value(&workspace.study, &key, text)?)
        })
    };
    // The slider gives a share, but the field beside it may show a percentage.
    let set_typed = move |text: &str| {
        let Parameter { label, unit, .. } = parameter.get_untracked();
        if unit == Unit::Probability {
            set(&typed_entry(&label, unit, text)?.to_string())
        } else {
            set(text)
        }
    };
    let control = if unit == Unit::Choice {
        select(
            &label,
            move || parameter.get().options.into_iter().collect(),
            move || parameter.read().value.to_string(),
            set,
        )
    } else {
        let (value, scale) = (
            Signal::derive(move || parameter.read().number()),
            Memo::new(move |_| Scale::of(&parameter.read())),
        );
        view! {
            <label for=id.clone()>{label.clone()}</label>
            <span class="entry">
                <span class="unit">{move || unit_label(parameter.read().unit, &state.study.read().currency).to_string()}</span>
                {refusal.input(Some(format!("{label}, as a number")), move || entry(parameter.read().unit, value.get()), set_typed)}
            </span>
            {range(id, scale, value, unit, move |text| refusal.note(set(text)))}
        }
        .into_any()
    };
    let reset = move || {
        let (base, study) = (parameter.get().base?, state.study.get_untracked());
        let text = format!(
            "Reset to {}",
            shown_value(&study, study.slot(&key.read_value()).ok()?, &base)
        );
        let name = format!("{text}: {}", parameter.read().label);
        let click = move |_| {
            refusal.note(state.edit_study(|study| study.set(&key.read_value(), base.clone())))
        };
        Some(
            view! { <button type="button" class="link reset" aria-label=name on:click=click>{text}</button> },
        )
    };
    let note = move || {
        notes
            .read()
            .iter()
            .find(|note| note.key == *key.read_value())
            .map(|note| format!("In the PSA: {}", note.text))
    };
    let standing = move || {
        if parameter.read().base.is_some() {
            "Changed".into()
        } else {
            capitalised(&id_of(&parameter.read().evidence))
        }
    };
    let source = move || {
        state
            .study
            .read()
            .source(&parameter.read().source)
            .to_string()
    };
    let details = move || view! { <p class="note">{source} <br /> <code>{key.get_value()}</code></p> {(unit != Unit::Choice).then(|| distribution(key.get_value()))} };
    view! {
        <div class="input" data-key=key.get_value() class:opened=opened class:changed=move || parameter.read().base.is_some()>
            {control}
            {refusal.view()}
            <details on:toggle=follow_open(opened)>
                <summary>{standing} <span class="unseen">": the source of " {label}</span></summary>
                {move || opened.get().then(details)}
            </details>
            {reset}
            <p class="note narrowed">{note}</p>
        </div>
    }
    .into_any()
}
