//! What the user's changes do, against where they started.

use leptos::prelude::*;

use crate::app::computing::{Decision, SharedResults, shared_results};
use crate::app::state::{State, notices, state};
use crate::app::widgets::{AnalysisOutput, Blocks, BlocksAtRest};
use crate::report::Block;
use crate::report::decision::outcomes::WhatIf;

/// What `describe` makes of the what-if, and of the strategy to tell of. None if there is none.
fn described<T>(
    state: State,
    shared: SharedResults,
    decision: Memo<Option<Decision>>,
    describe: impl Fn(&WhatIf, usize) -> T,
) -> Option<T> {
    let baseline = shared.baseline.done()?;
    let decision = decision.read();
    let now = decision.as_ref()?;
    let settings = state.settings.read();
    let what_if = WhatIf {
        framing: &now.framing,
        now: &now.results,
        baseline: &baseline,
        best_in_baseline: baseline
            .frontier(settings.effect)
            .best(now.framing.threshold),
        people: settings.scale,
    };
    Some(describe(&what_if, what_if.strategy(&now.frontier)?))
}

/// The what-if in a sentence. Until there is one, it invites one, so that nothing below it jumps.
#[component]
pub fn WhatIfSentence(
    /// None until there are results.
    decision: Memo<Option<Decision>>,
) -> AnyView {
    let state = state();
    let shared = shared_results();
    let sentence =
        Memo::new(move |_| described(state, shared, decision, |what_if, it| what_if.sentence(it)));
    let has_what_if = move || shared.starting_point.read().is_some();
    let is_busy = move || has_what_if() && shared.baseline.status.is_running();
    let text = move || {
        let otherwise = if is_busy() {
            "Working out what your changes do…"
        } else if has_what_if() {
            "Deaths, colonoscopies and costs are as they were. Move a slider to change them."
        } else {
            "Move a slider, and this line says what it does to deaths, colonoscopies and costs."
        };
        sentence.get().unwrap_or(otherwise.to_string())
    };
    view! {
        <p
            class="what-if"
            class:idle=move || sentence.read().is_none()
            aria-busy=move || is_busy().to_string()
        >
            <span>{text}</span>
            " "
            <PinButton />
        </p>
    }
    .into_any()
}

/// The what-if under every strategy, and drawn. It is empty while there is none.
#[component]
pub fn WhatIfFigures(
    /// None until there are results.
    decision: Memo<Option<Decision>>,
    /// If so, it waits until a slider rests.
    #[prop(optional)]
    is_far_down: bool,
) -> AnyView {
    let state = state();
    let shared = shared_results();
    let report = move || -> Vec<Block> {
        let figures = |what_if: &WhatIf, it| vec![what_if.table().into(), what_if.chart(it).into()];
        described(state, shared, decision, figures).unwrap_or_default()
    };
    let blocks = if is_far_down {
        view! { <BlocksAtRest report /> }.into_any()
    } else {
        view! { <Blocks report /> }.into_any()
    };
    view! {
        <AnalysisOutput name="what-if" status=shared.simulation.analysis.status>
            <div class="table-and-chart">{blocks}</div>
        </AnalysisOutput>
    }
    .into_any()
}

/// Makes the present inputs those that changes are set against, or goes back to the study's own.
#[component]
fn PinButton() -> AnyView {
    let state = state();
    let notices = notices();
    let text = move || match state.workspace.read().baseline {
        Some(_) => "Unpin baseline",
        None => "Pin as baseline",
    };
    let toggle = move |_| {
        let outcome = state.edit(None, |workspace| {
            workspace.baseline = match workspace.baseline {
                Some(_) => None,
                None => Some(workspace.study.clone()),
            };
            Ok(())
        });
        notices.report(outcome);
    };
    view! {
        <button
            type="button"
            class="link screen-only"
            title="Later changes are set against a pinned baseline"
            on:click=toggle
        >
            {text}
        </button>
    }
    .into_any()
}
