//! What `run` and `psa` say of a study's other natural histories.

use std::sync::Arc;

use serde::Serialize;

use crate::analysis::decision::compare::{Sampling, Simulated};
use crate::analysis::job::block_on;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::profiles::Verdicts;
use crate::cli::threads::Threads;
use crate::error::Result;
use crate::report::uncertainty::profiles::{VerdictsJson, by_profile, whether_it_holds};
use crate::report::{Block, Framing};
use crate::study::Study;

/// The study's strategies, under its own natural history.
pub fn simulate_own(threads: &Threads, study: &Study, sampling: Sampling) -> Result<Simulated> {
    let study = Arc::new(study.clone());
    block_on(Simulated::run(threads, study, sampling, None, |_| {}))
}

/// A subcommand's JSON, with any verdicts beside its own fields.
#[derive(Serialize)]
pub struct WithVerdicts<Json> {
    #[serde(flatten)]
    pub json: Json,
    #[serde(flatten)]
    pub verdicts: Option<VerdictsJson>,
}

/// Puts a sentence after the verdict, which is the first of `blocks`, and a table at their end.
pub fn report_verdicts(
    blocks: &mut Vec<Block>,
    framing: &Framing,
    verdicts: &Verdicts,
    draws: Option<&Draws>,
) -> VerdictsJson {
    blocks.insert(1, Block::Finding(whether_it_holds(framing, verdicts)));
    blocks.push(by_profile(framing, verdicts, draws).into());
    VerdictsJson::new(framing, verdicts, draws)
}
