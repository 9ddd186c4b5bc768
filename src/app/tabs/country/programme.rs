//! The screening under which a registry's rates were recorded.

use leptos::prelude::*;

use super::answers::{answer, answers};
use crate::app::state::{State, state};
use crate::app::widgets::{Choice, Select, TextField, typed_count, typed_share, unless_empty};
use crate::error::Result;
use crate::report::format;
use crate::study::{Phase, uptake_key};
use crate::workspace::country::Programme;

const PERCENT_DIGITS: i32 = 4;

fn programme(state: State) -> Programme {
    answers(state, |it| it.programme.clone())
}

fn edit(state: State, change: impl FnOnce(&mut Programme) -> Result<()>) -> Result<()> {
    answer(state, |it| change(&mut it.programme))
}

/// The test, and then its ages, interval, first year and participation.
#[component]
pub fn ProgrammeFields() -> AnyView {
    let state = state();
    let start = move || Some(state.country.get()?.start.clone());
    let choices = move || {
        let mut choices = vec![Choice::blank("No screening")];
        if let Some(start) = start() {
            let tests = start.tests.iter();
            choices.extend(tests.map(|(id, test)| Choice::new(id, &test.label)));
        }
        choices
    };
    let test = move || {
        programme(state)
            .offer()
            .map(|it| it.test.clone())
            .unwrap_or_default()
    };
    let set_test = move |test: String| edit(state, |programme| programme.set_test(&test));

    let since = move || {
        programme(state)
            .since
            .map(|year| year.to_string())
            .unwrap_or_default()
    };
    let set_since = move |text: String| {
        edit(state, |programme| {
            programme.since = unless_empty(&text, |text| typed_count("the year", text))?;
            Ok(())
        })
    };
    let usual_uptake = move || Some(start()?.parameters.get(&uptake_key(&test()))?.number());
    let uptake = move || {
        let uptake = programme(state).uptake.or_else(usual_uptake);
        format::brief_percent(uptake.unwrap_or(0.0), PERCENT_DIGITS)
    };
    let set_uptake = move |text: String| {
        edit(state, |programme| {
            programme.uptake = unless_empty(&text, |text| typed_share("the participation", text))?;
            Ok(())
        })
    };
    view! {
        <p class="note">
            "A registry's rates include the effect of any screening, "
            "so the model is fitted under it. "
            "Other tests are assumed to get the same participation."
        </p>
        <div class="row">
            <Select label="Test in use" choices value=test on_commit=set_test />
            <Show when=move || !test().is_empty()>
                <YearsField label="From age" field=|phase| &mut phase.first_age />
                <YearsField label="To age" field=|phase| &mut phase.last_age />
                <YearsField
                    label="Years between tests"
                    field=|phase| &mut phase.offers[0].interval
                />
                <TextField label="Since the year (empty: always)" value=since on_commit=set_since />
                <TextField label="Share who take part (%)" value=uptake on_commit=set_uptake />
            </Show>
        </div>
    }
    .into_any()
}

/// An age or an interval of the programme.
#[component]
fn YearsField(
    /// Stands before the box.
    label: &'static str,
    /// Which of its numbers.
    field: fn(&mut Phase) -> &mut usize,
) -> AnyView {
    let state = state();
    let value = move || {
        let phase = programme(state).strategy.phases().first().cloned();
        phase.map_or(String::new(), |mut phase| field(&mut phase).to_string())
    };
    let on_commit = move |text: String| {
        let years = typed_count(label, &text)?;
        edit(state, |programme| {
            programme.change(|phase| *field(phase) = years)
        })
    };
    view! { <TextField label value on_commit /> }.into_any()
}
