//! The list that sets every input to one of the study's scenarios.

use leptos::prelude::*;

use crate::app::state::state;
use crate::app::widgets::{Choice, Select};
use crate::study::Study;
use crate::study::planning::Scenario;

/// Shows the scenario that the inputs amount to, if any. An entry's id is its scenario's place.
#[component]
pub fn ScenarioList() -> AnyView {
    let state = state();
    let choices = move || {
        let mut choices = vec![Choice::blank("Choose one…")];
        for (place, scenario) in state.study.read().scenarios.iter().enumerate() {
            choices.push(Choice::new(place.to_string(), &scenario.name));
        }
        choices
    };
    let value = move || match present_scenario(&state.study.read()) {
        Some(place) => place.to_string(),
        None => String::new(),
    };
    let on_commit = move |id: String| {
        let study = state.study.get_untracked();
        let place = id.parse::<usize>().ok();
        match place.and_then(|place| study.scenarios.get(place)) {
            Some(scenario) => state.replace_study(study.in_scenario(scenario)?),
            None => Ok(()),
        }
    };
    view! { <Select label="Scenario" choices value on_commit /> }.into_any()
}

/// The place of the first scenario that gives just the study's present changes and strategies.
fn present_scenario(study: &Study) -> Option<usize> {
    let changes = study.changes();
    let is_present = |scenario: &Scenario| {
        // This is quick, and rules most out.
        if !changes.keys().all(|key| scenario.set.contains_key(key)) {
            return false;
        }
        let Ok(applied) = study.in_scenario(scenario) else {
            return false;
        };
        applied.changes() == changes && applied.strategies == study.strategies
    };
    study.scenarios.iter().position(is_present)
}
