//! Buttons and tick boxes.
//!
//! A prop that goes straight into an attribute is an `ArcSignal`. A `Signal` is gone once its view
//! is removed, and the attribute may be updated once more after that.

use leptos::prelude::*;

use super::refusal::Commit;
use crate::app::browser;
use crate::app::state::notices;

/// An ordinary button.
#[component]
pub fn Button(
    /// Its text.
    #[prop(into)]
    label: String,
    /// What it does.
    #[prop(into)]
    on_click: Callback<()>,
    /// Whether each of several quick clicks counts.
    #[prop(optional)]
    repeats: bool,
) -> AnyView {
    view! {
        <button type="button" data-repeats=repeats on:click=move |_| on_click.run(())>
            {label}
        </button>
    }
    .into_any()
}

/// Copies something, and says beside itself whether that worked.
#[component]
pub fn CopyButton(
    /// Its text.
    label: &'static str,
    /// Selects what is to be copied.
    #[prop(into)]
    select: Callback<()>,
) -> AnyView {
    let outcome = RwSignal::new("");
    let copy = move || {
        select.run(());
        outcome.set(if browser::copy_selection() {
            "Copied."
        } else {
            "The browser would not copy it. It is selected, for you to copy."
        });
    };
    view! {
        <span class="copy">
            <Button label on_click=copy />
            <span role="status">{move || outcome.get()}</span>
        </span>
    }
    .into_any()
}

/// The small button that takes a row out of a list.
#[component]
pub fn RemoveButton(
    /// The row's name, for a screen reader.
    #[prop(into)]
    name: ArcSignal<String>,
    /// Removes the row.
    #[prop(into)]
    on_click: Callback<()>,
) -> AnyView {
    let spoken_name = move || format!("Remove {}", name.get());
    let remove = move |_| on_click.run(());
    view! {
        <button type="button" class="link" aria-label=spoken_name on:click=remove>
            "Remove"
        </button>
    }
    .into_any()
}

/// A labelled tick box. It has no room for a refusal, which becomes a notice.
#[component]
pub fn Checkbox(
    /// Stands after the box.
    #[prop(into)]
    label: String,
    /// Whether to show it ticked.
    #[prop(into)]
    checked: ArcSignal<bool>,
    /// Gets whether the user left it ticked.
    #[prop(into)]
    on_commit: Commit<bool>,
) -> AnyView {
    let notices = notices();
    let toggle = move |event| notices.report(on_commit.run(event_target_checked(&event)));
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=move || checked.get() on:change=toggle />
            {label}
        </label>
    }
    .into_any()
}
