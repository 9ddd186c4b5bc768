//! How dear health care is where a study's prices come from.

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::limits;
use crate::study::is_default;

/// Countries spend from about $15 to $13,000.
const HEALTH_SPENDING: [f64; 2] = [1.0, 100_000.0];
const EXCHANGE_RATES: [f64; 2] = [0.001, 1e7];

/// The `[price_level]` table of a study file. A fit scales the study's prices from it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PriceLevel {
    /// US dollars a head in a year.
    pub health_spending: f64,
    /// Units of the study's currency to the US dollar.
    pub exchange_rate: f64,
    /// Whether it is the level of another place, because a fit was not told the population's own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub borrowed: bool,
    /// The threshold that came with a borrowed level.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub borrowed_threshold: Option<f64>,
}

impl PriceLevel {
    /// Refuses a figure that no country has.
    pub fn check(&self) -> Result<()> {
        let [least, most] = HEALTH_SPENDING;
        let what = "health spending in US dollars a head";
        limits::check_number(what, self.health_spending, least, most)?;
        Self::check_exchange_rate(self.exchange_rate)
    }

    /// The same for a rate by itself.
    pub fn check_exchange_rate(rate: f64) -> Result<()> {
        let [least, most] = EXCHANGE_RATES;
        limits::check_number("the exchange rate", rate, least, most)
    }
}
