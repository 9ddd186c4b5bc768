//! What a study offers to someone who is planning a programme.

mod grid;
mod population;
mod price_level;
mod projection;
mod questions;
mod scenario;
mod workload;

pub use grid::Grid;
pub use population::Population;
pub use price_level::PriceLevel;
pub use projection::{CurrentProgramme, Outlook, ProjectionSpec, TREND_BELOW_AGE, check_year};
pub use questions::{Costed, Entries, Question};
pub use scenario::Scenario;
pub use workload::Workload;
