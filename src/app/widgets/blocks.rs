//! Shows a report: its findings, cautions, tables and charts.

use std::mem::{Discriminant, discriminant};
use std::sync::Arc;

use leptos::prelude::*;

use super::chart::ChartFigure;
use super::table::TableFigure;
use crate::report::Block;
use crate::report::chart::Chart;
use crate::report::inputs::labels::without_study_ids;
use crate::report::table::Table;

/// A block keeps its elements for as long as it keeps its place and kind, so a canvas is redrawn
/// and not remade.
#[derive(Clone, PartialEq, Eq, Hash)]
struct BlockKey {
    place: usize,
    kind: Discriminant<Block>,
}

fn keys_of(report: &[Block]) -> Vec<BlockKey> {
    let mut keys = Vec::new();
    for (place, block) in report.iter().enumerate() {
        let kind = discriminant(block);
        keys.push(BlockKey { place, kind });
    }
    keys
}

/// A report that follows whatever it is made from.
#[component]
pub fn Blocks(
    /// A function that makes the report. A `Signal` would copy every chart at each change.
    #[prop(into)]
    report: Callback<(), Vec<Block>>,
    /// Gets the key of the strategy or input that the user clicks in a chart.
    #[prop(optional, into)]
    on_click: Option<Callback<String>>,
) -> AnyView {
    // Each table and chart is compared by itself, so the whole always counts as changed.
    let report = Memo::new_with_compare(move |_| report.run(()), |_, _| true);
    let keys = move || keys_of(&report.read());
    view! {
        <div class="blocks">
            <For each=keys key=Clone::clone let:key>
                <OneBlock report place=key.place on_click />
            </For>
        </div>
    }
    .into_any()
}

/// The block at one place of a report, for as long as that holds the same kind of block.
#[component]
fn OneBlock(
    /// The whole report.
    report: Memo<Vec<Block>>,
    /// Which of its blocks.
    place: usize,
    /// As for [`Blocks`].
    on_click: Option<Callback<String>>,
) -> AnyView {
    let text = move || match report.read().get(place) {
        Some(Block::Finding(text) | Block::Caution(text)) => without_study_ids(text),
        _ => String::new(),
    };
    let first = report.read_untracked().get(place).cloned();
    match first {
        Some(Block::Table(_)) => {
            let table = table_at(report, place);
            view! { <TableFigure table /> }.into_any()
        }
        Some(Block::Chart(first)) => {
            let chart = chart_at(report, place, Arc::new(*first));
            view! { <ChartFigure chart on_click /> }.into_any()
        }
        Some(Block::Caution(_)) => view! { <p class="caution">{text}</p> }.into_any(),
        Some(Block::Finding(_)) | None => view! { <p class="finding">{text}</p> }.into_any(),
    }
}

/// For the moment between the table's removal and that of its view, it is empty.
fn table_at(report: Memo<Vec<Block>>, place: usize) -> Memo<Table> {
    Memo::new(move |_| match report.read().get(place) {
        Some(Block::Table(table)) => table.clone(),
        _ => Table::default(),
    })
}

/// For the moment between the chart's removal and that of its view, it is the `first` again.
fn chart_at(report: Memo<Vec<Block>>, place: usize, first: Arc<Chart>) -> Memo<Arc<Chart>> {
    Memo::new(move |_| match report.read().get(place) {
        Some(Block::Chart(chart)) => Arc::new(Chart::clone(chart)),
        _ => first.clone(),
    })
}
