//! Runs a study's strategies on one of the engines, and values what they counted.
//!
//! [`Sampling`] says how to run them. [`simulate`] gives a [`Sample`] of counts, and [`Results`]
//! puts costs, utilities and discounting on those. [`compare`] takes both steps.
//! After a change, [`Simulated`] runs only the strategies that it touches.

mod jobs;
mod results;
mod sample;
mod sampling;
mod simulated;

pub use jobs::{SimulationByStrategyJob, SimulationJob};
pub use results::{Results, compare};
#[cfg(any(test, feature = "web"))]
pub use sample::simulated_part;
pub use sample::{Sample, simulate};
pub use sampling::{DEFAULT_SEED, Sampling};
pub use simulated::Simulated;
