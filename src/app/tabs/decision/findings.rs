//! The verdict, the ICER table, the cost-effectiveness plane and the acceptability curves.

use leptos::prelude::*;

use super::profiles::UnderEachProfile;
use super::strategies::EarlierStart;
use crate::app::computing::{Decision, shared_results};
use crate::app::state::state;
use crate::app::widgets::{AnalysisOutput, Blocks, Progress};
use crate::report::decision::{Spread, comparator_table, icer_table, outcomes, plane, verdict};
use crate::report::evidence::agreement;
use crate::report::uncertainty::acceptability;
use crate::report::{Block, cautions};

/// The verdict, what has changed since the baseline, the table and the charts: all that a brief
/// repeats.
#[component]
pub fn Findings() -> AnyView {
    let state = state();
    let shared = shared_results();
    // Results are large, so each new decision counts as changed without being compared.
    let decision = Memo::new_with_compare(move |_| shared.decision(), |_, _| true);
    let sentence = move || {
        let decision = decision.get()?;
        Some(verdict(&decision.framing, &decision.frontier))
    };
    let has_profiles = Memo::new(move |_| state.study.read().profile_key().is_some());
    view! {
        <AnalysisOutput name="results" status=shared.simulation.analysis.status>
            <p class="verdict" aria-live="polite">
                {sentence}
            </p>
            <Show when=move || has_profiles.get()>
                <UnderEachProfile />
            </Show>
            <Glossary />
            <AgainstBaseline />
            <IcerTable decision />
            <EarlierStart study=state.study />
            <Departures />
        </AnalysisOutput>
        <PsaProgress />
        <AnalysisOutput name="psa" status=shared.psa.status>
            <div class="side-by-side">
                <Plane decision />
                <AcceptabilityCurves decision />
            </div>
        </AnalysisOutput>
    }
    .into_any()
}

/// The terms of the table, in plain words.
#[component]
fn Glossary() -> AnyView {
    view! {
        <p class="note">
            "A QALY is a year of life in full health. An ICER is what each extra QALY costs. "
            "A strategy is dominated if another does more for less, "
            "and dominant if it does more for less than the comparator. "
            "Net benefit is the health gained, priced at the threshold, less the extra cost."
        </p>
    }
    .into_any()
}

/// The table, with the PSA's intervals once there are any, and the cautions on its strategies.
#[component]
fn IcerTable(
    /// None until there are results.
    decision: Memo<Option<Decision>>,
) -> AnyView {
    let state = state();
    let shared = shared_results();
    let report = move || -> Vec<Block> {
        let Some(decision) = &*decision.read() else {
            return Vec::new();
        };
        let sampled = Some((&*decision.results, state.settings.read().effect));
        let draws = shared.draws(&decision.framing);
        let table = icer_table(
            &decision.framing,
            &decision.frontier,
            sampled,
            draws.as_deref(),
        );
        let mut blocks = vec![table.into()];
        let (framing, frontier) = (&decision.framing, &decision.frontier);
        blocks.extend(comparator_table(framing, frontier, sampled, draws.as_deref()).map(Block::from));
        blocks.extend(cautions(&decision.results.study));
        blocks
    };
    let awaits_psa = move || !shared.psa.status.is_fresh.get();
    view! {
        <div class:unsettled=awaits_psa>
            <Blocks report />
        </div>
    }
    .into_any()
}

/// The cost-effectiveness plane, with the PSA's draws once there are any.
#[component]
fn Plane(
    /// None until there are results.
    decision: Memo<Option<Decision>>,
) -> AnyView {
    let shared = shared_results();
    let report = move || -> Vec<Block> {
        let Some(Decision {
            framing, frontier, ..
        }) = &*decision.read()
        else {
            return Vec::new();
        };
        let draws = shared.draws(framing);
        let spread = draws.as_deref().map_or(Spread::None, Spread::Clouds);
        vec![plane(framing, frontier, spread).into()]
    };
    view! { <Blocks report /> }.into_any()
}

/// The chance that each strategy is the best, by threshold.
#[component]
fn AcceptabilityCurves(
    /// None until there are results.
    decision: Memo<Option<Decision>>,
) -> AnyView {
    let shared = shared_results();
    // The curves follow the draws and the framing, and not each new base case.
    let framing = Memo::new(move |_| Some(decision.read().as_ref()?.framing.clone()));
    let report = move || -> Vec<Block> {
        if let Some(framing) = &*framing.read()
            && let Some(draws) = shared.draws(framing)
        {
            return vec![acceptability(framing, &draws).into()];
        }
        Vec::new()
    };
    view! { <Blocks report /> }.into_any()
}

/// Says where the figures that the decision rests on are far from the paper's.
#[component]
fn Departures() -> AnyView {
    let state = state();
    let decisive = shared_results().decisive;
    let report = move || -> Vec<Block> {
        let threshold = state.study.read().threshold;
        let Some(replication) = decisive.done() else {
            return Vec::new();
        };
        Vec::from_iter(agreement::departures(&replication, threshold))
    };
    view! { <Blocks report /> }.into_any()
}

/// What has changed since the baseline was pinned. It is empty while none is.
#[component]
pub fn AgainstBaseline() -> AnyView {
    let state = state();
    let shared = shared_results();
    let report = move || -> Vec<Block> {
        let Some(baseline) = shared.baseline.done() else {
            return Vec::new();
        };
        if state.workspace.read().baseline.is_none() {
            return Vec::new();
        }
        let Some(now) = shared.decision() else {
            return Vec::new();
        };
        let settings = state.settings.read();
        let threshold = now.framing.threshold;
        let best_now = now.frontier.best(threshold);
        let best_before = baseline.frontier(settings.effect).best(threshold);
        let best = [best_now, best_before];
        outcomes::against_baseline(&now.framing, &now.results, &baseline, best, settings.scale)
    };
    view! { <Blocks report /> }.into_any()
}

/// The steps towards a PSA, in their order.
#[derive(Clone, Copy, PartialEq)]
enum PsaStep {
    BaseCase,
    Profiles,
    Slopes,
    Draws,
}

/// The progress of whichever step the PSA is at.
#[component]
pub fn PsaProgress() -> AnyView {
    let shared = shared_results();
    let groundwork = shared.groundwork;
    let step = Memo::new(move |_| {
        if !shared.simulation.analysis.is_done() {
            PsaStep::BaseCase
        } else if groundwork.evaluator.read().is_some() {
            PsaStep::Draws
        } else if groundwork.profiles.is_done() {
            PsaStep::Slopes
        } else {
            PsaStep::Profiles
        }
    });
    let meanwhile = Signal::derive(move || {
        let shows_earlier = shared.psa.value.read().is_some() && !shared.psa.status.is_fresh.get();
        shows_earlier.then_some("The faded ranges and curves are of earlier inputs.")
    });
    let progress = move || {
        let (doing, status) = match step.get() {
            PsaStep::BaseCase => ("Simulating", shared.simulation.analysis.status),
            PsaStep::Profiles => (
                "Simulating each natural history",
                groundwork.profiles.status,
            ),
            PsaStep::Slopes => ("Preparing the PSA", groundwork.slopes.status),
            PsaStep::Draws => ("Drawing", shared.psa.status),
        };
        view! { <Progress doing status meanwhile /> }
    };
    progress.into_any()
}
