//! An answer that follows the entries: first its years, then whether it is worth its cost, and
//! then how sure both are.

use std::sync::Arc;

use leptos::prelude::*;

use crate::analysis::planning::questions::{Proposal, Worth};
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::psa::Psa;
use crate::app::computing::{
    Analysis, Banded, Simulation, Status, projection_analysis, shared_results,
};
use crate::app::state::{State, state};
use crate::error::Result;
use crate::report::planning::answer::{Answer, Answering};
use crate::study::{Strategy, Study};

/// One of the analyses that an answer waits for.
#[derive(Clone, Copy)]
pub struct Step {
    /// What is being done, for a line of progress.
    pub doing: &'static str,
    pub status: Status,
    /// Whether the answer can change until it is done.
    pub is_provisional: bool,
}

impl Step {
    /// One that shows a first estimate, from a part of its people.
    pub fn estimating(doing: &'static str, status: Status) -> Self {
        Self {
            doing,
            status,
            is_provisional: true,
        }
    }

    /// One that only adds to the answer.
    pub fn adding(doing: &'static str, status: Status) -> Self {
        Self {
            doing,
            status,
            is_provisional: false,
        }
    }
}

/// What a proposal is asked.
#[derive(Clone, Copy, PartialEq)]
pub enum Asking {
    Effects,
    EffectsAndWorth,
    Budget,
}

/// An answer, and how it is getting on.
#[derive(Clone, Copy)]
pub struct LiveAnswer {
    /// The latest, which may be to earlier entries. None until there is one.
    pub answer: Memo<Option<Answer>>,
    /// In their order. The first gives the sentences and charts.
    pub steps: StoredValue<Vec<Step>>,
    /// Why there can be no answer, if there cannot.
    pub refusal: Signal<Option<String>>,
    /// The colonoscopies that the question of capacity starts on, once that is known.
    pub usual_limit: Signal<Option<f64>>,
}

impl LiveAnswer {
    /// The answer on whatever `propose` gives. While that is None, it waits.
    pub fn of_proposal(
        asking: Asking,
        propose: impl Fn() -> Option<Result<Proposal>> + Send + Sync + 'static,
    ) -> Self {
        let state = state();
        let shared = shared_results();
        let attempt = Memo::new(move |_| Some(propose()?.map(Arc::new)));
        let proposal = Memo::new(move |_| attempt.get()?.ok());
        let study = Memo::new(move |_| match proposal.get() {
            Some(proposal) => Arc::new(proposal.study.clone()),
            None => state.study.get(),
        });
        let projection = projection_analysis(study, move || {
            proposal.read().as_ref()?;
            Some(state.sampling()?.on_usual_engine(&study.read()))
        });
        let banded = Banded::new(projection, move || Some(study.read().strategies.clone()));

        let mut steps = vec![
            Step::estimating("Following the population", projection.status),
            Step::adding("Finding the ranges", banded.status()),
        ];
        let lifetimes = (asking == Asking::EffectsAndWorth).then(|| {
            let lifetimes = Lifetimes::new(state, proposal, projection.status, banded.status());
            steps.insert(
                1,
                Step::adding(
                    "Following whole lives",
                    lifetimes.simulation.analysis.status,
                ),
            );
            steps.push(Step::adding(
                "Finding the chance that it is good value",
                lifetimes.draws.status,
            ));
            lifetimes
        });

        let answer = Memo::new(move |_| {
            proposal.read().as_ref()?;
            let answering = Answering {
                study: &state.study.get(),
                framing: &shared.framing(),
                projection: &*banded.latest()?,
            };
            Some(match asking {
                Asking::Budget => answering.budget(),
                _ => answering.changes(|strategy| lifetimes?.worth(state, strategy)),
            })
        });
        Self {
            answer,
            steps: StoredValue::new(steps),
            refusal: Signal::derive(move || Some(state.explain(&attempt.get()?.err()?))),
            usual_limit: Signal::stored(None),
        }
    }
}

/// A proposal over whole lives.
#[derive(Clone, Copy)]
struct Lifetimes {
    simulation: Simulation,
    draws: Analysis<Draws>,
}

impl Lifetimes {
    /// The simulation waits for the `years`, and the draws for the `bands`, which are seen first.
    fn new(
        state: State,
        proposal: Memo<Option<Arc<Proposal>>>,
        years: Status,
        bands: Status,
    ) -> Self {
        let study = Memo::new(move |_| -> Arc<Study> {
            let over_lifetimes = proposal.get().and_then(|it| it.over_lifetimes().ok());
            over_lifetimes.map_or_else(|| state.study.get(), Arc::new)
        });
        let simulation = Simulation::new(state, study, Signal::derive(move || years.is_done()));
        let inputs = move || {
            let settings = state.settings.read();
            let limit = state.study.read().threshold_limit();
            let inputs = (
                study.get(),
                state.sampling()?,
                settings.effect,
                settings.draws,
                limit,
            );
            bands.is_done().then_some(inputs)
        };
        let draws = Analysis::new(
            inputs,
            async |run, (study, sampling, effect, draws, limit)| {
                let psa = Psa::prepare(run.runner(), &study, effect, sampling, draws).await?;
                psa.run(run.runner(), limit, |_| {}).await
            },
        );
        Self { simulation, draws }
    }

    /// None until it is of the present entries.
    fn worth(self, state: State, strategy: &Strategy) -> Option<Worth> {
        let results = self
            .simulation
            .results()
            .filter(|_| self.simulation.analysis.is_done())?;
        let draws = self
            .draws
            .done()
            .filter(|it| it.names.len() == results.totals.len());
        let effect = state.settings.read().effect;
        let threshold = state.study.read().threshold;
        Worth::of(strategy, &results, draws.as_deref(), effect, threshold)
    }
}
