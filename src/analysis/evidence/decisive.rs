//! The few published figures that a decision rests on, which are checked whenever results are
//! shown.

use super::replicate::{Replication, replicate};
use crate::analysis::decision::compare::{DEFAULT_SEED, Sampling};
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::study::figures::{Contrast, Measure, Quantity};
use crate::study::{Strategy, Study};

/// Enough to tell whether a lesion-level result is far from the published one.
const PEOPLE_FOR_A_GRADE: usize = 200_000;

/// The study with its own inputs, and with only the published figures that its results table shows
/// too: extra cost and QALYs gained, between strategies that are being compared. None if there are
/// none.
pub fn decisive_part(study: &Study) -> Option<Study> {
    let is_shown = |strategy: &Strategy| study.strategies.contains(strategy);
    let mut published = Vec::new();
    for block in study.published.iter() {
        let measure = &block.measure;
        let is_base_case = block.set.is_empty() && block.less_with.is_none();
        if is_decisive(measure) && is_base_case && is_shown(&measure.against) {
            let mut block = block.clone();
            block.figures.retain(|strategy, _| is_shown(strategy));
            published.push(block);
        }
    }
    published.retain(|block| !block.figures.is_empty());
    if published.is_empty() {
        return None;
    }
    Some(Study {
        published: published.into(),
        ..study.lean().without_changes()
    })
}

fn is_decisive(measure: &Measure) -> bool {
    let is_cost_or_qalys = matches!(
        measure.of,
        Quantity::Cost | Quantity::Qalys | Quantity::UndiscountedQalys
    );
    is_cost_or_qalys && measure.contrast == Some(Contrast::Difference)
}

/// Replicates a study's [`decisive_part`], just precisely enough to grade it.
pub async fn replicate_roughly(runner: &impl Runner, study: &Study) -> Result<Replication> {
    let sampling = Sampling::new(study, None, Some(PEOPLE_FOR_A_GRADE), DEFAULT_SEED)?;
    replicate(runner, study, sampling).await
}
