//! Bounds on what is accepted, all well above real use. docs/files.md lists them.

use crate::error::{Allowed, Error, Phrase, Result};

/// The oldest age that is modelled, in years.
pub const AGE: usize = 110;
/// The length of anything that is indexed by age, from 0 to [`AGE`].
pub const AGES: usize = AGE + 1;
/// The size of any file that a user gives.
pub const FILE_BYTES: usize = 200_000_000;
/// The size of a study file, and of a link once it is unpacked.
pub const STUDY_BYTES: usize = 5_000_000;
/// The size of a workbook once it is unpacked.
pub const WORKBOOK_BYTES: usize = 200_000_000;
/// Cells in a file; also draws × strategies in a PSA.
pub const CELLS: usize = 20_000_000;
/// Numbers of another model's results that are saved with a user's work. A link then stays under
/// the million characters that every browser takes.
pub const KEPT_NUMBERS: usize = 60_000;
/// Strategies that are compared at once.
pub const STRATEGIES: usize = 1_000;
/// Draws in a PSA.
pub const DRAWS: usize = 100_000;
/// People in one simulation.
pub const PEOPLE: usize = 100_000_000;
/// People in a population that results are scaled to. They are not simulated one by one.
pub const POPULATION: f64 = 1e10;
/// Sets of values that a calibration by sampling tries.
pub const CALIBRATION_SETS: usize = 1_000_000;
/// Targets of one calibration.
pub const TARGETS: usize = 2_000;
/// Files that are given together: one each of costs, effects and parameters.
pub const FILES: usize = 3;
/// Files that are opened together in the page, such as a population's.
pub const FILES_AT_ONCE: usize = 20;
/// Parameters in a study; also its tables.
pub const PARAMETERS: usize = 2_000;
/// Values in a table by age or by year, and ages in a population.
pub const TABLE_LENGTH: usize = 130;
/// Calendar years of a projection.
pub const YEARS: usize = 50;
/// Ways in which a study's calibrated inputs move together.
pub const REFITS: usize = 40;
/// Screening tests in a study.
pub const TESTS: usize = 16;
/// Stages of cancer in a study.
pub const STAGES: usize = 6;
/// Sites in the bowel that a study tells apart.
pub const SITES: usize = 8;
/// Kinds of complication in a study.
pub const COMPLICATIONS: usize = 8;
/// The lowest and the highest cut-off of a stool test, in µg of haemoglobin for each gram.
pub const CUT_OFFS: [usize; 2] = [10, 150];
/// Phases of one strategy: the parts between its semicolons.
pub const PHASES: usize = 6;
/// The largest amount, in any currency. It also bounds other figures that have no bound of their
/// own.
pub const MONEY: f64 = 1e15;

/// Refuses a count outside `least..=most`. `what` names it, as in "the number of draws".
pub fn check(what: &str, count: usize, least: usize, most: usize) -> Result<()> {
    if (least..=most).contains(&count) {
        return Ok(());
    }
    let allowed = Allowed::range(least as f64, most as f64);
    Err(Error::not_allowed(what, count, allowed))
}

/// As [`check`], for a number that need not be whole. NaN is refused too.
pub fn check_number(what: impl Into<Phrase>, number: f64, least: f64, most: f64) -> Result<()> {
    if (least..=most).contains(&number) {
        return Ok(());
    }
    let allowed = Allowed::range(least, most);
    Err(Error::not_allowed(what, number, allowed))
}

/// Refuses a file that is empty or too large.
pub fn check_file(bytes: usize) -> Result<()> {
    if bytes == 0 {
        return Err(Error::new("the file is empty"));
    }
    check("the size of the file in bytes", bytes, 1, FILE_BYTES)
}
