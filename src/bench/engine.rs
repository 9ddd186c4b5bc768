//! The lesion engine's two paths, opened to benches/lesion.rs.

use std::ops::Range;

use crate::analysis::planning::sweep::distinct;
use crate::model::ledger::{Ledger, Tally};
use crate::model::lesion::{Simulation, reference};
use crate::{Error, Study};

const SEED: u64 = 1;

/// A study with every strategy of a grid. The first is no screening.
pub struct Sweep {
    study: crate::study::Study,
    simulation: Simulation,
}

impl Sweep {
    /// The grid is that of `grid_of`. Refuses a study that has no lesion model.
    pub fn new(Study(study): &Study, Study(grid_of): &Study) -> Result<Self, Error> {
        let strategies = distinct(study, &grid_of.grid)?.into_keys().collect();
        let study = study.with_strategies(strategies);
        let simulation = Simulation::new(&study, &study.strategies)?;
        Ok(Self { study, simulation })
    }

    /// Undiscounted life-years that each strategy gains per person, among the people with these
    /// numbers.
    pub fn fast(&self, people: Range<usize>) -> Vec<f64> {
        life_years_gained(&self.simulation.sample(SEED, people))
    }

    /// The same, the plain way.
    pub fn plain(&self, people: Range<usize>) -> Vec<f64> {
        let ledgers = reference::sample(&self.study, &self.study.strategies, SEED, people);
        life_years_gained(&ledgers.unwrap_or_default())
    }

    /// How many of these people's lives the fast path replays.
    pub fn replayed(&self, people: Range<usize>) -> usize {
        self.simulation.lives(SEED, people).count()
    }
}

/// Against the first ledger.
fn life_years_gained(ledgers: &[Ledger]) -> Vec<f64> {
    let life_years = |ledger: &Ledger| ledger.count(|tally| tally == Tally::Alive);
    ledgers
        .iter()
        .map(|ledger| life_years(ledger) - life_years(&ledgers[0]))
        .collect()
}
