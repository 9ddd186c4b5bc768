//! Drop-down lists.

use leptos::prelude::*;

use super::refusal::{Commit, Labelled, Refusal};
use crate::app::state::state;
use crate::workspace::views::List;

/// One entry of a list.
#[derive(Clone, PartialEq)]
pub struct Choice {
    /// What the code knows it by.
    pub id: String,
    /// What the user sees.
    pub label: String,
}

impl Choice {
    /// An entry whose id the user does not see.
    pub fn new(id: impl Into<String>, label: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            label: label.into(),
        }
    }

    /// An entry whose id is also its label.
    pub fn named(name: &str) -> Self {
        Self::new(name, name)
    }

    /// The entry that stands for no choice. Its id is empty.
    pub fn blank(label: &str) -> Self {
        Self::new("", label)
    }
}

/// A labelled list whose value is kept elsewhere, such as in the study.
#[component]
pub fn Select(
    /// Stands before the list.
    #[prop(into)]
    label: String,
    /// Its entries.
    #[prop(into)]
    choices: Signal<Vec<Choice>>,
    /// The id of the entry to show.
    #[prop(into)]
    value: Signal<String>,
    /// Gets the id of the entry that was picked.
    #[prop(into)]
    on_commit: Commit<String>,
) -> AnyView {
    let refusal = Refusal::new();
    let choices = Memo::new(move |_| choices.get());
    let value = Memo::new(move |_| value.get());
    // A list that stands for an action keeps its value, and so has to be put back after each pick.
    let picked = Trigger::new();
    let pick = move |event: web_sys::Event| {
        refusal.commit(on_commit, &event);
        picked.notify();
    };
    let option = move |choice| view! { <SelectOption choice value picked /> };
    let options = move || choices.get().into_iter().map(option).collect_view();
    view! {
        <Labelled label refusal is_list=true>
            <select id=refusal.control_id() aria-describedby=refusal.message_id() on:change=pick>
                {options}
            </select>
        </Labelled>
    }
    .into_any()
}

/// One entry of a [`Select`].
#[component]
fn SelectOption(
    /// Its id and label.
    choice: Choice,
    /// The id of the entry that the list should show.
    value: Memo<String>,
    /// Fires after each pick.
    picked: Trigger,
) -> AnyView {
    let id = choice.id.clone();
    let is_selected = move || {
        picked.track();
        *value.read() == id
    };
    view! {
        <option value=choice.id prop:selected=is_selected>
            {choice.label}
        </option>
    }
    .into_any()
}

/// A choice of what a view shows, which is kept with the work. A [`Picker`] shows it.
#[derive(Clone, Copy)]
pub struct Selection {
    choices: Memo<Vec<Choice>>,
    list: List,
    /// The id of the entry that stands. It is empty if there are no entries.
    pub id: Memo<String>,
}

impl Selection {
    /// Until there is a pick among `choices`, the first stands.
    pub fn new(list: List, choices: impl Fn() -> Vec<Choice> + Send + Sync + 'static) -> Self {
        Self::with_default(list, choices, || None)
    }

    /// Until there is a pick among `choices`, the id that `default` gives stands, or else the
    /// first.
    pub fn with_default(
        list: List,
        choices: impl Fn() -> Vec<Choice> + Send + Sync + 'static,
        default: impl Fn() -> Option<String> + Send + Sync + 'static,
    ) -> Self {
        let choices = Memo::new(move |_| choices());
        let state = state();
        let picked = Memo::new(move |_| state.workspace.read().views.picks.get(&list).cloned());
        let id = Memo::new(move |_| {
            let is_offered = |id: &String| choices.read().iter().any(|choice| choice.id == *id);
            if let Some(id) = picked.get().filter(is_offered) {
                return id;
            }
            if let Some(id) = default().filter(is_offered) {
                return id;
            }
            let first = choices.read().first().map(|choice| choice.id.clone());
            first.unwrap_or_default()
        });
        Self { choices, list, id }
    }
}

/// A labelled list for a [`Selection`].
#[component]
pub fn Picker(
    /// Gives the entries, and keeps the pick.
    selection: Selection,
) -> AnyView {
    let state = state();
    let label = selection.list.label();
    let on_commit =
        move |id: String| state.edit_views(|views| _ = views.picks.insert(selection.list, id));
    view! { <Select label choices=selection.choices value=selection.id on_commit /> }.into_any()
}
