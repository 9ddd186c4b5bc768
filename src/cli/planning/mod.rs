//! Which programme should a population have, and what will it take?

mod capacity;
mod outlook;
mod project;
mod sweep;

pub use capacity::Capacity;
pub use project::Project;
pub use sweep::Sweep;
