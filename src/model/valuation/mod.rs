//! From counts to costs, life-years and QALYs. `pricing` says what each tally is worth,
//! `discounting` what that is worth at the start age, and `weights` applies both to a ledger.

mod cost_category;
mod discounting;
mod pricing;
mod weights;

pub use cost_category::CostCategory;
pub use pricing::Valued;
pub use weights::{Discounting, Weights, weights};
