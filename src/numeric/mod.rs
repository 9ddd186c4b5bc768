//! Numerical tools that know nothing of screening.

pub mod random;
pub mod regression;
mod scalar;
pub mod statistics;
mod tape;
mod trace;

pub use scalar::{Scalar, total};
pub use tape::{LANES, Lanes, Tape};
pub use trace::Traced;
