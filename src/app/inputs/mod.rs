//! The panel of inputs: the threshold and the few that matter most, then all of them by group.

mod distribution;
mod input;
mod range;
mod slider;

use leptos::prelude::*;

pub use distribution::DistributionEditor;
use range::RangeInput;
use slider::Slider;

use super::state::combined::{State, state};
use super::widgets::controls::{Refusal, button, follow_open, select};
use crate::import::typed_number;
use crate::model;
use crate::report::inputs::slider::{Scale, entry};
use crate::study::{Group, Parameter, Unit};

/// The keys of the inputs that readers may see, that matter with the present choices, and that pass `wanted`.
fn keys(
    state: State,
    in_use: Memo<Vec<bool>>,
    wanted: impl Fn(&str, &Parameter) -> bool + Send + Sync + 'static,
) -> Memo<Vec<String>> {
    Memo::new(move |_| {
        let (study, in_use) = (state.study.read(), in_use.read());
        let shown = |(key, parameter): &(&String, &Parameter)| {
            wanted(key, parameter) && !state.hides(|settings| &settings.hidden_inputs, key)
        };
        let used = study
            .parameters
            .iter()
            .zip(in_use.iter())
            .filter(|(_, used)| **used)
            .map(|(parameter, _)| parameter);
        used.filter(shown).map(|(key, _)| key.clone()).collect()
    })
}

fn sliders(place: &'static str, keys: Memo<Vec<String>>) -> AnyView {
    let state = state();
    // A study that gives the same key another label or unit gets a new slider.
    let each = move || {
        let study = state.study.read();
        let described = |key: String| {
            study
                .parameters
                .get(&key)
                .map(|parameter| (parameter.label.clone(), parameter.unit == Unit::Choice, key))
        };
        keys.get()
            .into_iter()
            .filter_map(described)
            .collect::<Vec<_>>()
    };
    view! { <For each=each key=Clone::clone children=move |(_, _, key)| view! { <Slider id_prefix=place key /> } /> }
        .into_any()
}

fn threshold(state: State) -> AnyView {
    let (refusal, value) = (Refusal::new(), move || state.study.read().threshold);
    let set = move |text: &str, typed: bool| {
        state.edit("threshold", |workspace| {
            let threshold = typed_number("the threshold", text)?;
            if typed {
                workspace.study.set_threshold_and_refit_limit(threshold);
            } else {
                workspace.study.set_threshold(threshold);
            }
            Ok(())
        })
    };
    let unit = move || {
        if state.settings.read().effect == model::Effect::Qalys {
            "QALY"
        } else {
            "life-year"
        }
    };
    let scale = Memo::new(move |_| Scale::covering([0.0, state.study.read().threshold_limit()]));
    view! {
        <div class="input" data-key="threshold">
            <label for="threshold">"Threshold: willingness to pay per " {unit}</label>
            <span class="entry">
                <span class="unit">{move || state.study.read().currency.clone()}</span>
                {refusal.input(Some("Threshold, as a number".into()), move || entry(Unit::Money, value()), move |text| set(text, true))}
            </span>
            <RangeInput id="threshold" scale value unit=Unit::Money on_move=move |text: String| refusal.note(set(&text, false)) />
            {refusal.view()}
        </div>
    }
    .into_any()
}

fn scenarios(state: State) -> AnyView {
    let choices = move || {
        let names = state
            .study
            .get()
            .scenarios
            .iter()
            .map(|scenario| scenario.name.clone())
            .collect::<Vec<_>>();
        [(String::new(), "Choose one…".to_string())]
            .into_iter()
            .chain(
                names
                    .into_iter()
                    .enumerate()
                    .map(|(place, name)| (place.to_string(), name)),
            )
            .collect()
    };
    let present = move || {
        let study = state.study.read();
        let is_present = |scenario| {
            study
                .without_changes()
                .in_scenario(scenario)
                .is_ok_and(|played| {
                    played.changes() == study.changes() && played.strategies == study.strategies
                })
        };
        let changes = study.changes();
        let place = study.scenarios.iter().position(|scenario| {
            changes.keys().all(|key| scenario.set.contains_key(key)) && is_present(scenario)
        });
        place.map_or(String::new(), |place| place.to_string())
    };
    let play = move |place: &str| {
        let study = state.study.get_untracked();
        let Some(scenario) = place
            .parse()
            .ok()
            .and_then(|place: usize| study.scenarios.get(place))
        else {
            return Ok(());
        };
        state.replace_study(study.without_changes().in_scenario(scenario)?)
    };
    select("Scenario", choices, present, play)
}

fn group(state: State, in_use: Memo<Vec<bool>>, group: Group) -> AnyView {
    let (keys, open) = (
        keys(state, in_use, move |_, parameter| {
            parameter.role.group == group
        }),
        RwSignal::new(false),
    );
    let changed = move || {
        let study = state.study.read();
        let count = keys
            .read()
            .iter()
            .filter(|key| {
                study
                    .parameters
                    .get(*key)
                    .is_some_and(|parameter| parameter.base.is_some())
            })
            .count();
        (count > 0).then(|| view! { <span class="badge">{format!("{count} changed")}</span> })
    };
    view! {
        <details class="group" hidden=move || keys.read().is_empty() on:toggle=follow_open(open)>
            <summary>{group.label()} {changed}</summary>
            {move || open.get().then(|| sliders("all", keys))}
        </details>
    }
    .into_any()
}

pub fn inputs() -> AnyView {
    let (state, folded) = (state(), RwSignal::new(false));
    let in_use = Memo::new(move |_| {
        let study = state.study.read();
        model::usage(&study).map_or(Vec::new(), |usage| {
            (0..study.parameters.len())
                .map(|slot| usage.in_use(slot))
                .collect()
        })
    });
    let found = keys(state, in_use, move |key, parameter| {
        let text = format!("{key} {}", parameter.label).to_lowercase();
        state
            .search
            .read()
            .to_lowercase()
            .split_whitespace()
            .all(|word| text.contains(word))
    });
    let searching = Memo::new(move |_| !state.search.read().trim().is_empty());
    Effect::new(move |_| _ = searching.get().then(|| folded.set(false)));
    let all = move || {
        match searching.get() {
        true => view! { {sliders("all", found)} <p class="note">{move || found.read().is_empty().then_some("No input matches.")}</p> }.into_any(),
        false => Group::ALL.map(|each| group(state, in_use, each)).into_any(),
    }
    };
    let changes = Memo::new(move |_| state.study.read().changes().len());
    let reset = move || {
        button(&format!("Reset {} changed", changes.get()), move || {
            state.report(state.replace_study(state.study.get_untracked().without_changes()))
        })
    };
    view! {
        <aside class="inputs" class:folded=folded aria-label="Inputs">
            <button type="button" class="fold" aria-expanded=move || (!folded.get()).to_string() on:click=move |_| folded.update(|folded| *folded = !*folded)>
                {move || if folded.get() { "Show the sliders" } else { "Hide the sliders" }}
            </button>
            <div class="panel">
                {threshold(state)}
                {sliders("main", keys(state, in_use, |_, parameter| parameter.headline))}
                <div class="row" hidden=move || state.study.read().scenarios.is_empty()>{scenarios(state)}</div>
                <div class="heading"><h2>"Every input"</h2>{move || (changes.get() > 0).then(reset)}</div>
                <input type="search" aria-label="Search the inputs" placeholder="Search" bind:value=state.search />
                {all}
            </div>
        </aside>
    }
    .into_any()
}
