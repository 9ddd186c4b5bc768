//! How sure is the decision, and what would change it?

pub mod draws;
pub mod dsa;
pub mod evaluator;
mod outputs;
pub mod psa;
pub mod sampler;
pub mod scenarios;
pub mod surface;
pub mod voi;
