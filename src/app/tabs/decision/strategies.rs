//! Adding, editing and removing strategies.

use std::sync::Arc;

use leptos::prelude::*;

use crate::app::state::{State, kept, notices, state};
use crate::app::widgets::{
    Button, Choice, CountField, Picker, Refusal, RefusalMessage, RemoveButton, Selection, Swatch,
    TextInput,
};
use crate::error::Result;
use crate::model::earlier_start_age;
use crate::report::style::SeriesStyle;
use crate::study::{Offer, Phase, Strategy, Study, Value};
use crate::workspace::views::List;

/// The study's strategies, as the entries of a list. Their ids are in the notation.
pub fn strategy_choices(study: &Study) -> Vec<Choice> {
    let choice = |strategy: &Strategy| Choice::new(strategy.to_string(), study.describe(strategy));
    study.strategies.iter().map(choice).collect()
}

fn test_choices(study: &Study) -> Vec<Choice> {
    let tests = study.tests.iter();
    tests
        .map(|(id, test)| Choice::new(id, &test.label))
        .collect()
}

/// Adds a strategy to those that are compared.
pub fn add_strategy(state: State, strategy: &Strategy) -> Result<()> {
    state.edit_study(|study| study.add_strategy(strategy))
}

/// The strategies that are compared, and a form for another.
#[component]
pub fn StrategyEditor() -> AnyView {
    let state = state();
    let places = move || 0..state.study.read().strategies.len();
    let has_cut_offs = move || {
        let study = state.study.read();
        (0..study.tests.len()).any(|test| study.has_cut_off(test))
    };
    view! {
        <h2>"Strategies"</h2>
        <ul class="strategies">
            <For each=places key=Clone::clone let:place>
                <StrategyRow place />
            </For>
        </ul>
        <NewStrategyForm />
        <p class="note">
            "Edit a strategy in its box. " <code>"FIT 45-75, 1"</code> " is yearly, "
            <code>"COL at 50"</code> " is once, " <code>"SIG+FIT 50-75, 10_1"</code>
            " is two tests side by side, and " <code>"SIG at 60; FOBT 61-70, 2"</code>
            " is one after the other."
            <Show when=has_cut_offs>
                " " <code>"FIT@47 55-75, 2"</code> " has a cut-off of its own, in µg/g."
            </Show>
        </p>
    }
    .into_any()
}

/// One strategy: in words, and in the notation to be edited.
#[component]
fn StrategyRow(
    /// Its place among the study's strategies.
    place: usize,
) -> AnyView {
    let state = state();
    let notices = notices();
    let refusal = Refusal::new();
    let strategy = move || {
        let study = state.study.read();
        study.strategies.get(place).cloned().unwrap_or_default()
    };
    let words = move || state.study.read().describe(&strategy());
    let notation = move || strategy().to_string();
    let rewrite = move |text: String| {
        state.edit(None, |workspace| {
            workspace.replace_strategy(place, &text.parse()?)
        })
    };
    let remove = move || {
        let was_comparator = state.study.read_untracked().comparator() == place;
        let outcome = state.change_study(|study| {
            study.strategies.remove(place);
        });
        if was_comparator && outcome.is_ok() {
            let study = &state.work().workspace.study;
            let name = study.describe(&study.strategies[study.comparator()]);
            notices.tell(format!("The comparator was removed. It is now “{name}”."));
        }
        refusal.note(outcome);
    };
    view! {
        <li>
            <label for=refusal.control_id()>
                <Swatch series=SeriesStyle(place) />
                {words}
            </label>
            <TextInput refusal value=notation on_commit=rewrite />
            <RemoveButton name=words on_click=remove />
            <RefusalMessage refusal />
        </li>
    }
    .into_any()
}

/// Adds a strategy of one test, with no need to know the notation.
#[component]
fn NewStrategyForm() -> AnyView {
    let state = state();
    let refusal = Refusal::new();
    let test = Selection::new(List::NewStrategyTest, move || {
        test_choices(&state.study.read())
    });
    let first_age = kept!(new_strategy.first_age);
    let last_age = kept!(new_strategy.last_age);
    let interval = kept!(new_strategy.interval);
    let add = move || {
        let offer = Offer {
            test: test.id.get_untracked(),
            interval: interval.value.get_untracked(),
            cut_off: None,
        };
        let phase = Phase {
            offers: vec![offer],
            first_age: first_age.value.get_untracked(),
            last_age: last_age.value.get_untracked(),
        };
        add_strategy(state, &Strategy::new(vec![phase])?)
    };
    // Any change to the work may have put right what was refused.
    Effect::watch(
        move || state.workspace.track(),
        move |(), _, _| refusal.clear(),
        false,
    );
    view! {
        <div class="row">
            <Picker selection=test />
            <CountField label="First age" count=first_age />
            <CountField label="Last age" count=last_age />
            <CountField label="Years between" count=interval />
            <Button label="Add strategy" on_click=move || refusal.note(add()) />
        </div>
        <RefusalMessage refusal />
    }
    .into_any()
}

/// Offers to move the start age, where strategies begin before it.
#[component]
pub fn EarlierStart(
    /// With the strategies that are being compared.
    study: Memo<Arc<Study>>,
) -> AnyView {
    let state = state();
    let notices = notices();
    let age = Memo::new(move |_| study.with(|study| earlier_start_age(study, &study.strategies)));
    let offer = move || {
        let age = age.get()?;
        let label = format!("Move the start age to {age}");
        let note =
            format!(" Results are then per person aged {age}, and discounted from that age.");
        let start_earlier = move || {
            let age = Value::Number(age as f64);
            notices.report(state.edit_study(|study| study.set("cohort.start_age", age)));
        };
        Some(view! {
            <p class="caution screen-only">
                <Button label on_click=start_earlier />
                {note}
            </p>
        })
    };
    offer.into_any()
}
