//! Results from anyone's model: one row a strategy, long or wide PSA rows, or matrices.
//!
//! `upload` finds the `layout` of the files. The reader of that layout (`long`, `wide` or `matrix`)
//! gives the same `figures` as any other.

mod amounts;
mod direction;
mod draw_rows;
mod draws;
mod figures;
mod grid;
mod layout;
mod long;
mod matrix;
mod outcome;
mod parameters;
mod totals;
mod upload;
mod wide;

pub use matrix::Content;
pub use upload::{DEFAULT_THRESHOLD, OwnResults, RESULT_ROLES, Upload};
