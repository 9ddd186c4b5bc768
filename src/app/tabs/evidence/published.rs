//! Our results beside the published ones.

use std::sync::Arc;

use leptos::prelude::*;

use crate::analysis::evidence::replicate::replicate;
use crate::app::computing::Analysis;
use crate::app::state::state;
use crate::app::widgets::{AnalysisOutput, Blocks, Progress};
use crate::report::evidence;
use crate::report::inputs::labels::without_study_ids;

/// Replicates the paper, from the study without the user's changes.
#[component]
pub fn PublishedResults() -> AnyView {
    let state = state();
    let inputs = move || {
        let unchanged = Arc::new(state.study.read().without_changes());
        Some((unchanged, state.sampling()?))
    };
    let analysis = Analysis::new(inputs, async |run, (study, sampling)| {
        replicate(run.runner(), &study, sampling).await
    });
    let report = move || match analysis.value.get() {
        Some(replication) => evidence::report(&replication),
        None => Vec::new(),
    };
    view! {
        <p class="note">"Computed now, from the study's own inputs, whatever the sliders say."</p>
        <Progress doing="Replicating" status=analysis.status />
        <AnalysisOutput name="evidence" status=analysis.status>
            <Blocks report />
        </AnalysisOutput>
        <StudyNotes />
    }
    .into_any()
}

/// The study's notes for its readers. It is hidden if there are none.
#[component]
pub fn StudyNotes() -> AnyView {
    let state = state();
    let has_none = move || state.study.read().notes.is_empty();
    let item = |note: &String| view! { <li>{without_study_ids(note)}</li> };
    let items = move || state.study.read().notes.iter().map(item).collect_view();
    view! {
        <section hidden=has_none>
            <h2>"Assumptions and oddities"</h2>
            <ul class="notes">{items}</ul>
        </section>
    }
    .into_any()
}
