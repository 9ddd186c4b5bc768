//! An author's own figures: parameters, a life table, a population, calibration targets.

mod ages;
mod by_age;
mod import;
mod life_table;
mod parameters;
mod sheets;
mod targets;

pub use import::Import;
pub use parameters::PARAMETER_COLUMNS;
pub use sheets::INPUT_ROLES;
