//! Calibration: pick parameters, bounds and targets, run it, and apply the result.

mod bounds;
mod draft;
mod section;
mod targets;

pub use section::CalibrationSection;
