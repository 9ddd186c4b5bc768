//! Deterministic sensitivity analysis: what moving one input does, or two.
//!
//! [`tornado()`] shows a one-way analysis, [`map()`] a two-way one, and [`threshold()`] the values
//! at which the best strategy changes.

mod map;
mod threshold;
mod tornado;

pub use map::{map, map_verdict};
pub use threshold::threshold;
pub use tornado::tornado;
