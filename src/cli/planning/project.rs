//! `project`: the whole population, year by year.

use clap::Args;

use super::outlook::OutlookArguments;
use crate::analysis::job::block_on;
use crate::analysis::planning::bands::{USUAL_DRAWS, add_bands, check_draws};
use crate::analysis::planning::projection::{Projection, project};
use crate::cli::arguments::SimulationArguments;
use crate::cli::messages::tell;
use crate::cli::output::{Csv, Output};
use crate::cli::threads::Threads;
use crate::error::Result;
use crate::report::planning::json::ProjectionJson;
use crate::report::planning::projection::{
    Basis, Topic, by_year, cautions, method_of_ranges, setting, summary, what_ifs,
};
use crate::report::{Block, json};

/// The arguments of `project`.
#[derive(Args)]
pub struct Project {
    #[command(flatten)]
    simulation: SimulationArguments,
    #[command(flatten)]
    outlook: OutlookArguments,
    /// How many years to follow, at most 50 [default: the study's, or else 30]
    #[arg(long, value_name = "N")]
    years: Option<usize>,
    /// Add 95% ranges, from this many draws of the inputs [without a number: 60]
    #[arg(long, value_name = "N", num_args = 0..=1)]
    draws: Option<Option<usize>>,
}

impl Project {
    /// Switches the study's population from the programme so far to each strategy.
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let mut setup = self.simulation.load()?;
        self.outlook.apply(&mut setup.study, self.years)?;
        let study = &setup.study;
        let draws = self.draws.map(|draws| draws.unwrap_or(USUAL_DRAWS));
        if let Some(draws) = draws {
            check_draws(draws)?;
        }

        let mut projection = block_on(project(threads, study, setup.sampling()?, |_| {}))?;
        if let Some(draws) = draws {
            let strategies = study.strategies.clone();
            block_on(add_bands(threads, &mut projection, strategies, draws))?;
        }

        let mut blocks = introduce(&projection);
        for strategy in 0..study.strategies.len() {
            let table = by_year(&projection, strategy, Topic::Overview, Basis::Totals);
            blocks.push(table.into());
        }
        blocks.push(summary(&projection).into());
        let without_ranges = || "These figures have no ranges. --draws adds them.".to_string();
        blocks.push(Block::Finding(
            method_of_ranges(&projection).unwrap_or_else(without_ranges),
        ));
        let json = ProjectionJson::new(&projection);
        let csv = Csv::Rows(json::tree(&json.rows())?);
        Output::new(blocks, json, csv)
    }
}

/// The cautions and the setting, to come before any figures. The cautions go to stderr as well,
/// because a CSV has no place for them.
pub fn introduce(projection: &Projection) -> Vec<Block> {
    let mut blocks = Vec::new();
    for caution in cautions(&projection.study, projection) {
        tell("warning", &caution);
        blocks.push(Block::Caution(caution));
    }
    blocks.push(Block::Finding(setting(projection)));
    blocks.extend(what_ifs(&projection.study).map(Block::Finding));
    blocks
}
