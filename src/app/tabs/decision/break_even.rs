//! What a test would have to cost, or how many would have to take it, to match another strategy.

use leptos::prelude::*;
use web_sys::HtmlDetailsElement;

use super::strategies::strategy_choices;
use crate::analysis::decision::break_even::break_even;
use crate::app::computing::{Analysis, shared_results};
use crate::app::state::{kept, notices, state};
use crate::app::widgets::{AnalysisOutput, Blocks, Picker, Progress, Selection};
use crate::report::{Block, decision};
use crate::study::Strategy;
use crate::workspace::views::List;

/// Folded away, and simulated only while it is open. At first it sets the newest strategy against
/// the first that screens.
#[component]
pub fn BreakEvenSection() -> AnyView {
    let state = state();
    let shared = shared_results();
    let notices = notices();
    let is_open = kept!(shows_break_even);
    let toggle =
        move |event| notices.report(is_open.set(event_target::<HtmlDetailsElement>(&event).open()));
    let choices = move || strategy_choices(&state.study.read());
    let newest = move || {
        state
            .study
            .read()
            .strategies
            .last()
            .map(Strategy::to_string)
    };
    let first = move || {
        state
            .study
            .read()
            .first_that_screens()
            .map(Strategy::to_string)
    };
    let challenger = Selection::with_default(List::BreakEvenFor, choices, newest);
    let standard = Selection::with_default(List::BreakEvenToMatch, choices, first);

    let inputs = move || {
        if !is_open.get() {
            return None;
        }
        let pair = [challenger.id.get(), standard.id.get()];
        let effect = state.settings.read().effect;
        Some((state.study.read().lean(), state.sampling()?, effect, pair))
    };
    let analysis = Analysis::new(
        inputs,
        async |run, (study, sampling, effect, [one, other])| {
            let pair = [&one.parse()?, &other.parse()?];
            break_even(run.runner(), &study, sampling, effect, pair).await
        },
    );
    let report = move || -> Vec<Block> {
        match analysis.value.get() {
            Some(result) => decision::break_even(&shared.framing(), &state.study.read(), &result),
            None => Vec::new(),
        }
    };
    view! {
        <details class="more" prop:open=move || is_open.get() on:toggle=toggle>
            <summary>"What price or participation would make one test match another?"</summary>
            <Show when=move || is_open.get()>
                <div class="row">
                    <Picker selection=challenger />
                    <Picker selection=standard />
                </div>
                <Progress doing="Searching" status=analysis.status />
                <AnalysisOutput name="break-even" status=analysis.status>
                    <Blocks report />
                </AnalysisOutput>
                <p class="note">
                    "The ages and the years between tests stay as they are, and can decide the "
                    "answer. To try others, add a strategy below."
                </p>
            </Show>
        </details>
    }
    .into_any()
}
