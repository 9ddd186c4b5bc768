//! Adds up what the chunks of a projection have found.

use super::job::Estimate;
use super::year::Year;
use crate::model::ledger::Ledger;
use crate::model::projection::Timeline;

/// A weighted sum of estimates.
#[derive(Clone)]
pub struct Estimates {
    /// By arm and year.
    pub arms: Vec<Vec<Year>>,
    /// The first year of arm 0, by age.
    pub first_year: Ledger,
}

impl Estimates {
    /// With nothing added yet, to any of this many arms.
    pub fn new(arms: usize, timeline: &Timeline) -> Self {
        Self {
            arms: vec![vec![Year::default(); timeline.years]; arms],
            first_year: Ledger::new(timeline.ages.clone(), 1.0),
        }
    }

    /// Adds one.
    pub fn add(&mut self, estimate: &Estimate) {
        for (sum, year) in self.arms[estimate.arm].iter_mut().zip(&estimate.years) {
            sum.add(year, 1.0);
        }
        if let Some(ledger) = &estimate.first_year {
            self.add_to_first_year(ledger, 1.0);
        }
    }

    /// Adds all of another sum, times `weight`.
    pub fn add_all(&mut self, other: &Self, weight: f64) {
        let sums = self.arms.iter_mut().flatten();
        for (sum, year) in sums.zip(other.arms.iter().flatten()) {
            sum.add(year, weight);
        }
        self.add_to_first_year(&other.first_year, weight);
    }

    fn add_to_first_year(&mut self, ledger: &Ledger, weight: f64) {
        for (tally, counts) in ledger.rows() {
            let weighted = counts.iter().map(|count| weight * count);
            self.first_year.add(tally, weighted);
        }
    }
}
