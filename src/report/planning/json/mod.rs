//! The JSON of `sweep`, `project` and `capacity`.

mod capacity;
mod intervals;
mod projection;
mod sweep;

pub use capacity::CapacityJson;
pub use intervals::IntervalsJson;
pub use projection::ProjectionJson;
pub use sweep::SweepJson;
