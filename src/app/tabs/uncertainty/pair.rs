//! Choosing a strategy, and the one that its net benefit is set against.

use leptos::prelude::*;

use crate::analysis::decision::frontier::Frontier;
use crate::app::widgets::{Choice, Picker, Selection};
use crate::report::Framing;
use crate::workspace::views::List;

/// Two strategies: at first the best and its opponent.
#[derive(Clone, Copy)]
pub struct StrategyPair {
    strategy: Selection,
    against: Selection,
    /// The places of the two among the strategies, in that order.
    pub places: Memo<[usize; 2]>,
}

impl StrategyPair {
    /// `frontier` tells which is best, once there are results.
    pub fn new(
        [of_strategy, of_opponent]: [List; 2],
        framing: Memo<Framing>,
        frontier: impl Fn() -> Option<Frontier> + Send + Sync + 'static,
    ) -> Self {
        // That of earlier results may have other strategies.
        let frontier = Memo::new(move |_| {
            frontier().filter(|frontier| frontier.points.len() == framing.read().names.len())
        });
        let choices = move || choices_of(&framing.read());
        let name_at = move |place: usize| framing.read().names.get(place).cloned();
        let place_of = move |selection: Selection| {
            let names = &framing.read().names;
            let place = names.iter().position(|name| *name == *selection.id.read());
            place.unwrap_or(0)
        };

        let best = move || name_at(frontier.get()?.best(framing.read().threshold));
        let strategy = Selection::with_default(of_strategy, choices, best);
        let opponent = move || {
            name_at(
                framing
                    .read()
                    .opponent(&frontier.get()?, place_of(strategy)),
            )
        };
        let against = Selection::with_default(of_opponent, choices, opponent);
        Self {
            strategy,
            against,
            places: Memo::new(move |_| [place_of(strategy), place_of(against)]),
        }
    }
}

fn choices_of(framing: &Framing) -> Vec<Choice> {
    let strategies = framing.names.iter().zip(&framing.labels);
    strategies
        .map(|(name, label)| Choice::new(name, label))
        .collect()
}

/// The two lists of a [`StrategyPair`].
#[component]
pub fn StrategyPairLists(
    /// Keeps the picks.
    pair: StrategyPair,
) -> AnyView {
    view! {
        <div class="row">
            <Picker selection=pair.strategy />
            <Picker selection=pair.against />
        </div>
    }
    .into_any()
}
