//! Runs a study's strategies on one of the engines, and values what they counted.
//!
//! [`Sampling`] says how to run them. [`simulate`] gives a [`Sample`] of counts, and [`Results`]
//! puts costs, utilities and discounting on those. [`compare`] takes both steps.

mod jobs;
mod results;
mod sample;
mod sampling;

pub use jobs::{SimulationByStrategyJob, SimulationJob};
pub use results::{Results, compare};
#[cfg(any(test, feature = "web"))]
pub use sample::simulated_part;
pub use sample::{Sample, simulate};
pub use sampling::{DEFAULT_SEED, Sampling};
