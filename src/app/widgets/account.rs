//! What became of a user's files: how they were read, or why they were not.

use leptos::prelude::*;

use crate::app::state::state;
use crate::error::{Error, Phrase};
use crate::import::Account;
use crate::report::format::capitalised;

/// The cautions, with every other line folded away.
#[component]
pub fn AccountOfReading(
    /// The reader's.
    #[prop(into)]
    account: Signal<Account>,
) -> AnyView {
    let state = state();
    let caution = move |line: &Phrase| view! { <p class="caution">{state.word(line)}</p> };
    let cautions = move || account.read().cautions.iter().map(caution).collect_view();
    let item = move |line: &Phrase| view! { <li>{state.word(line)}</li> };
    let items = move || account.read().lines.iter().map(item).collect_view();
    view! {
        {cautions}
        <details class="more" hidden=move || account.read().lines.is_empty()>
            <summary>"How each column and row was read"</summary>
            <ul>{items}</ul>
        </details>
    }
    .into_any()
}

/// An error as a sentence, for as long as there is one.
#[component]
pub fn Refused(
    /// None while all is well.
    #[prop(into)]
    error: Signal<Option<Error>>,
) -> AnyView {
    let state = state();
    let refusal = move || {
        let message = state.explain(error.read().as_ref()?);
        // A file's name keeps its own case.
        let is_of_file = message
            .split(' ')
            .next()
            .is_some_and(|word| word.contains('.'));
        let message = if is_of_file {
            message
        } else {
            capitalised(&message)
        };
        Some(view! {
            <p class="refusal" role="alert">
                {message}
                "."
            </p>
        })
    };
    refusal.into_any()
}
