//! `cea`: the same analysis as `psa`, of another model's results.

use std::path::PathBuf;

use clap::Args;

use super::information::{InformationArguments, PsaResults};
use crate::analysis::job::{Runner, block_on};
use crate::analysis::uncertainty::voi;
use crate::cli::arguments::{ReadingArguments, amount};
use crate::cli::files;
use crate::cli::output::Output;
use crate::cli::threads::Threads;
use crate::error::Result;
use crate::import::{DEFAULT_THRESHOLD, OwnResults, Upload};
use crate::report::Framing;
use crate::report::uncertainty::json::SourceJson;
use crate::study::{find, threshold_limit};

/// The arguments of `cea`.
#[derive(Args)]
pub struct Cea {
    /// CSV or xlsx with the columns strategy, cost and effect, and for a PSA also draw; or with a
    /// row for each draw, and a cost and an effect column for each strategy
    #[arg(required_unless_present = "costs")]
    #[arg(conflicts_with_all = ["costs", "effects", "parameters"])]
    file: Option<PathBuf>,
    /// A matrix of costs: a row for each draw, a column for each strategy
    #[arg(long, value_name = "FILE", requires = "effects")]
    costs: Option<PathBuf>,
    /// The matching matrix of effects
    #[arg(long, value_name = "FILE", requires = "costs")]
    effects: Option<PathBuf>,
    /// The matching matrix of parameters, for EVPPI
    #[arg(long, value_name = "FILE", requires = "costs")]
    parameters: Option<PathBuf>,
    /// Willingness to pay for a unit of effect
    #[arg(long, value_name = "AMOUNT", default_value_t = DEFAULT_THRESHOLD)]
    #[arg(allow_hyphen_values = true, value_parser = amount)]
    threshold: f64,
    /// The strategy that the others are set against [default: the first]
    #[arg(long, value_name = "STRATEGY")]
    comparator: Option<String>,
    #[command(flatten)]
    reading: ReadingArguments,
    #[command(flatten)]
    information: InformationArguments,
}

impl Cea {
    /// Reads the files, and reports what they say.
    pub fn execute(mut self, threads: &Threads) -> Result<Output> {
        let OwnResults {
            draws,
            probabilistic,
            counts_dalys,
            inputs,
            account,
        } = self.read(threads)?;
        let comparator = match &self.comparator {
            Some(name) => find("strategy", name, draws.names.iter())?,
            None => 0,
        };
        let framing = Framing::of_own_results(&draws.names, self.threshold, comparator)
            .counting_dalys(counts_dalys);

        // Whoever supplies parameters wants to know what they are worth.
        let can_estimate_evppi = !inputs.keys()?.is_empty() && draws.len() >= voi::LEAST_DRAWS;
        if can_estimate_evppi && self.information.groups.is_empty() {
            self.information.evppi = true;
        }

        let results = PsaResults {
            verdicts: None,
            draws,
            probabilistic,
            inputs,
            notes: account.lines.iter().map(ToString::to_string).collect(),
            source: SourceJson::files(&account)?,
        };
        self.information.report(threads, &framing, results)
    }

    fn read(&self, threads: &Threads) -> Result<OwnResults> {
        let paths = [&self.file, &self.costs, &self.effects, &self.parameters];
        let mut contents = Vec::new();
        for path in paths.into_iter().flatten() {
            contents.push(files::read(path)?);
        }
        let upload = Upload {
            files: contents,
            options: self.reading.options(),
            threshold_limit: threshold_limit(self.threshold),
        };
        // An upload is a job of one chunk.
        let attempt = block_on(threads.collect(upload))?.remove(0);
        attempt.result
    }
}
