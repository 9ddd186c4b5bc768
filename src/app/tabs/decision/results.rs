//! The first screen: the findings, and the strategies and settings that they are of.

use leptos::prelude::*;

use super::break_even::BreakEvenSection;
use super::findings::Findings;
use super::settings::SettingsEditor;
use super::strategies::StrategyEditor;
use crate::app::computing::shared_results;
use crate::app::widgets::WithPrices;
use crate::model::Engine;
use crate::report::format;

/// The tab "Results".
#[component]
pub fn ResultsTab() -> AnyView {
    view! {
        <Findings />
        <SampleNote />
        <WithPrices is_quiet=true>
            <BreakEvenSection />
        </WithPrices>
        <StrategyEditor />
        <SettingsEditor />
    }
    .into_any()
}

/// Says how many people the results are from, unless they are exact.
#[component]
pub fn SampleNote() -> AnyView {
    let simulation = shared_results().simulation;
    let note = move || {
        let results = simulation.results()?;
        if results.sampling.engine == Engine::Cohort {
            return None;
        }
        let people = format::fixed(results.ledgers[0].people, 0);
        let text = format!(
            "From {people} simulated people. SE is the standard error that is left from sampling \
             them."
        );
        Some(view! { <p class="note">{text}</p> })
    };
    note.into_any()
}
