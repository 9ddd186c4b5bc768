//! Where the plain engine writes down what happens to each person.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::limits::AGES;
use crate::model::ledger::{Ledger, Tally};
use crate::model::lesion::inputs::ByAge;

/// A ledger in the making.
pub struct Record {
    ages: Range<usize>,
    /// Alive and undiagnosed at the start age.
    pub people: f64,
    rows: FxHashMap<Tally, ByAge>,
}

impl Record {
    /// With nobody in it yet.
    pub fn new(ages: Range<usize>) -> Self {
        Self {
            ages,
            people: 0.0,
            rows: FxHashMap::default(),
        }
    }

    /// Counts one event in the year at `age`.
    pub fn count(&mut self, tally: Tally, age: usize) {
        self.row(tally)[age] += 1.0;
    }

    /// Counts the time between two exact ages, in the years that it falls in.
    pub fn count_time(&mut self, tally: Tally, from: f64, to: f64) {
        let to = to.min(self.ages.end as f64);
        let ages = from as usize..to.ceil() as usize;
        let row = self.row(tally);
        for age in ages {
            let birthday = age as f64;
            let overlap = to.min(birthday + 1.0) - from.max(birthday);
            row[age] += overlap.max(0.0);
        }
    }

    fn row(&mut self, tally: Tally) -> &mut ByAge {
        self.rows.entry(tally).or_insert([0.0; AGES])
    }

    /// All that has been counted.
    pub fn into_ledger(self) -> Ledger {
        let mut ledger = Ledger::new(self.ages, self.people);
        for (tally, row) in self.rows {
            ledger.add_by_age(tally, |age| row[age]);
        }
        ledger
    }
}
