//! What the one-way, two-way and threshold analyses have in common: each runs the present study
//! over the ranges of some of its inputs.

use leptos::prelude::*;

use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::app::computing::{
    Analysis, ByAddress, PreparedEvaluator, SharedResults, Status, shared_results,
};
use crate::app::pool::PoolRunner;
use crate::app::state::{State, state};
use crate::app::widgets::Progress;
use crate::error::Result;
use crate::report::{Block, Framing};
use crate::study::Study;

/// A result, with the evaluator that gave it.
pub struct Swept<T> {
    evaluator: ByAddress<Evaluator>,
    pub result: T,
}

/// An analysis over some of the present study's inputs, whose result is of type `T`.
pub struct Sweep<T: Send + Sync + 'static> {
    state: State,
    shared: SharedResults,
    /// What it waits for.
    pub prepared: PreparedEvaluator,
    pub analysis: Analysis<Swept<T>>,
}

impl<T: Send + Sync> Clone for Sweep<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Send + Sync> Copy for Sweep<T> {}

impl<T: Send + Sync> Sweep<T> {
    /// `slots` gives the inputs that are varied. `work` runs whenever the study or the `options`
    /// change, and waits while those are `None`.
    pub fn new<Options: Clone + PartialEq + 'static>(
        slots: impl Fn(&Study) -> Result<Vec<usize>> + Send + Sync + 'static,
        options: impl Fn() -> Option<Options> + 'static,
        work: impl AsyncFn(&PoolRunner, &Evaluator, Options) -> Result<T> + 'static,
    ) -> Self {
        let state = state();
        let shared = shared_results();
        let prepared = PreparedEvaluator::new(state, shared.simulation, slots);
        let inputs = move || prepared.evaluator.get().zip(options());
        let analysis = Analysis::new(inputs, async move |run, (evaluator, options)| {
            let result = work(run.runner(), &evaluator, options).await?;
            Ok(Swept { evaluator, result })
        });
        Self {
            state,
            shared,
            prepared,
            analysis,
        }
    }

    /// What `describe` makes of the latest result, in the present terms. Nothing, unless the study
    /// still has the same inputs and strategies.
    pub fn report(&self, describe: impl Fn(&Framing, &Study, &T) -> Block) -> Vec<Block> {
        let study = self.state.study.get();
        let Some(swept) = self.analysis.value.get() else {
            return Vec::new();
        };
        let earlier = &swept.evaluator.study;
        let is_alike = earlier.strategies == study.strategies
            && earlier.parameters.keys().eq(study.parameters.keys());
        if !is_alike {
            return Vec::new();
        }
        vec![describe(&self.shared.framing(), &study, &swept.result)]
    }
}

/// The progress of a [`Sweep`], or of the simulations that it waits for.
#[component]
pub fn SweepProgress(
    /// What it waits for.
    prepared: PreparedEvaluator,
    /// That of the sweep itself.
    status: Status,
) -> AnyView {
    let is_preparing = Memo::new(move |_| prepared.is_preparing());
    let preparation = prepared.variation_runs.status;
    let progress = move || {
        if is_preparing.get() {
            view! { <Progress doing="Simulating the ends of each range" status=preparation /> }
        } else {
            view! { <Progress doing="Sweeping" status /> }
        }
    };
    progress.into_any()
}
