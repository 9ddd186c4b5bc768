//! The first screen: the verdict, the ICER table, the plane and the acceptability curves.

use leptos::prelude::*;

use super::decision::{EarlierStart, SettingsEditor, StrategyEditor};
use super::{choices, strategy_choices};
use crate::analysis::decision::compare::Sampling;
use crate::analysis::uncertainty::scenarios::{self, ScenarioResults};
use crate::app::computing::Analysis;
use crate::app::computing::{Decision, shared_results};
use crate::app::state::combined::state;
use crate::app::widgets::controls::{
    blocks, follow_open, following, progress, select, whole_field,
};
use crate::model::Engine;
use crate::report::decision::{self, outcomes};
use crate::report::evidence::agreement;
use crate::report::{self, Framing, format, uncertainty};
use crate::study::{Study, from_id, id_of};

/// The verdict, what has changed since the baseline, the table and the charts: all that a brief repeats.
pub fn findings() -> AnyView {
    let (state, shared) = (state(), shared_results());
    let decided = Memo::new_with_compare(move |_| shared.decision(), |_, _| true);
    let verdict = move || {
        decided
            .get()
            .map(|decided| decision::verdict(&decided.framing, &decided.frontier))
    };
    let table = move || {
        let Some(Decision {
            results,
            framing,
            frontier,
        }) = &*decided.read()
        else {
            return Vec::new();
        };
        let table = decision::icer_table(
            framing,
            frontier,
            Some((results, state.settings.read().effect)),
            shared.draws(framing).as_deref(),
        );
        [table.into()]
            .into_iter()
            .chain(report::cautions(&results.study))
            .collect()
    };
    let framing = Memo::new(move |_| {
        decided
            .read()
            .as_ref()
            .map(|decided| decided.framing.clone())
    });
    let plane = move || {
        let chart = |Decision {
                         framing, frontier, ..
                     }: &Decision| {
            decision::plane(framing, frontier, shared.draws(framing).as_deref(), false).into()
        };
        decided.read().iter().map(chart).collect()
    };
    let curves = move || {
        let chart = |framing: &Framing| {
            Some(uncertainty::acceptability(framing, &*shared.draws(framing)?).into())
        };
        framing.read().iter().filter_map(chart).collect()
    };
    let charts = view! { <div class="side-by-side">{blocks(plane)} {blocks(curves)}</div> };
    let departures = move || {
        let threshold = state.study.read().threshold;
        Vec::from_iter(
            shared
                .decisive
                .done()
                .and_then(|decisive| agreement::departures(&decisive, threshold)),
        )
    };
    let content = view! {
        <p class="verdict" aria-live="polite">{verdict}</p>
        <p class="note">
            "A QALY is a year of life in full health. An ICER is what each extra QALY costs. A strategy is dominated if another does more for less, \
             and dominant if it does more for less than the comparator. Net benefit is the health gained, priced at the threshold, less the extra cost."
        </p>
        {against_baseline()}
        <div class:unsettled=move || !shared.psa.status.is_fresh.get()>{blocks(table)}</div>
        <EarlierStart study=state.study />
        {blocks(departures)}
    };
    view! {
        {following("results", shared.simulation.analysis, content.into_any())}
        {activity()}
        {following("psa", shared.psa, charts.into_any())}
    }
    .into_any()
}

/// The progress of whichever step the PSA is at.
pub fn activity() -> AnyView {
    let shared = shared_results();
    let step = Memo::new(move |_| match shared.simulation.analysis.is_done() {
        false => 0,
        true if shared.psa_evaluator.is_preparing() => 1,
        true => 2,
    });
    (move || match step.get() {
        0 => progress("Simulating", shared.simulation.analysis),
        1 => progress("Preparing the PSA", shared.psa_evaluator.variation_runs),
        _ => progress("Drawing", shared.psa),
    })
    .into_any()
}

pub fn against_baseline() -> AnyView {
    let (state, shared) = (state(), shared_results());
    blocks(move || {
        let pinned = shared
            .baseline
            .done()
            .filter(|_| state.workspace.read().baseline.is_some());
        let Some((now, baseline)) =
            pinned.and_then(|baseline| Some((shared.decision()?, baseline)))
        else {
            return Vec::new();
        };
        let (settings, threshold) = (state.settings.read(), now.framing.threshold);
        let best = [
            now.frontier.best(threshold),
            baseline.frontier(settings.effect).best(threshold),
        ];
        outcomes::against_baseline(&now.framing, &now.results, &baseline, best, settings.scale)
    })
}

fn profiles() -> AnyView {
    let (state, shared, open) = (state(), shared_results(), RwSignal::new(false));
    let played: Analysis<Vec<ScenarioResults>> = Analysis::new(
        move || {
            open.get()
                .then(|| Some((state.study.read().lean(), state.sampling()?)))
                .flatten()
        },
        async |run, (study, sampling): (Study, Sampling)| {
            scenarios::run(run.runner(), &study, sampling, scenarios::profiles(&study)).await
        },
    );
    let table = move || {
        let framing = shared.framing();
        let played = played.value.get().filter(|played| {
            played
                .iter()
                .all(|played| played.results.study.strategies == state.study.read().strategies)
        });
        Vec::from_iter(played.map(|played| {
            report::uncertainty::scenarios::range(&framing, "Range over the profiles", &played)
                .into()
        }))
    };
    view! {
        <details class="more" hidden=move || scenarios::profiles(&state.study.read()).is_empty() on:toggle=follow_open(open)>
            <summary>"The range over the natural-history profiles"</summary>
            {move || open.get().then(|| (progress("Simulating each profile", played), following("profiles", played, blocks(table))))}
        </details>
    }
    .into_any()
}

pub fn results() -> AnyView {
    let shared = shared_results();
    let sampled = move || {
        let results = shared
            .simulation
            .results()
            .filter(|results| results.sampling.engine != Engine::Cohort)?;
        let people = format::fixed(results.ledgers[0].people, 0);
        Some(
            view! { <p class="note">{format!("From {people} simulated people. SE is the standard error that is left from sampling them.")}</p> },
        )
    };
    view! { {findings()} {sampled} {profiles()} <StrategyEditor /> <SettingsEditor /> }.into_any()
}
