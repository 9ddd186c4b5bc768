//! Bounds on what is accepted, all well above real use. docs/files.md lists them.

use crate::error::{Allowed, Error, Result};

pub const AGE: usize = 110;
/// Length of anything indexed by age.
pub const AGES: usize = AGE + 1;
pub const FILE_BYTES: usize = 200_000_000;
pub const STUDY_BYTES: usize = 5_000_000;
pub const WORKBOOK_BYTES: usize = 200_000_000;
pub const CELLS: usize = 20_000_000;
pub const STRATEGIES: usize = 1_000;
pub const DRAWS: usize = 100_000;
pub const PEOPLE: usize = 100_000_000;
pub const CALIBRATION_SETS: usize = 1_000_000;
pub const PARAMETERS: usize = 2_000;
pub const TESTS: usize = 16;
pub const STAGES: usize = 6;
pub const SITES: usize = 8;
pub const COMPLICATIONS: usize = 8;
pub const PHASES: usize = 6;
pub const MONEY: f64 = 1e15;

/// Refuses a count outside `least..=most`.
pub fn check(what: &str, count: usize, least: usize, most: usize) -> Result<()> {
    if (least..=most).contains(&count) {
        Ok(())
    } else {
        Err(Error::not_allowed(
            what,
            count,
            Allowed::range(least as f64, most as f64),
        ))
    }
}

pub fn check_file(bytes: usize) -> Result<()> {
    match bytes {
        0 => Err(Error::new("the file is empty")),
        _ => check("the size of the file in bytes", bytes, 1, FILE_BYTES),
    }
}
