//! Value of information (VOI): what it would be worth to know some parameters exactly.
//!
//! [`evppi()`] estimates the expected value of partial perfect information for subsets of a PSA's
//! [`Inputs`]. The EVPI, for all of them at once, needs no regression and comes with the draws.

mod evppi;
mod inputs;
mod regression;
#[cfg(test)]
mod tests;

pub use evppi::{Evppi, LEAST_DRAWS, check_draws, effective_population, evppi};
pub use inputs::{Inputs, Series, Subset};
pub use regression::EvppiJob;
