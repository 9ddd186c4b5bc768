//! `scenarios`: the study's named scenarios, side by side.

use clap::Args;

use crate::analysis::job::block_on;
use crate::analysis::uncertainty::scenarios;
use crate::cli::arguments::{EffectArgument, SimulationArguments};
use crate::cli::messages::warn_about_strategies;
use crate::cli::output::{Csv, Output};
use crate::cli::threads::Threads;
use crate::error::Result;
use crate::report::uncertainty::json::ScenariosJson;
use crate::report::uncertainty::scenarios::side_by_side;

/// The arguments of `scenarios`.
#[derive(Args)]
pub struct Scenarios {
    #[command(flatten)]
    simulation: SimulationArguments,
    #[command(flatten)]
    effect: EffectArgument,
}

impl Scenarios {
    /// Runs the present inputs, and then each scenario.
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let setup = self.simulation.load()?;
        let study = &setup.study;
        warn_about_strategies(study);
        study.require_prices()?;
        let effect = self.effect.or_saved(&setup.saved);

        let named = scenarios::named(study);
        let results = block_on(scenarios::run(threads, study, setup.sampling()?, named))?;

        let json = ScenariosJson::new(&results, effect)?;
        let table = side_by_side(&results, effect);
        Output::new(vec![table.clone().into()], json, Csv::Table(table))
    }
}
