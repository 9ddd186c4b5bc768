//! Strategies that are simulated once, and valued anew whenever a cost, utility or discount rate
//! moves.

use std::sync::Arc;

use leptos::prelude::*;

use super::analysis::{Analysis, Run};
use super::by_address::ByAddress;
use crate::analysis::decision::compare::{Results, Sample, Sampling, simulate, simulated_part};
use crate::app::state::State;
use crate::error::Result;
use crate::study::Study;

/// What an engine counted, and for which study.
pub struct Simulated {
    /// The part of the study that the engine read.
    part: Arc<Study>,
    pub sample: Sample,
}

impl Simulated {
    /// Whether it is a sample of this part of a study.
    pub(super) fn is_of(&self, part: &Option<Arc<Study>>) -> bool {
        part.as_ref() == Some(&self.part)
    }
}

/// The results of a study's strategies, kept up to date.
#[derive(Clone, Copy)]
pub struct Simulation {
    pub analysis: Analysis<Simulated>,
    /// Stays at the last that there was while a new sample is on its way.
    results: Memo<Option<ByAddress<Results>>>,
    /// The part of the present study that an engine reads. While it stays equal, a sample holds.
    pub(super) part: Memo<Option<Arc<Study>>>,
}

impl Simulation {
    /// Simulates `study` with the settings in `state`, but only while `is_wanted`.
    pub fn new(state: State, study: Memo<Arc<Study>>, is_wanted: Signal<bool>) -> Self {
        let part = Memo::new(move |_| simulated_part(&study.read()).ok().map(Arc::new));
        let inputs = move || {
            let inputs = part.get().zip(state.sampling())?;
            is_wanted.get().then_some(inputs)
        };
        let analysis = Analysis::new(inputs, async |run, (part, sampling)| {
            simulate_part(run, part, sampling).await
        });
        let results = Memo::new(move |last: Option<&Option<ByAddress<Results>>>| {
            if let Some(simulated) = analysis.value.get()
                && simulated.is_of(&part.read())
                && let Ok(results) = Results::new(&study.read(), &simulated.sample)
            {
                return Some(ByAddress::new(results));
            }
            last.cloned().flatten()
        });
        Self {
            analysis,
            results,
            part,
        }
    }

    /// The latest results, which may be of earlier inputs. None until there are any.
    pub fn results(self) -> Option<Arc<Results>> {
        self.results.get().map(ByAddress::into_arc)
    }
}

/// Shows the sample as it grows.
async fn simulate_part(
    run: &Run<Simulated>,
    part: Arc<Study>,
    sampling: Sampling,
) -> Result<Simulated> {
    let on_batch = |so_far: &Sample| {
        run.offer(|| Simulated {
            part: part.clone(),
            sample: so_far.clone(),
        });
    };
    let sample = simulate(run.runner(), &part, sampling, on_batch).await?;
    Ok(Simulated { part, sample })
}
