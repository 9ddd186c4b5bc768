//! Numerical tools that know nothing of screening.

mod lanes;
pub mod random;
pub mod regression;
mod scalar;
pub mod statistics;
mod tape;
mod trace;

pub use lanes::LANES;
pub use scalar::{Scalar, total};
pub use tape::Tape;
pub use trace::Traced;
