//! Uncertainty, in all its forms.

mod information;
mod own_results;
mod pair;
mod probabilistic;
mod psa_report;
mod scenarios;
mod sensitivity;
mod sweep;

use leptos::prelude::*;

pub use own_results::OwnFiles;

use super::{picker, sections};
use crate::analysis::decision::frontier::Frontier;
use crate::report::Framing;

pub fn uncertainty() -> AnyView {
    sections(&[
        ("Probabilistic", probabilistic::PsaSection),
        ("One-way", sensitivity::OneWaySection),
        ("Two-way", sensitivity::TwoWaySection),
        ("Threshold", sensitivity::ThresholdSection),
        ("Value of information", probabilistic::InformationSection),
        ("Scenarios", scenarios::ScenarioSection),
        ("Your own results", own_results::own_results),
    ])
}

/// Two lists, for a strategy and what it is set against: at first the best and its opponent.
fn pair(
    framing: Memo<Framing>,
    frontier: impl Fn() -> Option<Frontier> + Send + Sync + 'static,
) -> (Memo<[usize; 2]>, AnyView) {
    let frontier = Memo::new(move |_| {
        frontier().filter(|frontier| frontier.points.len() == framing.read().names.len())
    });
    let options = move || {
        framing.with(|framing| {
            framing
                .names
                .iter()
                .cloned()
                .zip(framing.labels.clone())
                .collect()
        })
    };
    let name = move |strategy: usize| framing.read().names.get(strategy).cloned();
    let place = move |name: Memo<String>| {
        framing
            .read()
            .names
            .iter()
            .position(|known| *known == name.get())
            .unwrap_or(0)
    };
    let (strategy, strategy_list) = picker("Net benefit of", options, move || {
        name(frontier.get()?.best(framing.read().threshold))
    });
    let (against, against_list) = picker("Against", options, move || {
        name(framing.read().opponent(&frontier.get()?, place(strategy)))
    });
    (
        Memo::new(move |_| [strategy, against].map(place)),
        view! { <div class="row">{strategy_list} {against_list}</div> }.into_any(),
    )
}
