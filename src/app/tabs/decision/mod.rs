//! Which strategy is the best value, and what each does: the tabs of results and outcomes.

mod settings;
mod strategies;

pub use settings::SeedField;
pub use settings::SettingsEditor;
pub use strategies::StrategyEditor;
pub use strategies::{EarlierStart, add_strategy, strategy_choices};
