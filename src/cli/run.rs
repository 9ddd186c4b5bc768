//! `run`, `scenarios`, `replicate` and `params`.

use clap::Args;
use serde_json::json;

use super::arguments::{FramingArguments, SamplingArguments, StudyArguments};
use super::output::{Csv, Format, Output};
use super::threads::Threads;
use crate::analysis::decision::compare::compare;
use crate::analysis::evidence::comparison::Comparison;
use crate::analysis::evidence::decisive::{decisive_part, replicate_roughly};
use crate::analysis::evidence::replicate::replicate;
use crate::analysis::job::finish;
use crate::error::Result;
use crate::report::decision::{self, outcomes};
use crate::report::evidence::{self, agreement};
use crate::report::{self, Block, inputs};
use crate::study::Study;
use crate::study::figures::Fit;

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    study: StudyArguments,
    #[command(flatten)]
    sampling: SamplingArguments,
    #[command(flatten)]
    framing: FramingArguments,
    /// Add the outcomes for each year of age to JSON and CSV
    #[arg(long)]
    by_age: bool,
}

impl Run {
    pub fn execute(self, threads: &Threads, format: Format) -> Result<Output> {
        let workspace = self.study.load()?;
        let study = workspace.study;
        let saved = workspace.settings;
        super::messages::warn_about_strategies(&study);
        let effect = self.framing.effect(&saved);
        let framing = self.framing.framing(&study, &saved)?;
        let results = finish(compare(
            threads,
            &study,
            self.sampling.sampling(&study, &saved)?,
        ))?;
        let frontier = results.frontier(effect);
        let mut blocks = vec![
            Block::Finding(decision::verdict(&framing, &frontier)),
            decision::icer_table(&framing, &frontier, Some((&results, effect)), None).into(),
            outcomes::benefits_and_harms(&framing, &results, saved.scale).into(),
        ];
        if let (Format::Table, Some(part)) = (format, decisive_part(&study)) {
            // A fault in the published figures is for `replicate` to report.
            let replication = finish(replicate_roughly(threads, &part)).ok();
            blocks.extend(
                replication
                    .and_then(|replication| agreement::departures(&replication, study.threshold)),
            );
        }
        Ok(Output {
            blocks,
            json: report::json::run(&results, effect, framing.comparator, self.by_age)?,
            csv: Csv::Field("strategies"),
        })
    }
}

#[derive(Args)]
pub struct Replicate {
    #[command(flatten)]
    study: StudyArguments,
    #[command(flatten)]
    sampling: SamplingArguments,
}

impl Replicate {
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let workspace = self.study.load()?;
        let study = workspace.study;
        let saved = workspace.settings;
        if !study.changes().is_empty() {
            super::tell(
                "warning",
                "the evidence is computed from the study's own inputs, so changed values are left out",
            );
        }
        let replication = finish(replicate(
            threads,
            &study,
            self.sampling.usual(&study, &saved)?,
        ))?;
        let entry = |comparison: &Comparison| {
            let block = &study.published[comparison.block];
            json!({
                "section": block.section,
                "label": block.label,
                "strategy": comparison.strategy,
                "published_low": comparison.published_low,
                "published_high": comparison.published_high,
                "model": comparison.ours,
                "difference": comparison.ours - comparison.nearest(),
                "grade": comparison.grade(),
                "fit": if comparison.fit == Fit::Predicted { "predicted" } else { "fitted" },
                "in_view": comparison.fit == Fit::InView,
                "increment": block.measure.is_increment(),
                "meets_goal": comparison.meets_goal(block),
                "note": block.note,
            })
        };
        let mut conclusions = Vec::new();
        for (conclusion, verdict) in study.conclusions.iter().zip(&replication.verdicts) {
            conclusions.push(json!({
                "text": conclusion.text,
                "reproduced": verdict.is_reproduced(),
                "reason": agreement::reason(&study, verdict),
            }));
        }
        let comparisons: Vec<_> = replication.comparisons.iter().map(entry).collect();
        let json =
            json!({ "comparisons": comparisons, "conclusions": conclusions, "notes": study.notes });
        let mut blocks = evidence::report(&replication);
        blocks.extend(study.notes.iter().cloned().map(Block::Finding));
        Ok(Output {
            blocks,
            json,
            csv: Csv::Field("comparisons"),
        })
    }
}

pub fn parameters(study: &Study) -> Result<Output> {
    let sheet = inputs::sheet(study);
    Ok(Output {
        blocks: vec![sheet.clone().into()],
        json: report::json::parameters(study)?,
        csv: Csv::Table(sheet),
    })
}
