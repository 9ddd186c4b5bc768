//! `capacity`: tests, staff and money in a programme's first years.

use clap::Args;

use crate::analysis::job::block_on;
use crate::analysis::planning::capacity::{StrategyDemand, capacity};
use crate::cli::arguments::SimulationArguments;
use crate::cli::output::{Csv, Output};
use crate::cli::threads::Threads;
use crate::error::Result;
use crate::report::planning::capacity::{population, table};
use crate::report::planning::json::CapacityJson;

/// The arguments of `capacity`.
#[derive(Args)]
pub struct Capacity {
    #[command(flatten)]
    simulation: SimulationArguments,
    /// How many years of the programme
    #[arg(long, value_name = "N", default_value_t = 5)]
    years: usize,
}

impl Capacity {
    /// Offers each screening strategy to the study's population.
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let setup = self.simulation.load()?;
        let study = &setup.study;
        let sampling = setup.sampling_for_usual_engine()?;

        let capacity = block_on(capacity(threads, study, sampling, self.years))?;

        let mut blocks = population(&capacity);
        for StrategyDemand { strategy, years } in &capacity.demand {
            blocks.push(table(study, strategy, years).into());
        }
        let json = CapacityJson::new(study, &capacity);
        Output::new(blocks, json, Csv::Field("years"))
    }
}
