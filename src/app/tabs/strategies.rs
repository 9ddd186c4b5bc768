//! Adding, editing and removing strategies.

use std::sync::Arc;

use leptos::prelude::*;

use super::{picker, setter};
use crate::app::state::combined::{State, state};
use crate::app::widgets::controls::{Refusal, button, swatch, whole_field};
use crate::error::Result;
use crate::model::earlier_start_age;
use crate::report::chart::Look;
use crate::study::{Phase, Strategy, Study, Value};

pub fn add(state: State, strategy: &Strategy) -> Result<()> {
    state.edit_study(|study| {
        study.strategies.push(study.recognise(strategy)?);
        Ok(())
    })
}

/// Offers to move the start age, where strategies begin before it.
#[component]
pub fn EarlierStart(
    /// With the strategies that are being compared.
    study: Memo<Arc<Study>>,
) -> impl IntoView {
    let state = state();
    let age = Memo::new(move |_| study.with(|study| earlier_start_age(study, &study.strategies)));
    let offer = move |age: usize| {
        let start_earlier = move || {
            state.report(
                state.edit_study(|study| study.set("cohort.start_age", Value::Number(age as f64))),
            );
        };
        view! {
            <p class="caution screen-only">
                {button(&format!("Move the start age to {age}"), start_earlier)}
                {format!(" Results are then per person aged {age}, and discounted from that age.")}
            </p>
        }
    };
    move || age.get().map(offer)
}

fn row(state: State, place: usize) -> AnyView {
    let refusal = Refusal::new();
    let strategy = move || {
        state
            .study
            .read()
            .strategies
            .get(place)
            .cloned()
            .unwrap_or_default()
    };
    let words = move || state.study.read().describe(&strategy());
    let rewrite = move |text: &str| {
        state.edit_study(|study| {
            study.strategies[place] = study.recognise(&text.parse()?)?;
            Ok(())
        })
    };
    let remove = move |_| {
        refusal.note(state.change_study(|study| _ = study.strategies.remove(place)));
    };
    view! {
        <li>
            <label for=refusal.id()>{swatch(Look(place))} {words}</label>
            {refusal.input(None, move || strategy().to_string(), rewrite)}
            <button type="button" class="link" aria-label=move || format!("Remove {}", words()) on:click=remove>"Remove"</button>
            {refusal.view()}
        </li>
    }
    .into_any()
}

pub fn strategies() -> AnyView {
    let (state, refusal) = (state(), Refusal::new());
    let tests = move || {
        state
            .study
            .read()
            .tests
            .iter()
            .map(|(id, test)| (id.clone(), test.label.clone()))
            .collect()
    };
    let (test, test_list) = picker("Test", tests, || None);
    let [first, last, interval] = [50, 74, 2].map(RwSignal::new);
    let years = |label, years: RwSignal<u32>| {
        whole_field(
            label,
            move || years.get().into(),
            move |value| setter(years, value),
        )
    };
    let add_new = move || {
        let [first_age, last_age, interval] =
            [first, last, interval].map(|years| years.get_untracked() as usize);
        let strategy = Strategy::new(vec![Phase {
            tests: vec![(test.get_untracked(), interval)],
            first_age,
            last_age,
        }]);
        refusal.note(strategy.and_then(|strategy| add(state, &strategy)));
    };
    Effect::watch(
        move || state.workspace.track(),
        move |(), _, _| refusal.note(Ok(())),
        false,
    );
    view! {
        <h2>"Strategies"</h2>
        <ul class="strategies">
            <For each=move || 0..state.study.read().strategies.len() key=|place| *place children=move |place| row(state, place) />
        </ul>
        <div class="row">
            {test_list} {years("First age", first)} {years("Last age", last)} {years("Years between", interval)} {button("Add strategy", add_new)}
        </div>
        {refusal.view()}
        <p class="note">
            "Edit a strategy in its box. " <code>"FIT 45-75, 1"</code> " is yearly, " <code>"COL at 50"</code> " is once, "
            <code>"SIG+FIT 50-75, 10_1"</code> " is two tests side by side, and " <code>"SIG at 60; FOBT 61-70, 2"</code> " is one after the other."
        </p>
    }
    .into_any()
}
