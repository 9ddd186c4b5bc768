//! `capacity`: tests, staff and money in a programme's first years.

use clap::Args;

use super::outlook::OutlookArguments;
use super::project::introduce;
use crate::analysis::job::block_on;
use crate::analysis::planning::capacity::capacity;
use crate::cli::arguments::SimulationArguments;
use crate::cli::output::{Csv, Output};
use crate::cli::threads::Threads;
use crate::error::Result;
use crate::report::planning::capacity::table;
use crate::report::planning::json::CapacityJson;

/// The arguments of `capacity`.
#[derive(Args)]
pub struct Capacity {
    #[command(flatten)]
    simulation: SimulationArguments,
    #[command(flatten)]
    outlook: OutlookArguments,
    /// How many years of the programme
    #[arg(long, value_name = "N", default_value_t = 5)]
    years: usize,
}

impl Capacity {
    /// Offers each screening strategy to the study's population.
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let mut setup = self.simulation.load()?;
        self.outlook.apply(&mut setup.study, None)?;
        let sampling = setup.sampling_for_usual_engine()?;
        let projection = block_on(capacity(threads, &setup.study, sampling, self.years))?;

        let mut blocks = introduce(&projection);
        for strategy in 0..projection.strategies.len() {
            blocks.push(table(&projection, strategy).into());
        }
        Output::new(blocks, CapacityJson::new(&projection), Csv::Field("years"))
    }
}
