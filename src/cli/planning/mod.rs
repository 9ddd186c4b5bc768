//! Which programme should a population have, and what will it take?

mod capacity;
mod sweep;

pub use capacity::Capacity;
pub use sweep::Sweep;
