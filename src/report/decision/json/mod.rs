//! The JSON of `run`, on which that of `scenarios` and `sweep` is built.
//!
//! Every figure is per person alive and undiagnosed at the start age. `run` has the whole,
//! `strategy` the part for each strategy, and the other files the parts of that. `break_even` has
//! the JSON of its own command.

mod break_even;
mod breakdown;
mod by_age;
mod increment;
mod run;
mod strategy;

pub use break_even::BreakEvenJson;
pub use increment::IncrementJson;
pub use run::{RunJson, RunSummaryJson};
pub use strategy::StrategyJson;
