//! The *outputs* of one run of a model: a flat list with the cost and the effect of each strategy
//! in turn. It is flat because that is all that a tape can give.

use crate::analysis::decision::frontier::Point;
use crate::model::Discounting::Discounted;
use crate::model::ledger::Ledger;
use crate::model::{Effect, Valued, Weights};
use crate::numeric::Scalar;

/// A cost and an effect.
pub const PER_STRATEGY: usize = 2;

/// The outputs of the strategies with these ledgers: discounted, and per person.
pub fn from_ledgers<S: Scalar>(
    weights: &Weights<S>,
    ledgers: &[Ledger<S>],
    effect: Effect,
) -> Vec<S> {
    let of_strategy = |ledger| of_ledger(weights, ledger, effect);
    ledgers.iter().flat_map(of_strategy).collect()
}

/// Those of one strategy.
pub fn of_ledger<S: Scalar>(
    weights: &Weights<S>,
    ledger: &Ledger<S>,
    effect: Effect,
) -> [S; PER_STRATEGY] {
    [Valued::Cost, effect.valued()].map(|valued| {
        let worth = weights.worth(ledger, valued, |_| true);
        worth.per_person(Discounted)
    })
}

/// Each strategy's cost and effect.
pub fn to_points(outputs: &[f64]) -> impl Iterator<Item = Point> + '_ {
    let (pairs, _) = outputs.as_chunks::<PER_STRATEGY>();
    pairs.iter().map(|&[cost, effect]| Point { cost, effect })
}
