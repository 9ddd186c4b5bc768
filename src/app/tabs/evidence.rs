//! Evidence: our results beside the published ones, calibration, and the inputs that are tables.

use std::sync::Arc;

use leptos::prelude::*;

use super::calibration::CalibrationSection;
use super::sections;
use crate::analysis::decision::compare::Sampling;
use crate::analysis::evidence::replicate::{Replication, replicate};
use crate::app::computing::Analysis;
use crate::app::state::combined::state;
use crate::app::widgets::controls::{blocks, following, progress};
use crate::report::{evidence, inputs};
use crate::study::Study;

pub fn notes() -> AnyView {
    let state = state();
    let items = move || {
        state
            .study
            .read()
            .notes
            .iter()
            .map(|note| view! { <li>{note.clone()}</li> })
            .collect_view()
    };
    view! { <section hidden=move || state.study.read().notes.is_empty()><h2>"Assumptions and oddities"</h2><ul class="notes">{items}</ul></section> }.into_any()
}

fn published() -> AnyView {
    let state = state();
    let replication: Analysis<Replication> = Analysis::new(
        move || {
            Some((
                Arc::new(state.study.read().without_changes()),
                state.sampling()?,
            ))
        },
        async |run, (study, sampling): (Arc<Study>, Sampling)| {
            replicate(run.runner(), &study, sampling).await
        },
    );
    let report = move || {
        replication
            .value
            .get()
            .map_or(Vec::new(), |replication| evidence::report(&replication))
    };
    view! {
        <p class="note">"Computed now, from the study's own inputs, whatever the sliders say."</p>
        {progress("Replicating", replication)}
        {following("evidence", replication, blocks(report))}
        {notes()}
    }
    .into_any()
}

fn all_inputs() -> AnyView {
    let state = state();
    blocks(move || {
        state.study.with(|study| {
            vec![
                inputs::assumed(study).into(),
                inputs::sheet(study).into(),
                inputs::tables(study).into(),
            ]
        })
    })
}

pub fn evidence() -> AnyView {
    sections(&[
        ("Published results", published),
        ("Calibration", CalibrationSection),
        ("Inputs and sources", all_inputs),
    ])
}
