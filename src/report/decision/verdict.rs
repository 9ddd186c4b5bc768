//! The best strategy, in words.

use crate::analysis::decision::frontier::Frontier;
use crate::analysis::uncertainty::draws::Draws;
use crate::report::{Framing, format};
use crate::study::MissingPrices;

/// Names the strategy with the most net benefit, and what it gains and costs per person.
pub fn verdict(framing: &Framing, frontier: &Frontier) -> String {
    if framing.lacks_prices {
        return most_health(framing, frontier);
    }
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

/// The same for a newcomer, where the strategies are for people of this `age`. It leaves out the
/// comparator, which moves with a slider too, and so would hide what the slider does.
pub fn headline(framing: &Framing, frontier: &Frontier, age: usize) -> String {
    if framing.lacks_prices {
        return most_health(framing, frontier);
    }
    let threshold = format::exact_money_in_words(&framing.currency, framing.threshold);
    let best = &framing.labels[frontier.best(framing.threshold)];
    format!(
        "For people now aged {age}, at {threshold} per {}, the best value of those compared is: \
         {best}.",
        framing.unit.in_plain_words(),
    )
}

/// What can be said without prices.
fn most_health(framing: &Framing, frontier: &Frontier) -> String {
    let effect = |strategy: &usize| frontier.points[*strategy].effect;
    let strategies = framing.strategies();
    let most = strategies.max_by(|one, other| effect(one).total_cmp(&effect(other)));
    format!(
        "Of those compared, the most {} come from: {}. {}",
        framing.unit.plural,
        framing.labels[most.unwrap_or(0)],
        MissingPrices::NO_VERDICT,
    )
}

/// How sure that is, in a sentence. Empty where there is no verdict.
pub fn chance_of_best(framing: &Framing, frontier: &Frontier, draws: &Draws) -> String {
    if framing.lacks_prices {
        return String::new();
    }
    let best = frontier.best(framing.threshold);
    let chance = draws.decision(framing.threshold).probability_best[best];
    let chance = format::chance(chance);
    format!("Given what is uncertain, the chance that it is the best is {chance}.")
}
