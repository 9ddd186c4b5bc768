//! Analyses that run in the background and follow the user's inputs.

mod analysis;
mod by_address;
mod schedule;
mod status;

pub use analysis::Analysis;
pub use by_address::ByAddress;
pub use status::{Phase, Status};
