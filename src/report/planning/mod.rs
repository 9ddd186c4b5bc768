//! Which programme should a population have, and what will it take?

pub mod capacity;
pub mod design;
