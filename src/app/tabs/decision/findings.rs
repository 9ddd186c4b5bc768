//! The verdict, the ICER table, the cost-effectiveness plane and the acceptability curves.

use leptos::prelude::*;

use super::profiles::UnderEachProfile;
use super::strategies::EarlierStart;
use super::what_if::{WhatIfFigures, WhatIfSentence};
use crate::analysis::decision::compare::Results;
use crate::analysis::decision::frontier::Frontier;
use crate::analysis::uncertainty::draws::Draws;
use crate::app::computing::{Decision, SharedResults, shared_results};
use crate::app::state::state;
use crate::app::widgets::{
    AnalysisOutput, Blocks, BlocksAtRest, Progress, Ready, RestsOn, WithPrices,
};
use crate::model::Effect;
use crate::report::decision::{
    Spread, chance_of_best, comparator_table, headline, icer_table, plane,
};
use crate::report::evidence::agreement;
use crate::report::table::Table;
use crate::report::uncertainty::acceptability;
use crate::report::{Block, Framing, cautions};

/// The verdict, what the user's changes do, and the tables, each beside its chart.
#[component]
pub fn Findings() -> AnyView {
    let state = state();
    let shared = shared_results();
    shared.want_psa();
    let decision = shared.decision_memo();
    let status = shared.simulation.analysis.status;
    let warnings = move || match &*decision.read() {
        Some(decision) => cautions(&decision.results.study).collect(),
        None => Vec::new(),
    };
    view! {
        <AnalysisOutput name="results" status>
            <Verdict decision />
            <UnderEachProfile />
            <WhatIfSentence decision />
        </AnalysisOutput>
        <PsaProgress />
        <div class="table-and-chart of-analyses">
            <AnalysisOutput name="table" status>
                <IcerTable decision />
            </AnalysisOutput>
            <AnalysisOutput name="psa" status=shared.psa.status>
                <WithPrices is_quiet=true>
                    <AcceptabilityCurves decision />
                </WithPrices>
            </AnalysisOutput>
        </div>
        <Blocks report=warnings />
        <EarlierStart study=state.study />
        <Departures />
        <WhatIfFigures decision is_far_down=true />
        <AnalysisOutput name="comparator" status>
            <ComparatorTable decision />
        </AnalysisOutput>
        <div class="wide">
            <AnalysisOutput name="plane" status=shared.psa.status>
                <WithPrices is_quiet=true>
                    <Plane decision />
                </WithPrices>
            </AnalysisOutput>
        </div>
    }
    .into_any()
}

/// The best strategy, and how sure that is.
#[component]
pub fn Verdict(
    /// None until there are results.
    decision: Memo<Option<Decision>>,
) -> AnyView {
    let shared = shared_results();
    let sentence = move || {
        let decision = decision.read();
        let Decision {
            framing,
            frontier,
            results,
        } = decision.as_ref()?;
        Some(headline(framing, frontier, results.ledgers[0].ages.start))
    };
    let chance = move || {
        let decision = decision.read();
        let Decision {
            framing, frontier, ..
        } = decision.as_ref()?;
        Some(chance_of_best(framing, frontier, &*shared.draws(framing)?))
    };
    view! {
        <p class="verdict" class:unsettled=move || !shared.psa.status.is_fresh.get()>
            <span aria-live="polite">{sentence}</span>
            " "
            <span class="interval">{chance}</span>
        </p>
    }
    .into_any()
}

/// Each strategy along the frontier, with the PSA's intervals and chances once there are any.
#[component]
pub fn IcerTable(
    /// None until there are results.
    decision: Memo<Option<Decision>>,
) -> AnyView {
    let shared = shared_results();
    let report = table_of(decision, |framing, frontier, sampled, draws| {
        Some(icer_table(framing, frontier, sampled, draws))
    });
    view! {
        <div class="with-chances" class:unsettled=move || !shared.psa.status.is_fresh.get()>
            <RestsOn ready=move || with_draws(shared)>
                <Blocks report />
            </RestsOn>
        </div>
    }
    .into_any()
}

/// A table waits for draws that are on their way. If they are stopped, it has none that are old.
fn with_draws(shared: SharedResults) -> Ready {
    Ready::of(shared.simulation.analysis.status).max(Ready::unless(shared.psa.status.is_running()))
}

/// Each strategy against the comparator, with the PSA's intervals once there are any.
#[component]
pub fn ComparatorTable(
    /// None until there are results.
    decision: Memo<Option<Decision>>,
) -> AnyView {
    let shared = shared_results();
    let report = table_of(decision, comparator_table);
    view! {
        <div class:unsettled=move || !shared.psa.status.is_fresh.get()>
            <RestsOn ready=move || with_draws(shared)>
                <BlocksAtRest report />
            </RestsOn>
        </div>
    }
    .into_any()
}

/// Makes a table from a frontier, the sample behind it, and any draws.
type Tabulate =
    fn(&Framing, &Frontier, Option<(&Results, Effect)>, Option<&Draws>) -> Option<Table>;

/// The report that holds that table of the latest results.
fn table_of(decision: Memo<Option<Decision>>, tabulate: Tabulate) -> impl Fn() -> Vec<Block> {
    let state = state();
    let shared = shared_results();
    move || {
        let Some(Decision {
            framing,
            frontier,
            results,
        }) = &*decision.read()
        else {
            return Vec::new();
        };
        let sampled = Some((&**results, state.settings.read().effect));
        let draws = shared.draws(framing);
        let table = tabulate(framing, frontier, sampled, draws.as_deref());
        Vec::from_iter(table.map(Block::from))
    }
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
    view! { <BlocksAtRest report /> }.into_any()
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
pub fn Departures() -> AnyView {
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
            PsaStep::Draws => ("Trying other plausible inputs", shared.psa.status),
        };
        view! { <Progress doing status meanwhile /> }
    };
    progress.into_any()
}
