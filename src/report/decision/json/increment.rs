//! One strategy against one other.

use serde::Serialize;

use crate::analysis::decision::frontier::{Point, TradeOff};

/// A strategy's results less the comparator's, per person and discounted.
#[derive(Serialize)]
pub struct IncrementJson {
    cost: f64,
    effect: f64,
    /// In money, at the threshold.
    net_benefit: f64,
    /// Which kind of [`TradeOff`] it is.
    verdict: &'static str,
    /// The cost of each unit of effect gained, or the saving for each one lost. Null where one of
    /// the two strategies dominates, or they are the same.
    ratio: Option<f64>,
}

impl IncrementJson {
    /// `threshold` is the willingness to pay for one unit of effect.
    pub fn new(increment: Point, threshold: f64) -> Self {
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
            net_benefit: increment.net_benefit(threshold),
            verdict,
            ratio,
        }
    }
}
