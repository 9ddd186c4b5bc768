//! One input: its slider, its number, a reset, and where it comes from.

use leptos::prelude::*;

use super::distribution::DistributionEditor;
use super::input::StudyInput;
use super::range::RangeInput;
use crate::app::computing::shared_results;
use crate::app::state::{state, supplement};
use crate::app::widgets::{Choice, Refusal, RefusalMessage, Select, TextInput, follow_open};
use crate::report::inputs::shown_value;
use crate::report::inputs::slider::{Scale, entry, unit_label};
use crate::report::method::input_help;
use crate::study::{Parameter, Unit};

/// All that the panel shows of one input. A choice has a list in place of a slider.
#[component]
pub fn Slider(
    /// Keeps the ids apart where one input stands on the page twice.
    id_prefix: &'static str,
    /// The parameter's key.
    key: String,
    /// Whether it says what it means without being opened.
    explains: bool,
) -> AnyView {
    let sampler_notes = shared_results().sampler_notes;
    let refusal = Refusal::new();
    let id = format!("{id_prefix}-{key}");
    let input = StudyInput::new(key);
    let shows_source = RwSignal::new(false);

    let control = if input.parameter.read_untracked().unit == Unit::Choice {
        view! { <OptionList input /> }.into_any()
    } else {
        view! { <NumberAndRange input id refusal /> }.into_any()
    };
    let help = move || {
        let help = input_help(&input.key(), &input.parameter.read());
        help.filter(|_| explains || shows_source.get())
    };
    let psa_note = move || {
        if !input.is_changed() && !shows_source.get() {
            return None;
        }
        let notes = sampler_notes.read();
        let note = notes.iter().find(|note| note.key == input.key())?;
        Some(note.text.clone())
    };
    view! {
        <div
            class="input"
            data-key=input.key()
            class:opened=shows_source
            class:changed=move || input.is_changed()
        >
            {control}
            <p class="note help">{help}</p>
            <RefusalMessage refusal />
            <Source input is_open=shows_source />
            <ResetButton input refusal />
            <p class="note narrowed">{psa_note}</p>
        </div>
    }
    .into_any()
}

/// The control of an input that is a choice.
#[component]
fn OptionList(
    /// What it shows and sets.
    input: StudyInput,
) -> AnyView {
    let label = input.parameter.read_untracked().label.clone();
    let choices = move || -> Vec<Choice> {
        let options = input.parameter.get().options.into_iter();
        options.map(|(id, label)| Choice::new(id, label)).collect()
    };
    let value = move || input.parameter.read().value.to_string();
    let on_commit = move |id: String| input.set(&id);
    view! { <Select label choices value on_commit /> }.into_any()
}

/// The controls of an input that is a number.
#[component]
fn NumberAndRange(
    /// What they show and set.
    input: StudyInput,
    /// The slider's id.
    id: String,
    /// Shared by the field and the slider.
    refusal: Refusal,
) -> AnyView {
    let state = state();
    let parameter = input.parameter;
    let Parameter { label, unit, .. } = parameter.get_untracked();
    let spoken_name = format!("{label}, as a number");
    let scale = Memo::new(move |_| Scale::of(&parameter.read()));
    let value = move || parameter.read().number();
    let text = move || entry(parameter.read().unit, value());
    let unit_text =
        move || unit_label(parameter.read().unit, &state.study.read().currency).to_string();
    let on_commit = move |text: String| input.set_typed(&text);
    let on_move = move |text: String| refusal.note(input.set(&text));
    view! {
        <label for=id.clone()>{label}</label>
        <span class="entry">
            <span class="unit">{unit_text}</span>
            <TextInput refusal spoken_name value=text on_commit />
        </span>
        <RangeInput id scale value unit on_move />
    }
    .into_any()
}

/// Puts an input back to the study's own value. It is there only while the input is changed.
#[component]
fn ResetButton(
    /// What it resets.
    input: StudyInput,
    /// Is told if that value no longer fits the other inputs.
    refusal: Refusal,
) -> AnyView {
    let state = state();
    let button = move || {
        let Parameter { base, label, .. } = input.parameter.get();
        let base = base?;
        let study = state.study.get_untracked();
        let slot = study.slot(&input.key()).ok()?;
        let text = format!("Reset to {}", shown_value(&study, slot, &base));
        let spoken_name = format!("{text}: {label}");
        let reset = move |_| {
            refusal.note(state.edit_study(|study| study.set(&input.key(), base.clone())));
        };
        Some(view! {
            <button type="button" class="link reset" aria-label=spoken_name on:click=reset>
                {text}
            </button>
        })
    };
    button.into_any()
}

/// Whether a value is published, calibrated, assumed or changed. It opens on the details.
#[component]
fn Source(
    /// What it describes.
    input: StudyInput,
    /// Is kept equal to whether it is open.
    is_open: RwSignal<bool>,
) -> AnyView {
    let state = state();
    let parameter = input.parameter;
    let Parameter { label, unit, .. } = parameter.get_untracked();
    let authors = supplement().authors_workspace();
    let is_authors = move || {
        let of_authors = authors
            .as_ref()
            .and_then(|it| it.study.parameters.get(&input.key()));
        of_authors == Some(&parameter.read())
    };
    let standing = move || {
        if input.is_changed() {
            "Changed"
        } else if is_authors() {
            parameter.read().evidence.label_for_readers()
        } else {
            parameter.read().evidence.label()
        }
    };
    let citation = move || {
        let study = state.study.read();
        study.source(&parameter.read().source).to_string()
    };
    let is_number = unit != Unit::Choice;
    let distribution = move || is_number.then(|| view! { <DistributionEditor key=input.key() /> });
    view! {
        <details on:toggle=follow_open(is_open)>
            <summary>{standing} <span class="unseen">": the source of " {label}</span></summary>
            <Show when=move || is_open.get()>
                <p class="note">{citation} <br /> <code>{input.key()}</code></p>
                {distribution()}
            </Show>
        </details>
    }
    .into_any()
}
