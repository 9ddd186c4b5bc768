//! Which strategy is best value, and what does each one do?

mod run;

pub use run::Run;
