//! What makes a study the author's own: its title, citation, currency and notes.

use std::sync::Arc;

use leptos::prelude::*;

use crate::app::state::{notices, state};
use crate::app::widgets::{Button, TextArea, TextField};
use crate::study::Study;

/// The study's own words, and the buttons that part it from the paper that it began as.
#[component]
pub fn Identity() -> AnyView {
    let state = state();
    let notices = notices();
    let adopt = move || {
        notices.report(state.change_study(|study| study.adopt_changes("Set by the author")));
    };
    let drop_paper = move || notices.report(state.change_study(drop_original_paper));
    view! {
        <h2>"Make it your own"</h2>
        <div class="stack">
            <StudyText
                label="Title"
                get=|study| &study.title
                set=|study, text| study.title = text
            />
            <StudyText
                label="Citation"
                get=|study| &study.citation
                set=|study, text| study.citation = text
            />
        </div>
        <div class="row">
            <StudyText
                label="Currency symbol"
                get=|study| &study.currency
                set=|study, text| study.currency = text
            />
            <Button label="Adopt the changed inputs as the study's own" on_click=adopt />
            <Button label="Drop the original paper's results and notes" on_click=drop_paper />
        </div>
        <p class="note">
            "A new symbol converts no prices. "
            "Change any input in the panel of inputs, and the strategies under Results."
        </p>
        <NotesEditor />
    }
    .into_any()
}

fn drop_original_paper(study: &mut Study) {
    study.published = Default::default();
    study.conclusions = Default::default();
    study.registry = Default::default();
    study.trials = Default::default();
    study.programmes = Default::default();
    study.notes = Default::default();
    study.warnings = Default::default();
}

/// A field for one line of the study's text.
#[component]
fn StudyText(
    /// Stands before the box.
    label: &'static str,
    /// Finds the text in a study.
    get: fn(&Study) -> &str,
    /// Puts what was typed into a study, without the spaces at either end.
    set: fn(&mut Study, String),
) -> AnyView {
    let state = state();
    let value = move || get(&state.study.read()).to_string();
    let on_commit = move |text: String| state.change_study(|study| set(study, text.trim().into()));
    view! { <TextField label value on_commit /> }.into_any()
}

/// The notes that the evidence and the brief list.
#[component]
fn NotesEditor() -> AnyView {
    let state = state();
    let value = move || state.study.read().notes.join("\n");
    let on_commit = move |text: String| {
        let lines = text.lines().filter(|line| !line.trim().is_empty());
        let notes = Arc::new(lines.map(String::from).collect());
        state.change_study(|study| study.notes = notes)
    };
    view! {
        <details class="more">
            <summary>"Notes for readers"</summary>
            <TextArea label="One on each line" value on_commit />
        </details>
    }
    .into_any()
}
