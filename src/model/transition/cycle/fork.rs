//! A chance node of a decision tree: the form in which the cycle describes each moment.

use crate::model::ledger::Tally;
use crate::model::transition::moment::Moment;
use crate::model::transition::person::Person;

/// Where a branch leads.
#[derive(Debug, Clone, Copy)]
pub enum Next {
    /// A later moment of the same year.
    Now(Moment, Person),
    /// The next birthday.
    Birthday(Person),
    Dead,
}

/// One of the things that can happen at a moment.
pub struct Branch<S> {
    pub chance: S,
    pub next: Next,
    /// The place among the fork's counts where its own begin.
    first_count: usize,
}

/// The branches from one moment. Counts made before the first branch hold for everyone; the rest
/// belong to the branch before them:
///
/// ```text
/// fork.count(Tally::Procedure(procedure));     // everyone
/// fork.branch(fatal, Next::Dead);
/// fork.count(Tally::Death(Cause::Screening));  // only those who die
/// fork.branch(fatal.complement(), next);
/// ```
pub struct Fork<S> {
    /// Each tally, with what one person adds to it.
    counts: Vec<(Tally, f64)>,
    branches: Vec<Branch<S>>,
}

impl<S> Fork<S> {
    /// An empty fork. One serves for many nodes, which spares an allocation at each.
    pub fn new() -> Self {
        Self {
            counts: Vec::new(),
            branches: Vec::new(),
        }
    }

    /// In the order in which they were described.
    #[inline(always)]
    pub fn branches(&self) -> &[Branch<S>] {
        &self.branches
    }

    /// What is counted whichever branch is taken.
    #[inline(always)]
    pub fn common_counts(&self) -> &[(Tally, f64)] {
        &self.counts[..self.first_count_of(0)]
    }

    /// What is counted only on the branch at this place.
    #[inline(always)]
    pub fn counts_of_branch(&self, place: usize) -> &[(Tally, f64)] {
        &self.counts[self.first_count_of(place)..self.first_count_of(place + 1)]
    }

    #[inline(always)]
    fn first_count_of(&self, place: usize) -> usize {
        match self.branches.get(place) {
            Some(branch) => branch.first_count,
            None => self.counts.len(),
        }
    }

    /// Makes way for the next moment.
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.counts.clear();
        self.branches.clear();
    }

    /// Begins a branch.
    #[inline(always)]
    pub(super) fn branch(&mut self, chance: S, next: Next) {
        self.branches.push(Branch {
            chance,
            next,
            first_count: self.counts.len(),
        });
    }

    /// Counts one event.
    #[inline(always)]
    pub(super) fn count(&mut self, tally: Tally) {
        self.counts.push((tally, 1.0));
    }

    /// Counts time lived. Negative years take back some of what was counted for everyone.
    #[inline(always)]
    pub(super) fn count_years(&mut self, tally: Tally, years: f64) {
        self.counts.push((tally, years));
    }
}
