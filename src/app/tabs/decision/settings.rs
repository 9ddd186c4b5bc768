//! The comparator, the measure of health, the engine and the seed.

use leptos::prelude::*;

use super::strategies::strategy_choices;
use crate::app::state::state;
use crate::app::widgets::{Choice, Select, WholeNumberField};
use crate::model::Engine;
use crate::study::{from_id, id_of};

/// How the strategies are run and compared.
#[component]
pub fn SettingsEditor() -> AnyView {
    let state = state();
    let engine = Memo::new(move |_| match state.sampling() {
        Some(sampling) => sampling.engine,
        None => Engine::Cohort,
    });
    view! {
        <h2>"Settings"</h2>
        <div class="row">
            <ComparatorList />
            <EffectList />
            <EngineList engine />
            <Show when=move || engine.get() != Engine::Cohort>
                <PeopleField />
            </Show>
            <SeedField />
        </div>
    }
    .into_any()
}

/// The strategy that the others are set against.
#[component]
fn ComparatorList() -> AnyView {
    let state = state();
    let choices = move || strategy_choices(&state.study.read());
    let value = move || {
        let study = state.study.read();
        study.strategies[study.comparator()].to_string()
    };
    let on_commit = move |name: String| {
        let strategy = name.parse()?;
        state.change_study(|study| study.comparator = Some(strategy))
    };
    view! { <Select label="Comparator" choices value on_commit /> }.into_any()
}

/// The measure of health that costs are set against.
#[component]
fn EffectList() -> AnyView {
    let state = state();
    let choices = vec![
        Choice::new("qalys", "QALYs"),
        Choice::new("life_years", "Life-years"),
    ];
    let value = move || id_of(&state.settings.read().effect);
    let on_commit = move |id: String| {
        let effect = from_id(&id)?;
        state.edit_settings(|settings| settings.effect = effect)
    };
    view! { <Select label="Health counted in" choices value on_commit /> }.into_any()
}

/// The engines that can run the study.
#[component]
fn EngineList(
    /// The one in use.
    engine: Memo<Engine>,
) -> AnyView {
    let state = state();
    let choices = move || match engine.get() {
        Engine::Lesion => vec![Choice::new("lesion", "Lesion-level microsimulation")],
        Engine::Cohort | Engine::Individual => vec![
            Choice::new("cohort", "Cohort (exact)"),
            Choice::new("individual", "Individual (microsimulation)"),
        ],
    };
    let value = move || id_of(&engine.get());
    let on_commit = move |id: String| {
        let engine = from_id(&id)?;
        state.edit_settings(|settings| settings.engine = Some(engine))
    };
    view! { <Select label="Engine" choices value on_commit /> }.into_any()
}

/// How many people a sampling engine simulates.
#[component]
fn PeopleField() -> AnyView {
    let state = state();
    let value = move || {
        state
            .sampling()
            .map_or(0, |sampling| sampling.people as u64)
    };
    let on_commit =
        move |people: u32| state.edit_settings(|settings| settings.people = Some(people as usize));
    view! { <WholeNumberField label="People simulated" value on_commit /> }.into_any()
}

/// The seed of every random number.
#[component]
pub fn SeedField() -> AnyView {
    let state = state();
    let value = move || state.settings.read().seed;
    let on_commit = move |seed: u32| state.edit_settings(|settings| settings.seed = seed.into());
    view! { <WholeNumberField label="Seed" value on_commit /> }.into_any()
}
