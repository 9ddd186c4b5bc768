//! `break-even`: the price and the participation at which each strategy matches a standard.

use clap::Args;

use crate::analysis::decision::break_even::break_even;
use crate::analysis::job::block_on;
use crate::cli::arguments::{EffectArgument, SimulationArguments};
use crate::cli::messages::warn_about_strategies;
use crate::cli::output::{Csv, Output};
use crate::cli::threads::Threads;
use crate::error::{Error, Result};
use crate::report::decision::json::BreakEvenJson;
use crate::report::{Framing, decision};
use crate::study::{Strategy, Study};

/// The arguments of `break-even`.
#[derive(Args)]
pub struct BreakEven {
    #[command(flatten)]
    simulation: SimulationArguments,
    #[command(flatten)]
    effect: EffectArgument,
    /// The strategy to match [default: the first that screens]
    #[arg(long, value_name = "STRATEGY")]
    against: Option<String>,
}

impl BreakEven {
    /// Sets each of the other strategies that screen against the standard.
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let setup = self.simulation.load()?;
        let study = &setup.study;
        warn_about_strategies(study);
        study.require_prices()?;
        let effect = self.effect.or_saved(&setup.saved);
        let standard = self.standard(study)?;
        let framing = Framing::new(study, effect, 0);

        let mut results = Vec::new();
        let mut blocks = Vec::new();
        for challenger in &study.strategies {
            if challenger.is_no_screening() || *challenger == standard {
                continue;
            }
            let pair = [challenger, &standard];
            let result = block_on(break_even(threads, study, setup.sampling()?, effect, pair))?;
            blocks.extend(decision::break_even(&framing, study, &result));
            results.push(result);
        }
        if results.is_empty() {
            return Err(Error::new(format!(
                "there is nothing to set against \"{standard}\": add a --strategy, or name the one \
                 to match with --against"
            )));
        }
        let json = BreakEvenJson::new(standard.to_string(), study.threshold, &results);
        Output::new(blocks, json, Csv::Field("strategies"))
    }

    fn standard(&self, study: &Study) -> Result<Strategy> {
        match &self.against {
            Some(text) => study.recognise(&text.parse()?),
            None => Ok(study.first_that_screens().cloned().unwrap_or_default()),
        }
    }
}
