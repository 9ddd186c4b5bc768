//! Which strategy is best value, and what does each one do?

pub mod compare;
pub mod frontier;
