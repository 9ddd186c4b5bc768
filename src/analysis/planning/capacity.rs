//! What a programme asks of the health service in its first years: a view of the projection.

use super::projection::{Projection, project};
use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::study::Study;

/// The first `years` of each strategy that screens. It is always run on the study's usual engine.
pub async fn capacity(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    years: usize,
) -> Result<Projection> {
    let mut study = study.clone();
    study.projection.years = years;
    study.projection.check()?;
    study
        .strategies
        .retain(|strategy| !strategy.is_no_screening());
    let sampling = sampling.on_usual_engine(&study);
    project(runner, &study, sampling, |_| {}).await
}
