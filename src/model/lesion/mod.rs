//! The lesion-level model: several adenomas a person, each followed in continuous time.
//!
//! `history` draws a life without screening once; `replay` runs each strategy over it; `aftermath` takes the
//! expectation over other-cause death and survival after diagnosis. `reference` does the same the plain way.

mod aftermath;
mod calendar;
mod census;
mod class;
mod counts;
mod course;
mod detection;
mod growth;
mod history;
mod inputs;
mod lesion_free;
mod patients;
#[cfg(any(test, feature = "bench"))]
pub mod reference;
mod replay;
mod simulation;
#[cfg(test)]
mod tests;

pub use class::LesionClass;
pub use inputs::{Model, Sex};
pub use simulation::Simulation;
