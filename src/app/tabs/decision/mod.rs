//! Which strategy is the best value, and what each does: the tabs of results and outcomes.

mod break_even;
mod findings;
mod outcomes;
mod profiles;
mod results;
mod settings;
mod strategies;
mod what_if;

pub use findings::{ComparatorTable, Departures, IcerTable, PsaProgress, Verdict};
pub use outcomes::OutcomesTab;
pub use profiles::UnderEachProfile;
pub use results::ResultsTab;
pub use settings::SeedField;
pub use strategies::{EarlierStart, add_strategy, strategy_choices};
pub use what_if::WhatIfFigures;
