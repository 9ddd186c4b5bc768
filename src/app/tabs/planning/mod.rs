//! Which programme to run, and what it would take: the tabs of design and capacity.

mod capacity;
mod design;
mod grid;

pub use capacity::CapacityTab;
pub use design::DesignTab;
