//! Numerical tools that know nothing of screening.
//!
//! - [`random`] gives the random numbers of the PSA and of simulated people.
//! - [`statistics`] summarises samples.
//! - [`solve`] finds roots, minima and least squares.
//! - [`regression`] fits the smooth curves from which EVPPI is estimated.
//!
//! The rest makes it fast to run one model on thousands of sets of inputs, as a PSA does:
//!
//! 1. The model is written once, for any [`Scalar`]. On `f64` it simply gives its results.
//! 2. On [`Traced`] numbers it leaves a record of every sum and product that it works out.
//! 3. That record is compiled to a [`Tape`]: a list of bare arithmetic, without the model's loops
//!    and look-ups.
//! 4. The tape runs on [`LANES`] sets of inputs at a time, and gives the digits that the model
//!    would.
//!
//! To change a model, you need only [`Scalar`].

mod lanes;
mod operator;
pub mod random;
pub mod regression;
mod rounding;
mod scalar;
pub mod solve;
pub mod statistics;
mod tape;
mod trace;

pub use lanes::LANES;
pub use rounding::rounded;
pub use scalar::{Scalar, total};
pub use tape::Tape;
pub use trace::Traced;
