//! A projection that follows the study.

use std::sync::Arc;

use leptos::prelude::*;

use super::analysis::Analysis;
use crate::analysis::decision::compare::Sampling;
use crate::analysis::planning::projection::{Projection, project, projected_part};
use crate::study::Study;

/// Projects `study` whenever there is a `sampling` to do it with. The projection is shown as its
/// sample grows.
pub fn projection_analysis(
    study: Memo<Arc<Study>>,
    sampling: impl Fn() -> Option<Sampling> + 'static,
) -> Analysis<Projection> {
    let part = Memo::new(move |_| Arc::new(projected_part(&study.read())));
    let inputs = move || {
        let sampling = sampling()?;
        Some((part.get(), sampling))
    };
    Analysis::new(inputs, async |run, (part, sampling)| {
        project(run.runner(), &part, sampling, |so_far| {
            run.offer_early(so_far)
        })
        .await
    })
}
