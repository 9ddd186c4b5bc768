//! Whether a plan's money means anything for its population. A plan that was fitted without a
//! price level has another country's prices, so no verdict on value or payback is given for it.

use super::Study;
use super::parameter::{Evidence, Parameter};
use super::unit::Unit;
use crate::error::{Error, Result};

/// What a plan still has of the place whose prices it borrowed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MissingPrices {
    /// How many of the prices that its strategies use.
    pub prices: usize,
    pub threshold: bool,
}

impl Study {
    /// None if it has a price level of its own, or the user has given every amount.
    pub fn missing_prices(&self) -> Option<MissingPrices> {
        let level = self.price_level.filter(|level| level.borrowed)?;
        let current = self.projection.current_strategy();
        let is_offered = |test: &str| {
            let mut strategies = self.strategies.iter().chain([&current]);
            test == self.model.colonoscopy.test || strategies.any(|strategy| strategy.uses(test))
        };
        let is_missing = |price: &&Parameter| {
            price.unit == Unit::Money
                && price.evidence == Evidence::Borrowed
                && !price.is_changed()
                && price.role.test.as_deref().is_none_or(is_offered)
        };
        let missing = MissingPrices {
            prices: self.parameters.values().filter(is_missing).count(),
            threshold: level.borrowed_threshold == Some(self.threshold),
        };
        (missing.prices > 0 || missing.threshold).then_some(missing)
    }

    /// Refuses an analysis that has nothing to give but verdicts on value.
    pub fn require_prices(&self) -> Result<()> {
        match self.missing_prices() {
            Some(_) => Err(Error::new(
                "this is about money, so the plan needs health spending, or its own \
                 prices and threshold",
            )),
            None => Ok(()),
        }
    }
}

impl MissingPrices {
    /// The sentence that stands in place of a verdict.
    pub const NO_VERDICT: &str = "Value for money cannot be judged until the plan has health \
                                  spending, or its own prices and threshold.";

    /// What is withheld, why, and what would bring it back.
    pub fn explanation(self) -> String {
        let missing = match (self.prices, self.threshold) {
            (0, _) => "its threshold is".to_string(),
            (1, false) => "one of its prices is".to_string(),
            (1, true) => "one of its prices and its threshold are".to_string(),
            (count, false) => format!("{count} of its prices are"),
            (count, true) => format!("{count} of its prices and its threshold are"),
        };
        format!(
            "No health spending was given for this plan, so {missing} still another country's. \
             Its health results stand, but no verdict on value or payback is given. Fit it again \
             with health spending, or enter your own amounts."
        )
    }
}
