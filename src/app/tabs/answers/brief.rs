//! A brief, to print or to save as a PDF: one page for a minister, and then an annex.

use leptos::ev::beforeprint;
use leptos::html::Article;
use leptos::prelude::*;

use super::live::LiveAnswer;
use super::parts::{AnswerBody, part};
use crate::analysis::decision::compare::Sampling;
use crate::analysis::planning::questions::Proposal;
use crate::app::browser;
use crate::app::computing::shared_results;
use crate::app::state::{TextToCopy, downloads, kept, state};
use crate::app::tabs::decision::{
    ComparatorTable, Departures, IcerTable, PsaProgress, UnderEachProfile, Verdict, WhatIfFigures,
};
use crate::app::tabs::evidence::StudyNotes;
use crate::app::widgets::{
    AnalysisOutput, Blocks, Button, Checkbox, Ready, RestsOn, body_class, when_current,
};
use crate::error::counted;
use crate::model::Engine;
use crate::report::method::{basis, tests_explained};
use crate::report::planning::answer::{Answer, today};
use crate::report::{Block, format, inputs};
use crate::study::planning::Question;
use crate::study::{Strategy, Study, id_of};

const BRIEF_ID: &str = "brief";

fn has_annex() -> Signal<bool> {
    let omits_annex = kept!(omits_annex);
    Signal::derive(move || !omits_annex.get())
}

/// The answer to one of a plan's questions.
#[component]
pub fn PlanBrief(
    /// What was asked.
    question: Question,
    /// Its answer.
    live: LiveAnswer,
) -> AnyView {
    let more = move || {
        let [_, mut blocks] = part(live, Answer::tables_of_brief);
        let [_, charts] = part(live, Answer::charts_of_brief);
        blocks.extend(charts);
        blocks.extend(part(live, |answer| answer.more.clone()));
        blocks
    };
    let has_annex = has_annex();
    view! {
        <div class="brief">
            <RestsOn ready=move || live.ready()>
                <PrintButton has_annex />
                <div id=BRIEF_ID>
                    <FirstPage question=question.text() live has_annex />
                    <Annex live has_annex>
                        <div class="wide further">
                            <Blocks report=more />
                        </div>
                    </Annex>
                </div>
            </RestsOn>
        </div>
    }
    .into_any()
}

/// A published study's verdict, and what the best strategy would bring to its population.
#[component]
pub fn StudyBrief() -> AnyView {
    let state = state();
    let shared = shared_results();
    shared.want_psa();
    let decision = shared.decision_memo();
    let best = Memo::new(move |_| {
        let decision = decision.read();
        let decision = decision
            .as_ref()
            .filter(|_| shared.simulation.analysis.is_done())?;
        let best = decision.frontier.best(decision.framing.threshold);
        Some(decision.results.study.strategies[best].clone())
    });
    let propose = move || Some(Proposal::switch_to(&state.study.read(), &best.get()?));
    let live = LiveAnswer::of_switch(propose);
    let has_annex = has_annex();
    view! {
        <div class="brief">
            <RestsOn ready=move || live.ready().max(Ready::unless(shared.psa.status.is_running()))>
                <PrintButton has_annex />
            </RestsOn>
            <div id=BRIEF_ID>
                <FirstPage question="Which way of screening is the best value?" live has_annex>
                    <AnalysisOutput name="psa" status=shared.psa.status>
                        <Verdict decision />
                    </AnalysisOutput>
                    <UnderEachProfile />
                </FirstPage>
                <Annex live has_annex>
                    <p>
                        <b>"The figures for each person "</b>
                        "are over a lifetime, and discounted."
                    </p>
                    <PsaProgress />
                    <IcerTable decision />
                    <Departures />
                    <ComparatorTable decision />
                    <WhatIfFigures decision />
                </Annex>
            </div>
        </div>
    }
    .into_any()
}

