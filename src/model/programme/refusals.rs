//! The tests that a person never takes, however often they are invited.

/// A set of tests, by their places in the study. It has one bit for each.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Refusals(u16);

impl Refusals {
    /// Someone who may take any test.
    pub const NONE: Self = Self(0);
    /// Someone who takes no part in screening.
    pub const ALL: Self = Self(u16::MAX);

    /// These refusals, and that of one more test.
    pub fn with(self, test: usize) -> Self {
        Self(self.0 | (1 << test))
    }

    /// Whether this test is never taken.
    #[inline(always)]
    pub fn includes(self, test: usize) -> bool {
        self.0 & (1 << test) != 0
    }
}

/// The people who never take the same tests.
#[derive(Clone, Copy)]
pub struct RefusalGroup<S> {
    /// Of everyone who is invited.
    pub share: S,
    pub refusals: Refusals,
}
