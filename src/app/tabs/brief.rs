//! A brief, to print or to save as a PDF.

use leptos::prelude::*;

use super::decision::Findings;
use crate::app::browser;
use crate::app::computing::shared_results;
use crate::app::state::combined::{Handout, state};
use crate::app::widgets::controls::{blocks, button};
use crate::model::Engine;
use crate::report::decision::outcomes;
use crate::report::{Block, format, inputs};
use crate::study::id_of;

pub fn brief() -> AnyView {
    let (state, shared) = (state(), shared_results());
    let print = move || {
        if browser::is_sandboxed() {
            let text = document()
                .get_element_by_id("main")
                .and_then(|main| wasm_bindgen::JsCast::dyn_into::<web_sys::HtmlElement>(main).ok())
                .map(|main| main.inner_text());
            let explanation =
                "The site that shows this page may forbid printing. Copy the brief's text instead."
                    .into();
            state.handout.set(Some(Handout {
                title: "Copy instead",
                explanation,
                text: text.unwrap_or_default(),
            }));
        }
        let _ = window().print();
    };
    let details = move || {
        let (study, scale) = (state.study.get(), state.settings.read().scale);
        let mut blocks: Vec<Block> = Vec::from_iter(shared.decision().map(|decided| {
            outcomes::benefits_and_harms(&decided.framing, &decided.results, scale).into()
        }));
        let changed = inputs::differences(
            "Changed inputs",
            ["The study's value", "Here"],
            &study.without_changes(),
            &study,
        );
        blocks.push(if changed.rows.is_empty() {
            Block::Finding("No input has been changed from the study's own.".into())
        } else {
            changed.into()
        });
        let since = state.workspace.read().baseline.as_ref().map(|baseline| {
            inputs::differences(
                "Changed since the baseline",
                ["Baseline", "Here"],
                baseline,
                &study,
            )
        });
        blocks.extend(
            since
                .filter(|table| !table.rows.is_empty())
                .map(Block::from),
        );
        blocks.push(inputs::assumed(&study).into());
        blocks
    };
    let provenance = move || {
        let (sampling, draws) = (
            state.sampling()?,
            format::fixed(state.settings.read().draws as f64, 0),
        );
        let people = if sampling.engine == Engine::Cohort {
            String::new()
        } else {
            format!(" with {} people", format::fixed(sampling.people as f64, 0))
        };
        Some(format!(
            "Polypath {}, {} engine{people}, {draws} draws, seed {}.",
            env!("CARGO_PKG_VERSION"),
            id_of(&sampling.engine),
            sampling.seed
        ))
    };
    view! {
        <div class="brief">
            <div class="row screen-only">{button("Print or save as PDF", print)}</div>
            <Findings />
            {blocks(details)}
            {super::evidence::notes()}
            <p class="note">{provenance}</p>
        </div>
    }
    .into_any()
}
