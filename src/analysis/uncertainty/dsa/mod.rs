//! Deterministic sensitivity analysis (DSA): inputs are swept over their ranges, and the rest stay
//! as they are.
//!
//! [`one_way()`] moves each input in turn, [`two_way()`] moves two together, and
//! [`threshold_search`] finds the value at which the best strategy changes.

mod evaluate;
mod inputs;
mod one_way;
mod threshold;
mod two_way;

pub use evaluate::DsaJob;
pub use inputs::{sweepable_slot, sweepable_slots};
pub use one_way::{OneWay, Swing, one_way};
pub use threshold::{Switch, ThresholdSearch, threshold_search};
pub use two_way::{MapCell, TwoWay, check_pair, two_way};
