//! Questions asked of outcomes. Each analysis is written once, over a [`job::Runner`], and runs alike on threads
//! and on a browser's workers.

pub mod agreement;
pub mod calibrate;
pub mod capacity;
pub mod compare;
pub mod conclusions;
pub mod draws;
pub mod dsa;
pub mod evaluator;
pub mod frontier;
pub mod job;
pub mod objective;
#[cfg(test)]
mod properties;
pub mod psa;
pub mod replicate;
pub mod sampler;
pub mod scenarios;
pub mod surface;
pub mod sweep;
pub mod voi;