/// The date, the question, the answer, its years and how sure it is.
#[component]
fn FirstPage(
    /// In words.
    question: &'static str,
    /// Its answer.
    live: LiveAnswer,
    /// Whether there is an annex to refer to.
    has_annex: Signal<bool>,
    /// Whatever comes before the answer.
    #[prop(optional)]
    children: Option<Children>,
) -> AnyView {
    let state = state();
    let title = move || state.study.read().title.clone();
    let charts = |answer: &Answer| {
        let [on_page, _] = answer.charts_of_brief();
        on_page
    };
    let tables = |answer: &Answer| {
        let [on_page, _] = answer.tables_of_brief();
        on_page
    };
    let closing = move || {
        let study = state.study.read();
        let is_changed = inputs::any_changed(&study, &rests_on(live, &study));
        let changed = match (is_changed, has_annex.get()) {
            (true, true) => " Some inputs have been changed: see the annex.",
            (true, false) => " Some inputs differ from the study's own.",
            (false, _) => "",
        };
        let mut strategies = part(live, |answer| answer.strategies.clone());
        strategies.push(study.projection.current_strategy());
        let tests = tests_explained(&study, &strategies);
        format!("{tests} {}{changed}", basis(&study))
    };
    let sheet = NodeRef::<Article>::new();
    let listener = window_event_listener(beforeprint, move |_| {
        if let Some(sheet) = sheet.get_untracked() {
            browser::fit_to_one_page(&sheet);
        }
    });
    on_cleanup(move || listener.remove());
    view! {
        <article node_ref=sheet class="sheet" aria-label="The brief">
            <p class="dateline">
                <span>"Colorectal cancer screening. " {title}</span>
                <span>{browser::today()}</span>
            </p>
            <h2 class="question">{question}</h2>
            <p class="note">{move || today(&state.study.read())}</p>
            {children.map(|children| children())}
            <AnswerBody live charts tables />
            <p class="note">{closing}</p>
        </article>
    }
    .into_any()
}

/// All that a reader needs to check the answer, and to get it again.
#[component]
fn Annex(
    /// The answer.
    live: LiveAnswer,
    /// Whether it is shown and printed.
    has_annex: Signal<bool>,
    /// Its further results.
    children: Children,
) -> AnyView {
    let state = state();
    body_class("shows-brief", || true);
    body_class("hides-annex", move || !has_annex.get());
    let details = move || {
        let study = state.study.get();
        let mut blocks = vec![changed_inputs(&study)];
        if let Some(baseline) = &state.workspace.read().baseline {
            blocks.extend(changed_since(baseline, &study));
        }
        blocks.push(inputs::assumed_for(&study, &rests_on(live, &study)).into());
        blocks
    };
    let how_computed = move || Some(provenance(state.sampling()?, state.settings.read().draws));
    view! {
        <article class="sheet annex" aria-label="Annex" hidden=move || !has_annex.get()>
            <h2 class="question">"Annex: inputs and assumptions"</h2>
            <p>
                <b>"The yearly figures. "</b>
                {move || part(live, |answer| answer.method.clone())}
            </p>
            {children()}
            <Blocks report=details />
            <StudyNotes />
            <p class="note">{how_computed}</p>
        </article>
    }
    .into_any()
}

/// Where the host may forbid printing, it also offers the text to copy.
#[component]
fn PrintButton(
    /// Has a tick box beside it.
    has_annex: Signal<bool>,
) -> AnyView {
    const EXPLANATION: &str =
        "The site that shows this page may forbid printing. Copy the brief's text instead.";
    let downloads = downloads();
    let print = move || {
        if browser::is_sandboxed() {
            downloads.offer_to_copy(TextToCopy {
                title: "Copy instead",
                explanation: EXPLANATION.to_string(),
                text: browser::text_of(BRIEF_ID).unwrap_or_default(),
            });
        }
        let _ = window().print();
    };
    let is_waiting = when_current(print);
    let omits_annex = kept!(omits_annex);
    let set_annex = move |is_ticked: bool| omits_annex.set(!is_ticked);
    view! {
        <div class="row screen-only">
            <Button label="Print or save as PDF" on_click=move || is_waiting.set(true) />
            <Checkbox
                label="With its annex"
                checked=move || has_annex.try_get().unwrap_or(true)
                on_commit=set_annex
            />
            <span class="note">
                {move || match is_waiting.get() {
                    true => "It will be printed as soon as the answer is complete.",
                    false => "The annex, for experts, adds a few pages.",
                }}
            </span>
        </div>
    }
    .into_any()
}

/// The strategies whose inputs a brief depends on. A published study's verdict is on them all.
fn rests_on(live: LiveAnswer, study: &Study) -> Vec<Strategy> {
    let mut strategies = part(live, |answer| answer.strategies.clone());
    strategies.push(study.projection.current_strategy());
    if !study.plan {
        strategies.extend_from_slice(&study.strategies);
    }
    strategies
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
        _ => format!(" with {}", format::people(sampling.people as f64)),
    };
    let draws = counted(format::count(draws), "draw", "draws");
    let seed = sampling.seed;
    format!("Polypath {version}, {engine} engine{people}, {draws}, seed {seed}.")
}
