//! What a study offers to someone who is planning a programme.

mod grid;
mod population;
mod projection;
mod scenario;
mod workload;

pub use grid::Grid;
pub use population::Population;
pub use projection::{CurrentProgramme, Outlook, ProjectionSpec, TREND_BELOW_AGE};
pub use scenario::Scenario;
pub use workload::Workload;
