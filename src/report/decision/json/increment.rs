//! One strategy against one other.

use serde::Serialize;

use crate::analysis::decision::frontier::{Frontier, TradeOff};
use crate::report::Framing;

/// A strategy's results less the comparator's, per person and discounted. All but the first two
/// are null for a plan with no price level.
#[derive(Serialize)]
pub struct IncrementJson {
    cost: f64,
    effect: f64,
    /// In money, at the threshold.
    net_benefit: Option<f64>,
    /// Which kind of [`TradeOff`] it is.
    verdict: Option<&'static str>,
    /// The cost of each unit of effect gained, or the saving for each one lost. Null where one of
    /// the two strategies dominates, or they are the same.
    ratio: Option<f64>,
}

impl IncrementJson {
    /// Of the strategy at this place, over the `framing`'s comparator.
    pub fn new(framing: &Framing, frontier: &Frontier, strategy: usize) -> Self {
        let increment = frontier.points[strategy].minus(frontier.points[framing.comparator]);
        let (verdict, ratio) = match increment.trade_off() {
            TradeOff::Same => ("same", None),
            TradeOff::Dominant => ("dominant", None),
            TradeOff::Dominated => ("dominated", None),
            TradeOff::CostsPerGain(ratio) => ("costs_more_gains_more", Some(ratio)),
            TradeOff::SavesPerLoss(ratio) => ("costs_less_gains_less", Some(ratio)),
        };
        Self {
            cost: increment.cost,
            effect: increment.effect,
            net_benefit: framing.if_priced(increment.net_benefit(framing.threshold)),
            verdict: framing.if_priced(verdict),
            ratio: framing.if_priced(ratio).flatten(),
        }
    }
}
