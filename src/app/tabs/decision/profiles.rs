//! How far the results move over a study's other natural histories.

use leptos::prelude::*;

use crate::analysis::uncertainty::scenarios::{self, ScenarioResults};
use crate::app::computing::{Analysis, shared_results};
use crate::app::state::state;
use crate::app::widgets::{AnalysisOutput, Blocks, Progress, follow_open};
use crate::report::Block;
use crate::report::uncertainty::scenarios::range;

/// Folded away, and simulated only while it is open. It is hidden if the study has no profiles.
#[component]
pub fn ProfileRange() -> AnyView {
    let state = state();
    let shared = shared_results();
    let is_open = RwSignal::new(false);
    let inputs = move || {
        if !is_open.get() {
            return None;
        }
        Some((state.study.read().lean(), state.sampling()?))
    };
    let analysis = Analysis::new(inputs, async |run, (study, sampling)| {
        scenarios::run(run.runner(), &study, sampling, scenarios::profiles(&study)).await
    });
    let has_present_strategies = move |profile: &ScenarioResults| {
        profile.results.study.strategies == state.study.read().strategies
    };
    let report = move || -> Vec<Block> {
        let framing = shared.framing();
        match analysis.value.get() {
            Some(profiles) if profiles.iter().all(has_present_strategies) => {
                vec![range(&framing, "Range over the profiles", &profiles).into()]
            }
            _ => Vec::new(),
        }
    };
    let has_no_profiles = move || scenarios::profiles(&state.study.read()).is_empty();
    view! {
        <details class="more" hidden=has_no_profiles on:toggle=follow_open(is_open)>
            <summary>"The range over the natural-history profiles"</summary>
            <Show when=move || is_open.get()>
                <Progress doing="Simulating each profile" status=analysis.status />
                <AnalysisOutput name="profiles" status=analysis.status>
                    <Blocks report />
                </AnalysisOutput>
            </Show>
        </details>
    }
    .into_any()
}
