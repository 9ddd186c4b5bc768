//! Which programme to run, and what it would bring: the tabs of design and of the projection.

mod design;
mod grid;
mod limits;
mod outlook;
mod projection;
mod workload;

pub use design::DesignTab;
pub use projection::ProjectionTab;
