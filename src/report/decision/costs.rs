//! A strategy's cost in one category, such as screening or cancer care.

use crate::model::Discounting::Discounted;
use crate::model::ledger::Ledger;
use crate::model::{CostCategory, Valued, Weights};

/// Per person, over all ages, and discounted.
pub fn discounted_cost(weights: &Weights<f64>, ledger: &Ledger, category: CostCategory) -> f64 {
    let in_category = |tally| CostCategory::of(tally) == category;
    let by_age = weights.yearly(ledger, Valued::Cost, Discounted, in_category);
    by_age.iter().sum()
}
