//! Analyses that run in the background and follow the user's inputs.

mod analysis;
mod by_address;
mod evaluator;
mod fitting;
mod groundwork;
mod projection;
mod schedule;
mod search;
mod shared;
mod simulation;
mod status;

pub use analysis::Analysis;
pub use by_address::ByAddress;
pub use evaluator::PreparedEvaluator;
pub use fitting::{Fitting, fitting};
pub use projection::{Banded, projection_analysis};
pub use search::{AfterSearch, Pick};
pub use shared::{Decision, SharedResults, shared_results};
pub use simulation::Simulation;
pub use status::{Phase, Status};
