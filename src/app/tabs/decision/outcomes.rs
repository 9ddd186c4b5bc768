//! Outcomes: benefits beside harms, rates by age, stages, money, and one life.

use leptos::prelude::*;

use super::results::SampleNote;
use super::strategies::strategy_choices;
use super::what_if::{WhatIfFigures, WhatIfSentence};
use crate::app::computing::{Decision, shared_results};
use crate::app::state::{kept, notices, state};
use crate::app::widgets::{
    AnalysisOutput, Blocks, Button, Choice, NumberField, Picker, Progress, Selection,
};

use crate::model;
use crate::report::decision::{outcomes, timeline};
use crate::report::{Block, cautions};
use crate::study::Study;
use crate::workspace::views::List;

/// The tab "Outcomes".
#[component]
pub fn OutcomesTab() -> AnyView {
    let state = state();
    let shared = shared_results();
    let status = shared.simulation.analysis.status;
    let people = move || state.settings.read().scale;
    let set_people = move |people: f64| state.edit_settings(|settings| settings.scale = people);
    let decision = shared.decision_memo();
    let report = move || match &*decision.read() {
        Some(decision) => tables_and_charts(decision, people()),
        None => Vec::new(),
    };
    let who = move || {
        let age = model::ages(&state.study.read()).ok()?.start;
        Some(format!(
            "They are all {age} years old, and are followed for life. For a population of all \
             ages, see “Year by year”."
        ))
    };
    let has_states = move || state.study.read().model.transition.is_some();
    view! {
        <div class="row">
            <NumberField
                label="Show outcomes for this many people"
                value=people
                on_commit=set_people
            />
            <Progress doing="Simulating" status />
        </div>
        <p class="note">{who}</p>
        <SampleNote />
        <AnalysisOutput name="results" status>
            <WhatIfSentence decision />
            <WhatIfFigures decision />
            <Blocks report />
        </AnalysisOutput>
        <Show when=has_states>
            <OneLife />
        </Show>
    }
    .into_any()
}

/// The table's counts are for this many `people`.
fn tables_and_charts(decision: &Decision, people: f64) -> Vec<Block> {
    let Decision {
        framing, results, ..
    } = decision;
    let mut blocks =
        Vec::from(outcomes::benefits_and_harms(framing, results, people).map(Block::from));
    blocks.extend(cautions(&results.study));
    blocks.extend(outcomes::charts(framing, results).unwrap_or_default());
    blocks
}

/// Shows one person at a time, of those who would get cancer without screening.
#[component]
fn OneLife() -> AnyView {
    let state = state();
    let strategy = Selection::new(List::OneLife, move || {
        screening_choices(&state.study.read())
    });
    let notices = notices();
    let search_from = kept!(person);
    let life = Memo::new(move |_| {
        let study = state.study.read();
        let strategy = strategy.id.read().parse().ok()?;
        let seed = state.settings.read().seed;
        timeline::life(&study, &strategy, seed, search_from.get()).ok()
    });
    let show_next = move || {
        let next = life.get_untracked().map_or(0, |life| life.person + 1);
        notices.report(search_from.set(next));
    };
    let report = move || match life.get() {
        Some(life) => vec![Block::from(life.chart)],
        None => Vec::new(),
    };
    view! {
        <div class="row">
            <Picker selection=strategy />
            <Button label="Another person" on_click=show_next repeats=true />
        </div>
        <div class="wide">
            <Blocks report />
        </div>
    }
    .into_any()
}

/// Every strategy but no screening, which alone has no age in its name.
fn screening_choices(study: &Study) -> Vec<Choice> {
    let mut choices = strategy_choices(study);
    choices.retain(|choice| choice.id.contains(char::is_numeric));
    choices
}
