//! The tables and charts of any PSA, whether it is the study's or comes from a file.

use std::sync::Arc;

use leptos::prelude::*;

use super::pair::{StrategyPair, StrategyPairLists};
use crate::analysis::uncertainty::draws::Draws;
use crate::app::widgets::Blocks;
use crate::report::decision::Spread;
use crate::report::{Block, Framing, decision, uncertainty};
use crate::workspace::views::List;

const POOLED: &str = "These means take in every natural history. The table under “Results” is for \
                      the chosen one, so its ICERs can differ much.";

/// What the draws say of the decision, and whether there are enough of them.
#[component]
pub fn PsaReport(
    /// The strategies' names, the threshold and the comparator.
    framing: Memo<Framing>,
    /// None until there are any.
    #[prop(into)]
    draws: Signal<Option<Arc<Draws>>>,
    /// Keep the two strategies whose convergence is shown.
    lists: [List; 2],
) -> AnyView {
    let pair = StrategyPair::new(lists, framing, move || Some(draws.get()?.frontier()));
    let report = move || match draws.get() {
        Some(draws) => tables_and_charts(&framing.read(), &draws),
        None => Vec::new(),
    };
    let convergence = move || -> Vec<Block> {
        let Some(draws) = draws.get() else {
            return Vec::new();
        };
        vec![uncertainty::convergence(&framing.read(), &draws, pair.places.get()).into()]
    };
    view! {
        <Blocks report />
        <StrategyPairLists pair />
        <div class="wide">
            <Blocks report=convergence />
        </div>
    }
    .into_any()
}

fn tables_and_charts(framing: &Framing, draws: &Draws) -> Vec<Block> {
    let frontier = draws.frontier();
    let mut table = decision::icer_table(framing, &frontier, None, Some(draws));
    table.title += ": means of the draws";
    if !draws.profiles.is_empty() {
        table.notes.push(POOLED.to_string());
    }
    let against_comparator = decision::comparator_table(framing, &frontier, None, Some(draws));
    let mut blocks = vec![table.into()];
    blocks.extend(against_comparator.map(Block::from));
    blocks.extend([
        decision::plane(framing, &frontier, Spread::CloudsAndEllipses(draws)).into(),
        uncertainty::acceptability(framing, draws).into(),
        uncertainty::quadrants(framing, draws).into(),
        uncertainty::pairwise_acceptability(framing, draws).into(),
        uncertainty::acceptability_frontier(framing, draws).into(),
        uncertainty::expected_loss(framing, draws).into(),
    ]);
    blocks
}
