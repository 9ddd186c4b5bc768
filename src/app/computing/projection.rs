//! A projection that follows the study.

use std::sync::Arc;

use leptos::prelude::*;

use super::analysis::Analysis;
use crate::analysis::planning::projection::{Projection, project, projected_part};
use crate::app::state::State;
use crate::study::Study;

/// Projects `study` with the settings in `state`, but only while `is_wanted`. The projection is
/// shown as its sample grows.
pub fn projection_analysis(
    state: State,
    study: Memo<Arc<Study>>,
    is_wanted: Signal<bool>,
) -> Analysis<Projection> {
    let part = Memo::new(move |_| Arc::new(projected_part(&study.read())));
    let inputs = move || {
        if !is_wanted.get() {
            return None;
        }
        Some((part.get(), state.sampling()?))
    };
    Analysis::new(inputs, async |run, (part, sampling)| {
        project(run.runner(), &part, sampling, |so_far| {
            run.offer_early(so_far)
        })
        .await
    })
}
