//! Which programme to run, and what it would take: the tabs of design and capacity.

mod capacity;

pub use capacity::CapacityTab;
