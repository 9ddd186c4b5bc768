//! Boxes to type in. Each commits on Enter or on being left, and shows its value again whenever
//! that changes.

use leptos::prelude::*;

use super::refusal::{Commit, Labelled, Refusal};
use crate::app::state::Kept;
use crate::error::{Error, Result, in_figures};
use crate::import::typed_number;
use crate::report::format;
use crate::report::inputs::slider::{entry, typed_entry};
use crate::study::Unit;

/// The significant digits that a number field shows.
const DIGITS_SHOWN: i32 = 6;

/// The `on_commit` of a control whose entry is only kept.
pub fn keep_in<T: Clone + PartialEq + Send + Sync>(kept: Kept<T>) -> Commit<T> {
    Callback::new(move |entry| kept.set(entry))
}

/// As [`keep_in`], without the spaces at either end of the text.
pub fn keep_trimmed_in(kept: Kept<String>) -> Commit<String> {
    Callback::new(move |text: String| kept.set(text.trim().to_string()))
}

/// A bare text box, for a view that places the label and the refusal itself.
#[component]
pub fn TextInput(
    /// Gives the box its id, and is told the outcome of each entry.
    refusal: Refusal,
    /// Its name for a screen reader, where no label points to it.
    #[prop(optional, into)]
    spoken_name: Option<String>,
    /// The text to show.
    #[prop(into)]
    value: Signal<String>,
    /// Gets the text that was typed.
    #[prop(into)]
    on_commit: Commit<String>,
) -> AnyView {
    let value = Memo::new(move |_| value.get());
    // A new value takes the place of the entry that was refused.
    Effect::watch(move || value.get(), move |_, _, _| refusal.clear(), false);
    // One that is still being worked out must not wipe what the user is typing.
    let is_being_typed = RwSignal::new(false);
    let shown = Memo::new(
        move |last: Option<&String>| match (is_being_typed.get(), last) {
            (true, Some(last)) => last.clone(),
            _ => value.get(),
        },
    );
    let commit = move |event| {
        refusal.commit(on_commit, &event);
        is_being_typed.try_set(false);
    };
    view! {
        <input
            type="text"
            id=refusal.control_id()
            autocomplete="off"
            spellcheck="false"
            aria-label=spoken_name
            aria-describedby=refusal.message_id()
            aria-invalid=move || refusal.aria_invalid()
            prop:value=move || shown.get()
            on:input=move |_| is_being_typed.set(true)
            on:blur=move |_| _ = is_being_typed.try_set(false)
            on:change=commit
        />
    }
    .into_any()
}

/// A labelled box for one line of text.
#[component]
pub fn TextField(
    /// Stands before the box.
    #[prop(into)]
    label: String,
    /// The text to show.
    #[prop(into)]
    value: Signal<String>,
    /// Gets the text that was typed.
    #[prop(into)]
    on_commit: Commit<String>,
) -> AnyView {
    let refusal = Refusal::new();
    view! {
        <Labelled label refusal>
            <TextInput refusal value on_commit />
        </Labelled>
    }
    .into_any()
}

/// A labelled box for a number, in any form that [`typed_number`] reads.
#[component]
pub fn NumberField(
    /// Stands before the box, and names it in a refusal.
    label: &'static str,
    /// The number to show.
    #[prop(into)]
    value: Signal<f64>,
    /// Gets the number that was typed.
    #[prop(into)]
    on_commit: Commit<f64>,
) -> AnyView {
    let text = move || format::brief(value.get(), DIGITS_SHOWN);
    let commit_text = move |text: String| on_commit.run(typed_number(label, &text)?);
    view! { <TextField label value=text on_commit=commit_text /> }.into_any()
}

/// A labelled box that refuses fractions and negative numbers.
#[component]
pub fn WholeNumberField(
    /// Stands before the box, and names it in a refusal.
    label: &'static str,
    /// The number to show.
    #[prop(into)]
    value: Signal<u64>,
    /// Gets the number that was typed.
    #[prop(into)]
    on_commit: Commit<u32>,
) -> AnyView {
    let number = move || value.get() as f64;
    let commit_number = move |number: f64| on_commit.run(whole_number(label, number)?);
    view! { <NumberField label value=number on_commit=commit_number /> }.into_any()
}

fn whole_number(label: &str, number: f64) -> Result<u32> {
    let whole = number as u32;
    if f64::from(whole) != number {
        let allowed = format!("a whole number from 0 to {}", in_figures(u32::MAX.into()));
        return Err(Error::not_allowed(label, number, allowed));
    }
    Ok(whole)
}

/// A [`WholeNumberField`] whose entry is only kept.
#[component]
pub fn CountField(
    /// Stands before the box, and names it in a refusal.
    label: &'static str,
    /// Is shown, and gets each entry.
    count: Kept<usize>,
) -> AnyView {
    let value = move || count.get() as u64;
    let on_commit = move |entry: u32| count.set(entry as usize);
    view! { <WholeNumberField label value on_commit /> }.into_any()
}

/// A labelled box for a percentage, whose entry is only kept. 30 is 30%.
#[component]
pub fn ShareField(
    /// Stands before the box, and names it in a refusal.
    label: &'static str,
    /// Is shown, and gets each entry.
    share: Kept<f64>,
) -> AnyView {
    let value = move || entry(Unit::Probability, share.get());
    let on_commit = move |text: String| share.set(typed_entry(label, Unit::Probability, &text)?);
    view! { <TextField label value on_commit /> }.into_any()
}

/// A labelled box for several lines. It commits only on being left.
#[component]
pub fn TextArea(
    /// Stands before the box.
    #[prop(into)]
    label: String,
    /// The text to show.
    #[prop(into)]
    value: Signal<String>,
    /// Gets the text that was typed.
    #[prop(into)]
    on_commit: Commit<String>,
) -> AnyView {
    let refusal = Refusal::new();
    let value = Memo::new(move |_| value.get());
    view! {
        <Labelled label refusal>
            <textarea
                id=refusal.control_id()
                rows="6"
                spellcheck="false"
                aria-describedby=refusal.message_id()
                aria-invalid=move || refusal.aria_invalid()
                prop:value=move || value.get()
                on:change=move |event| refusal.commit(on_commit, &event)
            ></textarea>
        </Labelled>
    }
    .into_any()
}
