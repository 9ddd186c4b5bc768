//! Which inputs the panel lists, and under what headings.

use leptos::prelude::*;

use super::scenario::ScenarioList;
use super::slider::Slider;
use super::threshold::ThresholdSlider;
use crate::app::state::{navigation, notices, state, supplement};
use crate::app::widgets::{Button, follow_open};
use crate::model;
use crate::report::inputs;
use crate::study::{Group, Parameter, Study, Unit};

/// The panel beside the results. On a phone it is folded away until it is asked for.
#[component]
pub fn InputPanel() -> AnyView {
    let state = state();
    let search = navigation().search;
    let in_use = Memo::new(move |_| slots_in_use(&state.study.read()));
    // A first slider of a test that nobody is offered would do nothing.
    let offered = Memo::new(move |_| bears_on_strategies(&state.study.read()));
    let headlines = listed_keys(offered, |_, parameter| parameter.headline);
    let has_no_scenarios = move || state.study.read().scenarios.is_empty();

    let is_folded = RwSignal::new(true);
    let is_searching = Memo::new(move |_| !search.read().trim().is_empty());
    Effect::new(move |_| {
        if is_searching.get() {
            is_folded.set(false);
        }
    });
    let groups = move || Group::ALL.map(|group| view! { <InputGroup group in_use /> });
    view! {
        <aside class="inputs" class:folded=is_folded aria-label="Inputs">
            <FoldButton is_folded />
            <div class="panel">
                <ThresholdSlider />
                <Sliders id_prefix="main" keys=headlines explains=true />
                <div class="row" hidden=has_no_scenarios>
                    <ScenarioList />
                </div>
                <div class="heading">
                    <h2>"Every input"</h2>
                    <ResetAllButton />
                </div>
                <input
                    type="search"
                    aria-label="Search the inputs"
                    placeholder="Search"
                    bind:value=search
                />
                <Show when=move || is_searching.get() fallback=groups>
                    <SearchResults in_use />
                </Show>
            </div>
        </aside>
    }
    .into_any()
}

/// For each parameter, whether it matters with the present choices.
fn slots_in_use(study: &Study) -> Vec<bool> {
    let Ok(usage) = model::usage(study) else {
        return Vec::new();
    };
    let slots = 0..study.parameters.len();
    slots.map(|slot| usage.in_use(slot)).collect()
}

/// For each parameter, whether it bears on the study's strategies.
fn bears_on_strategies(study: &Study) -> Vec<bool> {
    let mut bears = vec![false; study.parameters.len()];
    for slot in inputs::slots_of_strategies(study).unwrap_or_default() {
        bears[slot] = true;
    }
    bears
}

/// The keys of the inputs that are in use, that pass `is_wanted`, and that readers may see.
fn listed_keys(
    in_use: Memo<Vec<bool>>,
    is_wanted: impl Fn(&str, &Parameter) -> bool + Send + Sync + 'static,
) -> Memo<Vec<String>> {
    let state = state();
    let supplement = supplement();
    Memo::new(move |_| {
        let study = state.study.read();
        let mut keys = Vec::new();
        for ((key, parameter), &is_used) in study.parameters.iter().zip(in_use.read().iter()) {
            if is_used && is_wanted(key, parameter) && !supplement.hides_input(key) {
                keys.push(key.clone());
            }
        }
        keys
    })
}

/// Folds the panel away, and brings it back.
#[component]
fn FoldButton(
    /// What it shows and changes.
    is_folded: RwSignal<bool>,
) -> AnyView {
    let is_expanded = move || (!is_folded.get()).to_string();
    let toggle = move |_| is_folded.set(!is_folded.get_untracked());
    let text = move || {
        if is_folded.get() {
            "Show the sliders"
        } else {
            "Hide the sliders"
        }
    };
    view! {
        <button type="button" class="fold" aria-expanded=is_expanded on:click=toggle>
            {text}
        </button>
    }
    .into_any()
}

/// Goes back to the study's own inputs and strategies. It is there only while some are changed.
#[component]
pub fn ResetAllButton() -> AnyView {
    let state = state();
    let notices = notices();
    let changes = Memo::new(move |_| {
        let study = state.study.read();
        study.changes().len() + usize::from(study.base_strategies.is_some())
    });
    let reset = move || {
        let unchanged = state.study.get_untracked().without_changes();
        notices.report(state.replace_study(unchanged));
    };
    let button = move || {
        let count = changes.get();
        let label = format!("Reset {count} changed");
        (count > 0).then(|| view! { <Button label on_click=reset /> })
    };
    button.into_any()
}

/// The inputs whose key or label has every word of the search.
#[component]
fn SearchResults(
    /// For each parameter, whether it matters.
    in_use: Memo<Vec<bool>>,
) -> AnyView {
    let search = navigation().search;
    let found = listed_keys(in_use, move |key, parameter| {
        let text = format!("{key} {}", parameter.label).to_lowercase();
        let words = search.read().to_lowercase();
        words.split_whitespace().all(|word| text.contains(word))
    });
    let note = move || found.read().is_empty().then_some("No input matches.");
    view! {
        <Sliders id_prefix="all" keys=found />
        <p class="note">{note}</p>
    }
    .into_any()
}

/// A heading that opens on its inputs, and says how many of them are changed.
#[component]
fn InputGroup(
    /// Which inputs.
    group: Group,
    /// For each parameter, whether it matters.
    in_use: Memo<Vec<bool>>,
) -> AnyView {
    let state = state();
    let keys = listed_keys(in_use, move |_, parameter| parameter.role.group == group);
    let is_open = RwSignal::new(false);
    let is_empty = move || keys.read().is_empty();
    let badge = move || {
        let count = count_changed(&state.study.read(), &keys.read());
        (count > 0).then(|| view! { <span class="badge">{format!("{count} changed")}</span> })
    };
    view! {
        <details class="group" hidden=is_empty on:toggle=follow_open(is_open)>
            <summary>{group.label()} {badge}</summary>
            <Show when=move || is_open.get()>
                <Sliders id_prefix="all" keys />
            </Show>
        </details>
    }
    .into_any()
}

fn count_changed(study: &Study, keys: &[String]) -> usize {
    keys.iter()
        .filter_map(|key| study.parameters.get(key))
        .filter(|parameter| parameter.is_changed())
        .count()
}

/// What a slider is built for. A study that gives the same key another label or kind of control
/// gets a new slider.
#[derive(Clone, PartialEq, Eq, Hash)]
struct SliderIdentity {
    key: String,
    label: String,
    is_choice: bool,
}

impl SliderIdentity {
    fn of(study: &Study, key: String) -> Option<Self> {
        let parameter = study.parameters.get(&key)?;
        Some(Self {
            key,
            label: parameter.label.clone(),
            is_choice: parameter.unit == Unit::Choice,
        })
    }
}

/// A slider for each of some inputs.
#[component]
pub fn Sliders(
    /// Keeps the ids apart where one input stands on the page twice.
    id_prefix: &'static str,
    /// The parameters' keys.
    keys: Memo<Vec<String>>,
    /// Whether each says what it means without being opened.
    #[prop(optional)]
    explains: bool,
) -> AnyView {
    let state = state();
    let sliders = move || -> Vec<SliderIdentity> {
        let study = state.study.read();
        let identify = |key| SliderIdentity::of(&study, key);
        keys.get().into_iter().filter_map(identify).collect()
    };
    view! {
        <For each=sliders key=Clone::clone let:slider>
            <Slider id_prefix key=slider.key explains />
        </For>
    }
    .into_any()
}
