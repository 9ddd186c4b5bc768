//! `psa`: a probabilistic sensitivity analysis of a study.

use std::path::PathBuf;

use clap::Args;

use super::information::{InformationArguments, PsaResults};
use crate::analysis::job::block_on;
use crate::analysis::uncertainty::psa::PsaWithVerdicts;
use crate::analysis::uncertainty::sampler::Sampler;
use crate::analysis::uncertainty::voi::Inputs;
use crate::cli::arguments::{DecisionArguments, DecisionSetup};
use crate::cli::output::Output;
use crate::cli::output_file::OutputFile;
use crate::cli::threads::Threads;
use crate::error::{Error, Result};
use crate::report::uncertainty::draws_csv;
use crate::report::uncertainty::json::SourceJson;
use crate::study::Study;

/// The arguments of `psa`.
#[derive(Args)]
pub struct Psa {
    #[command(flatten)]
    decision: DecisionArguments,
    /// How many draws [default: a saved page's, or 1000]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    draws: Option<usize>,
    /// Keep each utility below its anchor, so that cancer is never drawn as better than health
    #[arg(long)]
    keep_order: bool,
    /// Draw among all the natural histories [default: in a plan]
    #[arg(long)]
    pool_profiles: bool,
    /// Keep to the chosen natural history [default: in a published study]
    #[arg(long, conflicts_with = "pool_profiles")]
    one_profile: bool,
    /// Write every draw, with its parameters, as CSV
    #[arg(long, value_name = "FILE")]
    save_draws: Option<PathBuf>,
    #[command(flatten)]
    information: InformationArguments,
}

impl Psa {
    /// Makes the draws, saves them if asked to, and reports what they say.
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let path = self.save_draws.as_deref();
        let output = OutputFile::check("--save-draws", path, &self.decision.inputs())?;
        let DecisionSetup {
            setup,
            effect,
            framing,
        } = self.decision.load()?;
        let sampling = setup.sampling_for_usual_engine()?;
        let count = self.draws.unwrap_or(setup.saved.draws);
        let mut study = setup.study;
        study.keep_order |= self.keep_order;
        if self.pool_profiles && study.profile_key().is_none() {
            return Err(Error::new(
                "--pool-profiles needs a study with several natural histories, such as us",
            ));
        }
        if self.pool_profiles || self.one_profile {
            study.pool_profiles = Some(self.pool_profiles);
        }

        let seed = sampling.seed;
        let notes = distribution_notes(&study, seed)?;
        let inputs = Inputs::Study {
            study: Box::new(study.clone()),
            seed,
        };
        self.information.check(&inputs, count)?;

        let psa = PsaWithVerdicts::run(threads, &study, effect, sampling, count);
        let PsaWithVerdicts { draws, verdicts } = block_on(psa)?;

        let results = PsaResults {
            draws,
            probabilistic: true,
            inputs,
            notes,
            verdicts,
            source: SourceJson::Study { seed },
        };
        if let Some(output) = output {
            output.write(&draws_csv(&results.draws, &results.inputs)?)?;
        }
        self.information.report(threads, &framing, results)
    }
}

/// Where a distribution is not quite as the study states it.
fn distribution_notes(study: &Study, seed: u64) -> Result<Vec<String>> {
    let mut notes = Vec::new();
    for note in Sampler::new(study, seed)?.notes {
        notes.push(format!("{}: {}", note.key, note.text));
    }
    Ok(notes)
}
