//! How it works: the model for any reader, and its methods for an author.

use leptos::prelude::*;

use crate::app::browser;
use crate::app::computing::shared_results;
use crate::app::state::state;
use crate::app::widgets::{Blocks, CopyButton, Section, Sections};
use crate::report::decision::diagram;
use crate::report::method::{Passage, glossary, methods, overview};
use crate::report::{Block, inputs};

const METHODS_ID: &str = "methods";
const INPUTS_ID: &str = "table-of-inputs";

/// The tab "How it works".
#[component]
pub fn MethodTab() -> AnyView {
    view! {
        <Sections>
            <Section slot:parts label="The model">
                <TheModel />
            </Section>
            <Section slot:parts label="Methods for a paper">
                <ForAPaper />
            </Section>
        </Sections>
    }
    .into_any()
}

/// A page of method beside the diagram, and then the terms.
#[component]
fn TheModel() -> AnyView {
    let state = state();
    let passages = move || overview(&state.study.read());
    let states = move || vec![Block::from(diagram::states(&state.study.read()))];
    let entry = |Passage { heading, text }| {
        view! {
            <div>
                <dt>{heading}</dt>
                <dd>{text}</dd>
            </div>
        }
    };
    let terms = move || {
        glossary(&state.study.read())
            .into_iter()
            .map(entry)
            .collect_view()
    };
    view! {
        <div class="side-by-side">
            <Passages passages />
            <Blocks report=states />
        </div>
        <h2>"Tests and terms"</h2>
        <dl class="terms">{terms}</dl>
    }
    .into_any()
}

/// A methods section and a table of inputs, each with a button that copies it.
#[component]
fn ForAPaper() -> AnyView {
    let state = state();
    let shared = shared_results();
    let passages = move || {
        let Some(sampling) = state.sampling() else {
            return Vec::new();
        };
        let draws = state.settings.read().draws;
        methods(&state.study.read(), &shared.framing(), sampling, draws).unwrap_or_default()
    };
    let table = move || Vec::from_iter(inputs::for_paper(&state.study.read()).map(Block::from));
    view! {
        <p class="note">
            "Written from the study as it stands, with your changes. "
            "Both paste into a word processor."
        </p>
        <div class="row">
            <CopyButton label="Copy the methods" select=|| browser::select(METHODS_ID) />
            <CopyButton label="Copy the table of inputs" select=|| browser::select(INPUTS_ID) />
        </div>
        <div id=METHODS_ID>
            <Passages passages />
        </div>
        <div id=INPUTS_ID>
            <Blocks report=table />
        </div>
    }
    .into_any()
}

/// Paragraphs, each under its heading.
#[component]
fn Passages(
    /// In their order.
    #[prop(into)]
    passages: Signal<Vec<Passage>>,
) -> AnyView {
    let one = |Passage { heading, text }| {
        view! {
            <h2>{heading}</h2>
            <p>{text}</p>
        }
    };
    let all = move || passages.get().into_iter().map(one).collect_view();
    view! { <div class="passages">{all}</div> }.into_any()
}
