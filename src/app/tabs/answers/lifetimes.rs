//! Follows a proposal over whole lives, to say whether it is worth its cost.

use std::sync::Arc;

use leptos::prelude::*;

use super::step::Step;
use crate::analysis::decision::compare::Results;
use crate::analysis::planning::questions::{Proposal, Worth};
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::psa::Psa;
use crate::app::computing::{Analysis, Simulation, Status};
use crate::app::state::State;
use crate::error::Result;
use crate::study::{Strategy, Study};

const FOLLOWING: &str = "Finding whether it is good value";

/// The lives that a proposal is judged by.
#[derive(Clone, Copy)]
pub struct Lifetimes {
    state: State,
    proposed: Simulation,
    /// If so, only the participation differs.
    keeps_the_standard: Memo<bool>,
    /// What it is then set against. That is a study of its own, and so shares no draws.
    as_things_stand: Simulation,
    /// Otherwise the standard is one of its strategies, and shares their draws.
    draws: Analysis<Draws>,
}

impl Lifetimes {
    /// The simulations wait for the `years`, and the draws for the `bands`, which are seen first.
    pub fn new(
        state: State,
        proposal: Memo<Option<Arc<Proposal>>>,
        years: Status,
        bands: Status,
    ) -> Self {
        let keeps_the_standard =
            Memo::new(move |_| proposal.get().is_some_and(|it| it.keeps_the_standard()));
        let study = study_of(state, proposal, Proposal::over_lifetimes);
        let proposed = Simulation::new(state, study, Signal::derive(move || years.is_done()));
        let as_things_stand = Simulation::new(
            state,
            study_of(state, proposal, Proposal::as_things_stand),
            Signal::derive(move || years.is_done() && keeps_the_standard.get()),
        );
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
            (bands.is_done() && !keeps_the_standard.get()).then_some(inputs)
        };
        let draws = Analysis::new(
            inputs,
            async |run, (study, sampling, effect, draws, limit)| {
                let psa = Psa::prepare(run.runner(), &study, effect, sampling, draws).await?;
                psa.run(run.runner(), limit, |_| {}).await
            },
        );
        Self {
            state,
            proposed,
            keeps_the_standard,
            as_things_stand,
            draws,
        }
    }

    /// Its steps, with that of the `ranges` in its place among them.
    pub fn steps(self, ranges: Step) -> [Step; 3] {
        let proposed = Step::adding(FOLLOWING, self.proposed.analysis.status);
        if self.keeps_the_standard.get() {
            let before = Step::adding(FOLLOWING, self.as_things_stand.analysis.status);
            return [proposed, before, ranges];
        }
        let doing = "Finding the chance that it is good value";
        [proposed, ranges, Step::adding(doing, self.draws.status)]
    }

    /// None until it is of the present entries.
    pub fn worth(self, strategy: &Strategy) -> Option<Worth> {
        let results = whole(self.proposed)?;
        let effect = self.state.settings.read().effect;
        let threshold = self.state.study.read().threshold;
        if self.keeps_the_standard.get() {
            let before = whole(self.as_things_stand)?;
            return Some(Worth::of_standard([&before, &results], effect, threshold));
        }
        let draws = self.draws.done();
        let draws = draws.filter(|it| it.names.len() == results.totals.len());
        Worth::of(strategy, &results, draws.as_deref(), effect, threshold)
    }
}

/// What `make` makes of the proposal. Until there is one, the study on screen stands in.
fn study_of(
    state: State,
    proposal: Memo<Option<Arc<Proposal>>>,
    make: fn(&Proposal) -> Result<Study>,
) -> Memo<Arc<Study>> {
    Memo::new(move |_| {
        let made = proposal.get().and_then(|it| make(&it).ok());
        made.map_or_else(|| state.study.get(), Arc::new)
    })
}

fn whole(simulation: Simulation) -> Option<Arc<Results>> {
    let results = simulation.results()?;
    simulation.analysis.is_done().then_some(results)
}
