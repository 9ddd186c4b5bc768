//! Outcomes: benefits beside harms, rates by age, stages, money, the model's states, and one life.

use leptos::prelude::*;

use super::results::against_baseline;
use super::{picker, strategy_choices};
use crate::app::computing::shared_results;
use crate::app::state::combined::state;
use crate::app::widgets::controls::{blocks, button, following, number_field, progress};
use crate::report::decision::{diagram, outcomes, timeline};
use crate::report::{Block, cautions};

fn one_life() -> AnyView {
    let (state, from) = (state(), RwSignal::new(0));
    let screening = move || {
        strategy_choices(&state.study.read())
            .into_iter()
            .filter(|(name, _)| name.contains(char::is_numeric))
            .collect()
    };
    let (strategy, list) = picker("One life, with and without", screening, || None);
    let life = Memo::new(move |_| {
        timeline::life(
            &state.study.read(),
            &strategy.read().parse().ok()?,
            state.settings.read().seed,
            from.get(),
        )
        .ok()
    });
    let next = move || from.set(life.get_untracked().map_or(0, |(person, _)| person + 1));
    view! {
        <div class="row">{list} {button("Another person", next)}</div>
        <div class="wide">{blocks(move || Vec::from_iter(life.get().map(|(_, chart)| chart.into())))}</div>
    }
    .into_any()
}

pub fn outcomes() -> AnyView {
    let (state, shared) = (state(), shared_results());
    let report = move || {
        let Some(decided) = shared.decision() else {
            return Vec::new();
        };
        let table: Block = outcomes::benefits_and_harms(
            &decided.framing,
            &decided.results,
            state.settings.read().scale,
        )
        .into();
        [table]
            .into_iter()
            .chain(cautions(&decided.results.study))
            .chain(outcomes::charts(&decided.framing, &decided.results).unwrap_or_default())
            .collect()
    };
    let scale = number_field(
        "Show outcomes for this many people",
        move || state.settings.read().scale,
        move |scale| state.edit_settings(|settings| settings.scale = scale),
    );
    let has_states = Memo::new(move |_| state.study.read().model.transition.is_some());
    view! {
        <div class="row">{scale} {progress("Simulating", shared.simulation.analysis)}</div>
        {following("results", shared.simulation.analysis, (against_baseline(), blocks(report)).into_any())}
        {move || has_states.get().then(|| untrack(one_life))}
        {blocks(move || vec![diagram::states(&state.study.read()).into()])}
    }
    .into_any()
}
