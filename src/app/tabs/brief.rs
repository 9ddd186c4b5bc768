//! A brief, to print or to save as a PDF.

use leptos::prelude::*;

use super::decision::Findings;
use super::evidence::StudyNotes;
use crate::analysis::decision::compare::Sampling;
use crate::app::browser;
use crate::app::computing::shared_results;
use crate::app::state::{TextToCopy, downloads, state};
use crate::app::widgets::{Blocks, Button};
use crate::model::Engine;
use crate::report::decision::outcomes::benefits_and_harms;
use crate::report::{Block, format, inputs};
use crate::study::{Study, id_of};

/// The findings, with all that a reader needs to get them again.
#[component]
pub fn Brief() -> AnyView {
    let state = state();
    let shared = shared_results();
    let details = move || {
        let study = state.study.get();
        let people = state.settings.read().scale;
        let mut blocks: Vec<Block> = Vec::new();
        if let Some(decision) = shared.decision() {
            blocks.extend(benefits_and_harms(&decision.framing, &decision.results, people).map(Block::from));
        }
        blocks.push(changed_inputs(&study));
        if let Some(baseline) = &state.workspace.read().baseline {
            blocks.extend(changed_since(baseline, &study));
        }
        blocks.push(inputs::assumed(&study).into());
        blocks
    };
    let how_computed = move || Some(provenance(state.sampling()?, state.settings.read().draws));
    view! {
        <div class="brief">
            <div class="row screen-only">
                <PrintButton />
            </div>
            <Findings />
            <Blocks report=details />
            <StudyNotes />
            <p class="note">{how_computed}</p>
        </div>
    }
    .into_any()
}

/// Where the host may forbid printing, it also offers the text to copy.
#[component]
fn PrintButton() -> AnyView {
    const EXPLANATION: &str =
        "The site that shows this page may forbid printing. Copy the brief's text instead.";
    let downloads = downloads();
    let print = move || {
        if browser::is_sandboxed() {
            downloads.offer_to_copy(TextToCopy {
                title: "Copy instead",
                explanation: EXPLANATION.to_string(),
                text: browser::text_of("main").unwrap_or_default(),
            });
        }
        let _ = window().print();
    };
    view! { <Button label="Print or save as PDF" on_click=print /> }.into_any()
}

fn changed_inputs(study: &Study) -> Block {
    let headings = ["The study's value", "Here"];
    let table = inputs::differences("Changed inputs", headings, &study.without_changes(), study);
    if table.rows.is_empty() {
        Block::Finding("No input has been changed from the study's own.".into())
    } else {
        table.into()
    }
}

/// None if no input differs from the baseline's.
fn changed_since(baseline: &Study, study: &Study) -> Option<Block> {
    let headings = ["Baseline", "Here"];
    let table = inputs::differences("Changed since the baseline", headings, baseline, study);
    (!table.rows.is_empty()).then(|| table.into())
}

/// The version and the settings that gave the results.
fn provenance(sampling: Sampling, draws: usize) -> String {
    let version = env!("CARGO_PKG_VERSION");
    let engine = id_of(&sampling.engine);
    let people = match sampling.engine {
        Engine::Cohort => String::new(),
        _ => format!(" with {} people", format::fixed(sampling.people as f64, 0)),
    };
    let draws = format::fixed(draws as f64, 0);
    let seed = sampling.seed;
    format!("Polypath {version}, {engine} engine{people}, {draws} draws, seed {seed}.")
}
