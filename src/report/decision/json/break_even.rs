//! The JSON of `break-even`.

use serde::Serialize;

use crate::analysis::decision::break_even::BreakEven;

/// Each challenger against one standard.
#[derive(Serialize)]
pub struct BreakEvenJson {
    against: String,
    threshold: f64,
    strategies: Vec<ChallengerJson>,
}

#[derive(Serialize)]
struct ChallengerJson {
    name: String,
    /// The id of the test whose price and participation are changed.
    test: String,
    /// The challenger less the standard, per person, as things are.
    extra_cost: f64,
    extra_effect: f64,
    price: f64,
    /// For equal net benefit. Below zero where no price is low enough.
    matching_price: Option<f64>,
    uptake: Option<f64>,
    /// For equal effect. Null where none gives it.
    matching_uptake: Option<f64>,
}

impl BreakEvenJson {
    /// `against` is the standard's name.
    pub fn new(against: String, threshold: f64, results: &[BreakEven]) -> Self {
        let challenger = |result: &BreakEven| {
            let matching = result.participation.filter(|found| found.does_match);
            ChallengerJson {
                name: result.challenger.to_string(),
                test: result.test.clone(),
                extra_cost: result.increment.cost,
                extra_effect: result.increment.effect,
                price: result.price,
                matching_price: result.matching_price(threshold),
                uptake: result.participation.map(|found| found.now),
                matching_uptake: matching.map(|found| found.needed),
            }
        };
        Self {
            against,
            threshold,
            strategies: results.iter().map(challenger).collect(),
        }
    }
}
