//! Which strategy is the best value, and what each does: the tabs of results and outcomes.

mod break_even;
mod findings;
mod outcomes;
mod profiles;
mod results;
mod settings;
mod strategies;

pub use findings::{Findings, PsaProgress};
pub use outcomes::OutcomesTab;
pub use results::ResultsTab;
pub use settings::SeedField;
pub use strategies::{EarlierStart, add_strategy, strategy_choices};
