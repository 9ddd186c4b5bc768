//! What each part of a person's random stream decides.

use crate::limits::TESTS;

/// Which subcohort they are in.
pub const SEX: usize = 0;
/// A stream of its own, for the lesions.
pub const NATURAL_HISTORY: usize = 1;
/// A stream of its own, which is read in order: attendance, results and harms.
pub const SCREENING: usize = 2;
/// The year of age in which other causes would end their life.
pub const YEAR_OF_OTHER_DEATH: usize = 3;
/// How far into that year.
pub const TIME_IN_THAT_YEAR: usize = 4;
/// Whether a diagnosed cancer kills them, and in which year.
pub const CANCER_DEATH: usize = 5;
/// Whether they ever take any test.
pub const TAKES_PART: usize = 6;
/// Whether they ever take each test: one for each, from here on.
pub const TAKES_TEST: usize = 7;
/// Their place in a line from those who never attend to those who always do.
pub const WILLINGNESS: usize = TAKES_TEST + TESTS;
/// Their tendency to be positive without cause.
pub const TENDENCY: usize = WILLINGNESS + 1;
