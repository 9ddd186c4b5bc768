//! A projection that follows the study, and its bands.

use std::sync::Arc;

use leptos::prelude::*;

use super::analysis::Analysis;
use super::by_address::ByAddress;
use super::status::Status;
use crate::analysis::decision::compare::Sampling;
use crate::analysis::planning::bands::{USUAL_DRAWS, bands};
use crate::analysis::planning::projection::{
    Bands, LEAST_DRAWS, Projection, project, projected_part,
};
use crate::app::browser;
use crate::study::{Strategy, Study};

/// Milliseconds for which the inputs must rest before bands are begun, so that they do not hold up
/// the next move of a slider.
const QUIET: f64 = 600.0;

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

/// A projection that gets bands once it is whole.
#[derive(Clone, Copy)]
pub struct Banded {
    projection: Analysis<Projection>,
    with_bands: Analysis<WithBands>,
}

struct WithBands {
    without: ByAddress<Projection>,
    with: Arc<Projection>,
}

impl Banded {
    /// `strategies` are those that are to have bands. While they are None, it waits.
    pub fn new(
        projection: Analysis<Projection>,
        strategies: impl Fn() -> Option<Vec<Strategy>> + 'static,
    ) -> Self {
        let inputs = move || Some((ByAddress(projection.done()?), strategies()?));
        let with_bands = Analysis::new(inputs, async |run, (without, strategies)| {
            browser::wait(QUIET).await;
            let with = |bands: &Bands| WithBands {
                without: without.clone(),
                with: Arc::new(Projection::clone(&without).with_bands(bands.clone())),
            };
            let on_progress = |so_far: &Bands| {
                if so_far.draws.len() >= LEAST_DRAWS {
                    run.offer(|| with(so_far));
                }
            };
            let whole = bands(run.runner(), &without, strategies, USUAL_DRAWS, on_progress);
            Ok(with(&whole.await?))
        });
        Self {
            projection,
            with_bands,
        }
    }

    /// The latest projection, with any bands that are its own.
    pub fn latest(self) -> Option<Arc<Projection>> {
        let projection = ByAddress(self.projection.value.get()?);
        match self.with_bands.value.get() {
            Some(banded) if banded.without == projection => Some(Arc::clone(&banded.with)),
            _ => Some(projection.into_arc()),
        }
    }

    /// How the bands are getting on.
    pub fn status(self) -> Status {
        self.with_bands.status
    }
}
