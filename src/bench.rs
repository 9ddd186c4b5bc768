//! The lesion engine's two paths, opened to benches/lesion.rs. Not part of the stable interface.

use std::ops::Range;

use crate::analysis::planning::sweep::distinct;
use crate::model::ledger::{Ledger, Tally};
use crate::model::lesion::{Simulation, reference};
use crate::{Error, Study};

/// A study with every strategy of its grid.
pub struct Sweep(crate::study::Study, Simulation);

fn life_years_gained(ledgers: &[Ledger]) -> Vec<f64> {
    let years = |ledger: &Ledger| ledger.count(|tally| tally == Tally::Alive);
    ledgers
        .iter()
        .map(|ledger| years(ledger) - years(&ledgers[0]))
        .collect()
}

impl Sweep {
    pub fn new(Study(study): &Study) -> Result<Self, Error> {
        let study = study.with_strategies(distinct(study, &study.grid)?.into_keys().collect());
        Simulation::new(&study, &study.strategies).map(|simulation| Self(study, simulation))
    }

    /// Life-years gained by each strategy.
    pub fn fast(&self, people: Range<usize>) -> Vec<f64> {
        life_years_gained(&self.1.sample(1, people))
    }

    /// The same, the plain way.
    pub fn plain(&self, people: Range<usize>) -> Vec<f64> {
        reference::sample(&self.0, &self.0.strategies, 1, people)
            .map_or(Vec::new(), |ledgers| life_years_gained(&ledgers))
    }

    pub fn replayed(&self, people: Range<usize>) -> usize {
        self.1.replayed(1, people)
    }
}
