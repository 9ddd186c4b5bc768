//! `run`: costs, outcomes and ICERs.

use std::sync::Arc;

use clap::Args;

use crate::analysis::decision::compare::{Results, Simulated};
use crate::analysis::evidence::decisive::{decisive_part, replicate_roughly};
use crate::analysis::job::block_on;
use crate::analysis::uncertainty::profiles::{Verdicts, simulate_profiles};
use crate::cli::arguments::{DecisionArguments, DecisionSetup};
use crate::cli::output::{Csv, Format, Output};
use crate::cli::threads::Threads;
use crate::cli::uncertainty::profiles::report_verdicts;
use crate::error::Result;
use crate::report::decision::json::RunJson;
use crate::report::decision::{self, outcomes};
use crate::report::uncertainty::profiles::WithVerdicts;
use crate::report::{Block, evidence};
use crate::study::Study;

/// The arguments of `run`.
#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    decision: DecisionArguments,
    /// Add the outcomes for each year of age to JSON and CSV
    #[arg(long)]
    by_age: bool,
    /// Add the results under each natural history to JSON, as the table has them
    #[arg(long)]
    profiles: bool,
}

impl Run {
    /// Only the `format` for people to read has the checks that take time: against the paper, and
    /// under the other natural histories.
    pub fn execute(self, threads: &Threads, format: Format) -> Result<Output> {
        let DecisionSetup {
            setup,
            effect,
            framing,
        } = self.decision.load()?;

        let study = &setup.study;
        let own = Simulated::run(
            threads,
            Arc::new(study.clone()),
            setup.sampling()?,
            None,
            |_| {},
        );
        let own = block_on(own)?;
        let results = Results::new(study, &own.sample)?;
        let frontier = results.frontier(effect);

        let sampled = Some((&results, effect));
        let mut tables = vec![decision::icer_table(&framing, &frontier, sampled, None)];
        tables.extend(decision::comparator_table(
            &framing, &frontier, sampled, None,
        ));
        tables.extend(outcomes::benefits_and_harms(
            &framing,
            &results,
            setup.saved.scale,
        ));
        let mut blocks = vec![Block::Finding(decision::verdict(&framing, &frontier))];
        blocks.extend(tables.into_iter().map(Block::from));
        let mut verdicts = None;
        if format == Format::Table || self.profiles {
            let samples = block_on(simulate_profiles(threads, study, &own, &[]))?;
            let best = frontier.best(framing.threshold);
            let found = Verdicts::new(study, effect, &samples, best)?;
            verdicts = found.map(|found| report_verdicts(&mut blocks, &framing, &found, None));
        }
        if format == Format::Table
            && let Some(caution) = departures_from_paper(threads, study)
        {
            blocks.push(caution);
        }
        let mut json = RunJson::new(&results, effect, framing.comparator)?;
        if self.by_age {
            json.add_ages(&results)?;
        }
        Output::new(
            blocks,
            WithVerdicts { json, verdicts },
            Csv::Field("strategies"),
        )
    }
}

fn departures_from_paper(threads: &Threads, study: &Study) -> Option<Block> {
    let part = decisive_part(study)?;
    // A fault in the published figures is for `replicate` to report.
    let replication = block_on(replicate_roughly(threads, &part)).ok()?;
    evidence::agreement::departures(&replication, study.threshold)
}
