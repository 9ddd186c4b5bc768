//! The JSON of `sweep` and of `capacity`.

mod capacity;
mod sweep;

pub use capacity::CapacityJson;
pub use sweep::SweepJson;
