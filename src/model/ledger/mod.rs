//! What every engine produces: counts of events and person-years, by age. Money, utilities and
//! discounting come later, as weights, so that changing them needs no new simulation.

mod tally;

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

pub use tally::{AdenomaSize, Care, Cause, Finding, Multiplicity, Procedure, Reason, Tally};

use crate::numeric::{Scalar, total};

/// What happens to a group of people under one strategy: a row for each [`Tally`], with a count
/// for each year of age. Nothing in it is discounted.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Ledger<S = f64> {
    /// The years of age that each row covers.
    pub ages: Range<usize>,
    /// Alive and undiagnosed at the first age. Every result is per one of these.
    pub people: f64,
    rows: BTreeMap<Tally, Vec<S>>,
}

impl<S: Scalar> Ledger<S> {
    /// A ledger in which nothing has been counted yet.
    pub fn new(ages: Range<usize>, people: f64) -> Self {
        Self {
            ages,
            people,
            rows: BTreeMap::new(),
        }
    }

    /// Each tally's counts for the whole group, from the first age on.
    pub fn rows(&self) -> impl Iterator<Item = (Tally, &[S])> {
        self.rows
            .iter()
            .map(|(tally, row)| (*tally, row.as_slice()))
    }

    /// One tally's counts for the whole group, from the first age on. None if it was never counted.
    pub fn row(&self, tally: Tally) -> Option<&[S]> {
        self.rows.get(&tally).map(Vec::as_slice)
    }

    fn row_mut(&mut self, tally: Tally) -> &mut [S] {
        let years = self.ages.len();
        self.rows
            .entry(tally)
            .or_insert_with(|| vec![S::zero(); years])
    }

    /// Adds `counts`, which begin at the first age.
    pub fn add(&mut self, tally: Tally, counts: impl IntoIterator<Item = S>) {
        for (cell, count) in self.row_mut(tally).iter_mut().zip(counts) {
            *cell = *cell + count;
        }
    }

    /// Adds `count(age)` at every age.
    pub fn add_by_age(&mut self, tally: Tally, count: impl Fn(usize) -> S) {
        self.add(tally, self.ages.clone().map(count));
    }

    /// Adds another group's people, and all that happened to them at the same ages.
    pub fn merge(&mut self, other: &Self) {
        self.people += other.people;
        for (tally, row) in other.rows() {
            self.add(tally, row.iter().copied());
        }
    }

    /// An amount for the whole group, divided among its people.
    pub fn per_person(&self, amount: S) -> S {
        amount.share_of(self.people.into())
    }

    /// The sum of the `wanted` tallies per person, over those of `ages` that the ledger covers.
    pub fn count_at(&self, ages: &Range<usize>, wanted: impl Fn(Tally) -> bool) -> S {
        let first_year = ages.start.saturating_sub(self.ages.start);
        let end_year = ages.end.saturating_sub(self.ages.start);
        let rows = self.rows().filter(|(tally, _)| wanted(*tally));
        let cells = rows.flat_map(|(_, row)| row.iter().copied().take(end_year).skip(first_year));
        self.per_person(total(cells))
    }

    /// The sum of the `wanted` tallies per person, over all ages.
    pub fn count(&self, wanted: impl Fn(Tally) -> bool) -> S {
        self.count_at(&self.ages, wanted)
    }
}

impl Ledger {
    /// Counts who is alive at each birthday, from the deaths before it.
    pub fn count_people(&mut self) {
        let mut deaths = vec![0.0; self.ages.len()];
        for cause in Cause::ALL {
            let from_cause = self.row(Tally::Death(cause)).unwrap_or_default();
            for (sum, count) in deaths.iter_mut().zip(from_cause) {
                *sum += count;
            }
        }
        let mut alive = self.people;
        for (people, deaths) in self.row_mut(Tally::People).iter_mut().zip(deaths) {
            *people = alive;
            alive = (alive - deaths).max(0.0);
        }
    }

    /// Its counts less another's, for one person. Both must cover the same ages.
    pub fn change_from(&self, other: &Self) -> Self {
        let mut change = Self::new(self.ages.clone(), 1.0);
        for (ledger, sign) in [(self, 1.0), (other, -1.0)] {
            let scale = ledger.per_person(sign);
            for (tally, row) in ledger.rows() {
                change.add(tally, row.iter().map(|count| scale * count));
            }
        }
        change
            .rows
            .retain(|_, row| row.iter().any(|&count| count != 0.0));
        change
    }

    /// Adds what happened to one more person, times `people`, but counts nobody more.
    pub fn add_change(&mut self, change: &Self, people: f64) {
        for (tally, row) in change.rows() {
            self.add(tally, row.iter().map(|count| people * count));
        }
    }

    /// The same counts, for use in a calculation that is being recorded.
    pub fn constant<S: Scalar>(&self) -> Ledger<S> {
        let mut constant = Ledger::new(self.ages.clone(), self.people);
        for (tally, row) in self.rows() {
            let counts = row.iter().map(|&count| S::from(count));
            constant.rows.insert(tally, counts.collect());
        }
        constant
    }
}
