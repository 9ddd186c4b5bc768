//! The tests that a person never takes, however often they are invited.

use crate::model::sampling::pick;
use crate::numeric::Scalar;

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

    /// Those of the group that a uniform random number picks.
    #[inline]
    pub fn picked(uniform: f64, groups: &[RefusalGroup<f64>]) -> Self {
        match pick(uniform, groups.iter().map(|group| group.share)) {
            Some(group) => groups[group].refusals,
            None => Self::NONE,
        }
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

/// The share `never`, who take no test, and then the rest by which of these `tests` they refuse.
pub fn groups<S: Scalar>(
    never: S,
    tests: Vec<usize>,
    never_this_test: impl Fn(usize) -> S,
) -> Vec<RefusalGroup<S>> {
    let mut groups = vec![RefusalGroup {
        share: never.complement(),
        refusals: Refusals::NONE,
    }];
    for test in tests {
        groups = split_by_refusal(&groups, test, never_this_test(test));
    }
    let non_participants = RefusalGroup {
        share: never,
        refusals: Refusals::ALL,
    };
    groups.insert(0, non_participants);
    groups.retain(|group| !group.share.is_zero());
    groups
}

/// Splits each group into the share `never`, who also refuse this test, and the rest.
fn split_by_refusal<S: Scalar>(
    groups: &[RefusalGroup<S>],
    test: usize,
    never: S,
) -> Vec<RefusalGroup<S>> {
    let mut split = Vec::new();
    for group in groups {
        split.push(RefusalGroup {
            share: group.share * never,
            refusals: group.refusals.with(test),
        });
        split.push(RefusalGroup {
            share: group.share * never.complement(),
            refusals: group.refusals,
        });
    }
    split.retain(|group| !group.share.is_zero());
    split
}

/// The chance that someone refuses, when the share who do has gone from `before` to `now`.
pub fn refusing_now<S: Scalar>(now: S, before: S, has_refused: bool) -> S {
    let refusing_still = now.least(before);
    if has_refused {
        refusing_still.share_of(before)
    } else {
        (now - refusing_still).share_of(before.complement())
    }
}
