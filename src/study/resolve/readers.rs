//! Which parts of a model read an input, and so what must be simulated again when it changes.

use crate::limits::TESTS;

/// A part of a model that reads inputs.
#[derive(Debug, Clone, Copy)]
pub enum Part {
    /// The test at this place in the study. It matters only to the strategies that use it.
    Test(usize),
    /// The lesion model's course of disease without screening, and its survival.
    Disease,
    /// Anything else.
    Common,
}

/// The parts that have read one input. It has a bit for each.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Readers(u32);

impl Readers {
    /// These, and one more.
    pub(super) fn with(self, part: Part) -> Self {
        let place = match part {
            Part::Test(test) => test.min(TESTS),
            Part::Common => TESTS,
            Part::Disease => TESTS + 1,
        };
        Self(self.0 | 1 << place)
    }

    /// Whether any part has read it.
    pub fn any(self) -> bool {
        self != Self::default()
    }

    /// Whether this part has.
    pub fn include(self, part: Part) -> bool {
        self.with(part) == self
    }

    /// Whether it can matter to a strategy that uses these tests.
    pub fn reach(self, tests: &[usize]) -> bool {
        let is_of_test = tests.iter().any(|&test| self.include(Part::Test(test)));
        is_of_test || self.include(Part::Common) || self.include(Part::Disease)
    }
}
