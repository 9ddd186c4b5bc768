//! The views.

mod author;
mod brief;
mod calibration;
mod decision;
mod evidence;
mod planning;
mod uncertainty;

use leptos::prelude::*;

use super::browser;
use super::state::combined::state;
use super::widgets::controls::Choices;
use crate::study::Study;

pub use super::state::Tab;

/// The ids are stored in supplements.
const TABS: [(Tab, &str, &str); 7] = [
    (Tab::Results, "results", "Results"),
    (Tab::Outcomes, "outcomes", "Outcomes"),
    (Tab::Uncertainty, "uncertainty", "Uncertainty"),
    (Tab::Design, "design", "Design a programme"),
    (Tab::Capacity, "capacity", "Capacity and budget"),
    (Tab::Evidence, "evidence", "Evidence"),
    (Tab::Author, "author", "Your study"),
];

#[component]
pub fn Tabs() -> AnyView {
    let state = state();
    provide_context(uncertainty::OwnFiles::new());
    let shown: Vec<_> = TABS
        .into_iter()
        .filter(|(tab, id, _)| {
            *tab == Tab::Results || !state.hides(|settings| &settings.hidden_tabs, id)
        })
        .collect();
    let button = |(place, &(tab, id, label)): (usize, &(Tab, &'static str, &'static str))| {
        let [before, after] = [shown.len() - 1, 1].map(|step| shown[(place + step) % shown.len()]);
        let step = move |event: web_sys::KeyboardEvent| {
            let (tab, id, _) = match event.key().as_str() {
                "ArrowLeft" => before,
                "ArrowRight" => after,
                _ => return,
            };
            state.tab.set(tab);
            browser::focus(&format!("tab-{id}"));
        };
        let selected = move || (state.tab.get() == tab).to_string();
        view! { <button type="button" role="tab" id=format!("tab-{id}") aria-selected=selected on:click=move |_| state.tab.set(tab) on:keydown=step>{label}</button> }
    };
    // A tab's own choices and results belong to one study, so another study gets a fresh tab.
    let current = Memo::new(move |_| (state.tab.get(), state.study.read().id.clone()));
    let panel = move || match state.tab.get_untracked() {
        Tab::Results => decision::ResultsTab(),
        Tab::Outcomes => decision::OutcomesTab(),
        Tab::Uncertainty => uncertainty::UncertaintyTab(),
        Tab::Design => planning::DesignTab(),
        Tab::Capacity => planning::CapacityTab(),
        Tab::Evidence => evidence::EvidenceTab(),
        Tab::Author => author::AuthorTab(),
        Tab::Brief => brief::Brief(),
    };
    let label = move || {
        TABS.iter()
            .find(|(tab, ..)| *tab == state.tab.get())
            .map_or("Brief", |(.., label)| label)
    };
    let refused = move || {
        (!state.refused.read().is_empty()).then_some(
            "An entry was refused: see the message beside it. These are the last good results.",
        )
    };
    view! {
        <div class="tabs" role="tablist" aria-label="Views">{shown.iter().enumerate().map(button).collect_view()}</div>
        <p class="caution last-good" role="status">{refused}</p>
        <div role="tabpanel" aria-label=label>{keyed(current, panel)}</div>
    }
    .into_any()
}

/// Builds `content` afresh whenever `key` changes, instead of patching the old one's elements.
fn keyed<K: Clone + PartialEq + Send + Sync + 'static>(
    key: Memo<K>,
    content: impl Fn() -> AnyView + Clone + Send + 'static,
) -> AnyView {
    let generation = Memo::new(move |last: Option<&u64>| {
        key.with(|_| ());
        last.map_or(0, |last| last + 1)
    });
    view! { <For each=move || [generation.get()] key=|generation| *generation children=move |_| untrack(&content) /> }.into_any()
}

type Section = (&'static str, fn() -> AnyView);

/// A view in parts, of which only the chosen one is built and computed.
fn sections(parts: &'static [Section]) -> AnyView {
    let chosen = RwSignal::new(0);
    let button = |(place, (label, _)): (usize, &(&'static str, _))| {
        view! { <button type="button" aria-pressed=move || (chosen.get() == place).to_string() on:click=move |_| chosen.set(place)>{*label}</button> }
    };
    view! {
        <div class="segments sections" role="group" aria-label="Section">{parts.iter().enumerate().map(button).collect_view()}</div>
        {keyed(Memo::new(move |_| chosen.get()), move || parts[chosen.get_untracked()].1())}
    }
    .into_any()
}

fn strategy_choices(study: &Study) -> Choices {
    study
        .strategies
        .iter()
        .map(|strategy| (strategy.to_string(), study.describe(strategy)))
        .collect()
}

fn choices(pairs: &[(&str, &str)]) -> Choices {
    pairs
        .iter()
        .map(|(id, label)| (id.to_string(), label.to_string()))
        .collect()
}

/// For a control that only sets a signal.
fn setter<T: Send + Sync + 'static>(signal: RwSignal<T>, value: T) -> crate::error::Result<()> {
    updater(signal, |present| *present = value)
}

fn updater<T: Send + Sync + 'static>(
    signal: RwSignal<T>,
    change: impl FnOnce(&mut T),
) -> crate::error::Result<()> {
    signal.update(change);
    Ok(())
}

/// A list, and its value. Until there is a pick among `options`, `usual` stands.
fn picker(
    label: &str,
    options: impl Fn() -> Choices + Send + Sync + 'static,
    usual: impl Fn() -> Option<String> + Send + Sync + 'static,
) -> (Memo<String>, AnyView) {
    let (picked, options) = (RwSignal::new(None::<String>), Memo::new(move |_| options()));
    let value = Memo::new(move |_| {
        let offered = |id: &String| options.read().iter().any(|(known, _)| known == id);
        let first = || options.read().first().map(|(id, _)| id.clone());
        picked
            .get()
            .filter(offered)
            .or_else(|| usual().filter(offered))
            .or_else(first)
            .unwrap_or_default()
    });
    (
        value,
        super::widgets::controls::select(
            label,
            move || options.get(),
            move || value.get(),
            move |id| setter(picked, Some(id.into())),
        ),
    )
}
