//! The best strategy, in words.

use crate::analysis::decision::frontier::Frontier;
use crate::report::{Framing, format};

/// Names the strategy with the most net benefit, and what it gains and costs per person.
pub fn verdict(framing: &Framing, frontier: &Frontier) -> String {
    let best = frontier.best(framing.threshold);
    let opening = format!(
        "At {}, the best value is: {}.",
        framing.at_threshold(),
        framing.labels[best]
    );
    if best == framing.comparator {
        return if framing.names.len() > 1 {
            format!("{opening} No other strategy gains enough to be worth its cost.")
        } else {
            opening
        };
    }

    let increment = frontier.points[best].minus(frontier.points[framing.comparator]);
    let comparator = framing.comparator_label();
    let gains = format::gains_or_loses(increment.effect);
    let effect = format::significant(increment.effect.abs(), 3);
    let units = framing.unit.plural;
    let costs = format::costs_or_saves(increment.cost);
    let amount = framing.money(increment.cost.abs());
    format!(
        "{opening} Against “{comparator}” it {gains} {effect} {units} and {costs} {amount} \
         a person."
    )
}
