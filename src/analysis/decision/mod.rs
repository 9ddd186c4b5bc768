//! Which strategy is best value, and what does each one do?
//!
//! - [`compare`] runs the strategies, and gives each one's costs, health and use of care.
//! - [`frontier`] says which are dominated, and gives the ICERs of the rest.
//! - [`break_even`] finds the price or the participation at which one strategy matches another.

pub mod break_even;
pub mod compare;
pub mod frontier;
