//! Which strategy is best value, and what does each one do?

mod break_even;
mod run;

pub use break_even::BreakEven;
pub use run::Run;
