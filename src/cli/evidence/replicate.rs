//! `replicate`: each published figure beside ours.

use clap::Args;

use crate::analysis::evidence::replicate::replicate;
use crate::analysis::job::block_on;
use crate::cli::arguments::SimulationArguments;
use crate::cli::messages::tell;
use crate::cli::output::{Csv, Output};
use crate::cli::threads::Threads;
use crate::error::Result;
use crate::report::evidence::json::ReplicationJson;
use crate::report::{Block, evidence};

/// The arguments of `replicate`.
#[derive(Args)]
pub struct Replicate {
    #[command(flatten)]
    simulation: SimulationArguments,
}

impl Replicate {
    /// Computes every figure that the study's paper gives, with the study's own inputs.
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let setup = self.simulation.load()?;
        let study = &setup.study;
        if !study.changes().is_empty() {
            let warning = "the evidence is computed from the study's own inputs, so changed values \
                           are left out";
            tell("warning", warning);
        }
        let sampling = setup.sampling_for_usual_engine()?;

        let replication = block_on(replicate(threads, study, sampling))?;

        let mut blocks = evidence::report(&replication);
        blocks.extend(study.notes.iter().cloned().map(Block::Finding));
        let json = ReplicationJson::new(&replication);
        Output::new(blocks, json, Csv::Field("comparisons"))
    }
}
