//! Reading and changing what is entered for the questions, and a slider for one entry.

use leptos::prelude::*;

use crate::analysis::planning::questions::Asked;
use crate::app::inputs::RangeInput;
use crate::app::state::State;
use crate::app::widgets::{Commit, Refusal, RefusalMessage, TextInput};
use crate::error::Result;
use crate::model;
use crate::report::inputs::slider::{Scale, entry, typed_entry};
use crate::study::planning::{Entries, Question};
use crate::study::{Unit, id_of};

/// What `read` makes of the study and the entries on screen.
pub fn asked<T>(state: State, read: impl FnOnce(Asked) -> T) -> T {
    let workspace = state.workspace.get();
    read(Asked {
        study: &workspace.study,
        entries: &workspace.settings.questions,
    })
}

/// Changes the entries, unless that leaves `question` with nothing that can be run.
pub fn enter(state: State, question: Question, change: impl FnOnce(&mut Entries)) -> Result<()> {
    state.edit(Some(&id_of(&question)), |workspace| {
        change(&mut workspace.settings.questions);
        let asked = Asked {
            study: &workspace.study,
            entries: &workspace.settings.questions,
        };
        model::check(&asked.proposal(question)?.study)
    })
}

/// A field and a slider for one entry.
#[component]
pub fn EntrySlider(
    /// Stands over it, and names it in a refusal.
    label: &'static str,
    /// Settles how it is shown, and what may be typed.
    unit: Unit,
    /// The slider's ends and step. It is stretched to hold a value that was typed.
    #[prop(into)]
    scale: Signal<Scale>,
    /// The number to show.
    #[prop(into)]
    value: Signal<f64>,
    /// Whether there is no number to show yet.
    #[prop(optional)]
    is_blank: Signal<bool>,
    /// Says where things stand today.
    #[prop(into)]
    today: Signal<String>,
    /// Gets each entry.
    #[prop(into)]
    on_commit: Commit<f64>,
) -> AnyView {
    let refusal = Refusal::new();
    let id = format!("{}-slider", refusal.control_id());
    let scale = Memo::new(move |_| Scale {
        low: scale.get().low.min(value.get()),
        high: scale.get().high.max(value.get()),
        ..scale.get()
    });
    let text = move || match is_blank.get() {
        true => String::new(),
        false => entry(unit, value.get()),
    };
    let commit = move |number: f64| {
        if unit.is_discrete() {
            unit.check(label, number)?;
        }
        on_commit.run(number)
    };
    let commit_text = move |text: String| commit(typed_entry(label, unit, &text)?);
    let on_move = move |text: String| {
        if let Ok(number) = text.parse() {
            refusal.note(commit(number));
        }
    };
    let spoken_name = format!("{label}, as a number");
    view! {
        <div class="input">
            <label for=id.clone()>{label}</label>
            <span class="entry">
                <TextInput refusal spoken_name value=text on_commit=commit_text />
            </span>
            <RangeInput id scale value unit on_move />
            <p class="note help">{today}</p>
            <RefusalMessage refusal />
        </div>
    }
    .into_any()
}
