//! Whether the verdict holds under a study's other natural histories, and how far the results move.

use leptos::prelude::*;

use crate::analysis::uncertainty::profiles::Verdicts;
use crate::app::computing::{ByAddress, shared_results};
use crate::app::state::state;
use crate::app::widgets::{AnalysisOutput, Blocks, follow_open};
use crate::report::uncertainty::profiles::{by_profile, whether_it_holds};
use crate::report::uncertainty::range;
use crate::report::{Block, Framing};

/// Verdicts, with the terms of the time when they were reached.
struct Framed {
    verdicts: Verdicts,
    framing: Framing,
}

/// Those of the latest samples, while the study keeps its strategies and natural histories.
fn latest_verdicts() -> Memo<Option<ByAddress<Framed>>> {
    let state = state();
    let shared = shared_results();
    Memo::new(move |last: Option<&Option<ByAddress<Framed>>>| {
        let study = state.study.read();
        study.profile_key()?;
        let Some(samples) = shared.groundwork.samples() else {
            let names = shared.framing().names;
            return last
                .cloned()
                .flatten()
                .filter(|it| it.framing.names == names);
        };
        let decision = shared.decision()?;
        let framing = decision.framing;
        let best = decision.frontier.best(framing.threshold);
        let verdicts = Verdicts::new(&study, state.settings.read().effect, &samples, best);
        let verdicts = verdicts.ok().flatten()?;
        Some(ByAddress::new(Framed { verdicts, framing }))
    })
}

/// Nothing, unless the study has several natural histories, and a verdict to check.
#[component]
pub fn UnderEachProfile() -> AnyView {
    let state = state();
    let has_profiles = Memo::new(move |_| {
        let study = state.study.read();
        study.profile_key().is_some() && study.missing_prices().is_none()
    });
    view! {
        <Show when=move || has_profiles.get()>
            <WhetherItHolds />
        </Show>
    }
    .into_any()
}

/// A sentence to follow the verdict, and the figures behind it, folded away.
#[component]
fn WhetherItHolds() -> AnyView {
    let shared = shared_results();
    let latest = latest_verdicts();
    let is_open = RwSignal::new(false);
    let sentence = move || match latest.get() {
        Some(latest) => whether_it_holds(&latest.framing, &latest.verdicts),
        None => "The other natural histories of the disease are yet to be checked.".to_string(),
    };
    let tables = move || -> Vec<Block> {
        let Some(latest) = latest.get().filter(|_| is_open.get()) else {
            return Vec::new();
        };
        let Framed { verdicts, framing } = &*latest;
        let draws = shared.draws(framing).filter(|_| shared.psa.is_done());
        vec![
            by_profile(framing, verdicts, draws.as_deref()).into(),
            range(framing, "Range over the natural histories", verdicts).into(),
        ]
    };
    view! {
        <AnalysisOutput name="profiles" status=shared.groundwork.profiles.status>
            <p class="finding">{sentence}</p>
            <details class="more" on:toggle=follow_open(is_open)>
                <summary>"The results under each natural history"</summary>
                <Blocks report=tables />
            </details>
        </AnalysisOutput>
    }
    .into_any()
}
