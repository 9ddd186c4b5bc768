//! Shows a report.

use std::sync::Arc;

use leptos::prelude::*;

use super::chart::chart;
use super::table::table;
use crate::report::Block;

pub fn blocks(report: impl Fn() -> Vec<Block> + Send + Sync + 'static) -> AnyView {
    show(report, None)
}

/// `on_click` gets the key of a chart's hotspot.
pub fn clickable_blocks(
    report: impl Fn() -> Vec<Block> + Send + Sync + 'static,
    on_click: impl Fn(String) + Send + Sync + 'static,
) -> AnyView {
    show(report, Some(Callback::new(on_click)))
}

/// A block keeps its elements for as long as it keeps its place and kind, so a canvas is redrawn and not remade.
fn show(
    report: impl Fn() -> Vec<Block> + Send + Sync + 'static,
    on_click: Option<Callback<String>>,
) -> AnyView {
    let report = Memo::new_with_compare(move |_| report(), |_, _| true);
    let places = move || {
        report
            .read()
            .iter()
            .map(std::mem::discriminant)
            .enumerate()
            .collect::<Vec<_>>()
    };
    let block = move |(place, _)| {
        let text = move || match report.read().get(place) {
            Some(Block::Finding(text) | Block::Caution(text)) => text.clone(),
            _ => String::new(),
        };
        let kind = report.read_untracked().get(place).cloned();
        match kind {
            Some(Block::Table(_)) => table(Memo::new(move |_| match report.read().get(place) {
                Some(Block::Table(table)) => table.clone(),
                _ => Default::default(),
            })),
            Some(Block::Chart(first)) => {
                let first = Arc::new(*first);
                let latest = Memo::new(move |_| match report.read().get(place) {
                    Some(Block::Chart(chart)) => Arc::new(*chart.clone()),
                    _ => first.clone(),
                });
                chart(latest, on_click)
            }
            Some(Block::Caution(_)) => view! { <p class="caution">{text}</p> }.into_any(),
            _ => view! { <p class="finding">{text}</p> }.into_any(),
        }
    };
    view! { <div class="blocks"><For each=places key=|place| *place children=block /></div> }
        .into_any()
}
