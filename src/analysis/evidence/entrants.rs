//! People of several ages who enter a trial or a programme together, followed year by year.

use serde::{Deserialize, Serialize};

use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::{Job, Runner};
use crate::error::Result;
use crate::limits;
use crate::model::ledger::{Ledger, Tally};
use crate::model::lesion::Simulation;
use crate::study::{Strategy, Study, Value, as_json};

/// So many ages stand for all of those at entry, in equal numbers.
const ENTRY_AGES: usize = 5;
/// Each of them is simulated with one in this many of the study's people.
const THINNING: usize = 8;

/// What happened to them under each set of screens.
pub struct Entrants {
    screens: Vec<Strategy>,
    /// By age at entry, and then by set of screens.
    ledgers: Vec<Vec<Ledger>>,
}

impl Entrants {
    /// The study's strategies are the screens, in years since entry. `ages` are the youngest and
    /// the oldest at entry.
    pub async fn follow(
        runner: &impl Runner,
        study: &Study,
        sampling: Sampling,
        ages: [usize; 2],
        years: usize,
    ) -> Result<Self> {
        let job = EntrantsJob {
            study: study.lean(),
            sampling: sampling.thinned(THINNING),
            entry_ages: entry_ages(ages),
            years,
        };
        Ok(Self {
            screens: study.strategies.clone(),
            ledgers: runner.collect(job).await?,
        })
    }

    /// The `wanted` events for each entrant, in one `year` since entry.
    pub fn in_year(&self, screens: &Strategy, year: usize, wanted: impl Fn(Tally) -> bool) -> f64 {
        let place = self.screens.iter().position(|known| known == screens);
        let mut sum = 0.0;
        for ledgers in &self.ledgers {
            let ledger = &ledgers[place.unwrap_or(0)];
            let age = ledger.ages.start + year;
            sum += ledger.count_at(&(age..age + 1), &wanted);
        }
        sum / self.ledgers.len() as f64
    }

    /// The same in their first `years`, of which the last may be a part.
    pub fn within(&self, screens: &Strategy, years: f64, wanted: impl Fn(Tally) -> bool) -> f64 {
        let mut sum = 0.0;
        for year in 0..years.ceil() as usize {
            let share_of_year = (years - year as f64).min(1.0);
            sum += share_of_year * self.in_year(screens, year, &wanted);
        }
        sum
    }
}

/// The age in the middle of each of several equal bands.
fn entry_ages([youngest, oldest]: [usize; 2]) -> Vec<usize> {
    let span = oldest + 1 - youngest;
    let middle = |band| youngest + span * (2 * band + 1) / (2 * ENTRY_AGES);
    (0..ENTRY_AGES).map(middle).collect()
}

/// Runs the lesion engine, with a chunk for each age at entry.
#[derive(Serialize, Deserialize)]
pub struct EntrantsJob {
    #[serde(with = "as_json")]
    study: Study,
    sampling: Sampling,
    entry_ages: Vec<usize>,
    years: usize,
}

impl Job for EntrantsJob {
    type Prepared = ();
    /// By set of screens.
    type Part = Vec<Ledger>;

    fn chunks(&self) -> usize {
        self.entry_ages.len()
    }

    fn prepare(&self) -> Result<()> {
        Ok(())
    }

    fn work(&self, _prepared: &(), chunk: usize) -> Result<Self::Part> {
        let age = self.entry_ages[chunk];
        let end_age = (age + self.years).min(limits::AGE);
        let mut study = self.study.clone();
        study.set("cohort.start_age", Value::Number(age as f64))?;
        study.set("cohort.end_age", Value::Number(end_age as f64))?;
        let mut strategies = Vec::new();
        for screens in &study.strategies {
            strategies.push(screens.later_by(age)?);
        }
        let simulation = Simulation::new(&study, &strategies)?.unthinned();
        let Sampling { seed, people, .. } = self.sampling;
        Ok(simulation.sample(seed, chunk * people..(chunk + 1) * people))
    }
}
