//! An author's own figures: parameters, a life table, a population, calibration targets.

mod by_age;
mod import;
mod life_table;
mod parameters;
mod population;
mod sheets;
mod targets;

pub use import::Import;
pub use parameters::PARAMETER_COLUMNS;
pub use sheets::{INPUT_ROLES, holds_parameters};
pub use targets::IMPORTED_CALIBRATION;
