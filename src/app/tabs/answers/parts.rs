//! The parts of an answer, as both the questions and the brief show them.

use leptos::prelude::*;

use super::live::LiveAnswer;
use crate::app::state::state;
use crate::app::widgets::{AnalysisOutput, Blocks, Progress};
use crate::report::Block;
use crate::report::planning::answer::{Answer, Finding};

/// One part of the latest answer. It is empty until there is one.
pub fn part<T: Default>(live: LiveAnswer, read: impl Fn(&Answer) -> T) -> T {
    live.answer.read().as_ref().map(read).unwrap_or_default()
}

fn as_blocks(texts: &[String], kind: fn(String) -> Block) -> Vec<Block> {
    texts.iter().cloned().map(kind).collect()
}

/// The sentences, how sure they are, three charts, any cautions, and the years.
#[component]
pub fn AnswerBody(
    /// What is shown.
    live: LiveAnswer,
    /// Picks its charts.
    charts: fn(&Answer) -> Vec<Block>,
    /// Picks its tables.
    tables: fn(&Answer) -> Vec<Block>,
) -> AnyView {
    let status = live.steps.get_untracked()[0].status;
    // The first is there from the start, so that a screen reader hears it being filled.
    let count = Memo::new(move |_| part(live, |it| it.findings.len()).max(1));
    let has_several = move || count.get() > 1;
    let notes = move || part(live, |it| it.notes.join(" "));
    let charts = move || part(live, |it| it.explained(charts(it)));
    let cautions = move || part(live, |it| as_blocks(&it.cautions, Block::Caution));
    // A published study's years may be far from the real ones, which a reader must know first.
    let state = state();
    let warns_first = Memo::new(move |_| !state.study.read().plan);
    let tables = move || part(live, |it| it.explained(tables(it)));
    let refusal = move || Some(format!("This cannot be answered: {}.", live.refusal.get()?));
    view! {
        <p class="caution" role="alert">
            {refusal}
        </p>
        <Show when=move || live.refusal.read().is_none()>
            <AnalysisOutput name="answer" status>
                <Show when=move || warns_first.get()>
                    <Blocks report=cautions />
                </Show>
                <div class="findings" class:several=has_several>
                    <For each=move || 0..count.get() key=|place| *place let:place>
                        <OneFinding live place />
                    </For>
                </div>
                <div class="three">
                    <Blocks report=charts />
                </div>
                <p class="note">{notes}</p>
                <Show when=move || !warns_first.get()>
                    <Blocks report=cautions />
                </Show>
                <Blocks report=tables />
            </AnalysisOutput>
        </Show>
    }
    .into_any()
}

/// What is said of one change. The first also shows how the work is getting on.
#[component]
fn OneFinding(
    /// Has the findings.
    live: LiveAnswer,
    /// Which of them.
    place: usize,
) -> AnyView {
    let finding: Memo<Finding> = Memo::new(move |_| {
        part(live, |it| {
            it.findings.get(place).cloned().unwrap_or_default()
        })
    });
    let heading = move || finding.get().heading.map(|text| view! { <h3>{text}</h3> });
    let paragraphs = move || as_blocks(&finding.read().paragraphs, Block::Finding);
    let progress = (place == 0).then(|| view! { <StepProgress live /> });
    view! {
        <div>
            <div class="sentences" aria-live="polite">
                {heading}
                <Blocks report=paragraphs />
            </div>
            <div class="how-sure">
                <p>{move || finding.get().how_sure}</p>
                {progress}
            </div>
        </div>
    }
    .into_any()
}

/// The progress of the first step that is not done.
#[component]
fn StepProgress(
    /// Has the steps.
    live: LiveAnswer,
) -> AnyView {
    let pending = Memo::new(move |_| live.steps.get().into_iter().find(|it| !it.status.is_done()));
    let progress = move || {
        let step = pending.get()?;
        let meanwhile = Signal::derive(move || {
            let is_estimate = step.is_provisional && live.answer.read().is_some();
            is_estimate.then_some("This is a first estimate, and may still change.")
        });
        Some(view! {
            <AnalysisOutput name="step" status=step.status>
                <Progress doing=step.doing status=step.status meanwhile />
            </AnalysisOutput>
        })
    };
    progress.into_any()
}
