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
    against: Against,
}

/// What a proposal's strategies are set against.
#[derive(Clone, Copy)]
enum Against {
    /// Which is one of them, and so shares their draws.
    TheStandard(Analysis<Draws>),
    /// Which has another participation, and so is a study of its own.
    HowThingsStand(Simulation),
}

impl Lifetimes {
    /// The simulation waits for the `years`, and the draws for the `bands`, which are seen first.
    pub fn of_other_strategies(
        state: State,
        proposal: Memo<Option<Arc<Proposal>>>,
        years: Status,
        bands: Status,
    ) -> Self {
        let study = study_of(state, proposal, Proposal::over_lifetimes);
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
        Self {
            state,
            proposed: after(years, state, study),
            against: Against::TheStandard(draws),
        }
    }

    /// For the standard at another participation. It waits for the `years`.
    pub fn of_standard(state: State, proposal: Memo<Option<Arc<Proposal>>>, years: Status) -> Self {
        let simulate = |make| after(years, state, study_of(state, proposal, make));
        Self {
            state,
            proposed: simulate(Proposal::over_lifetimes),
            against: Against::HowThingsStand(simulate(Proposal::as_things_stand)),
        }
    }

    /// Its steps, with that of the `ranges` in its place among them.
    pub fn steps(self, ranges: Step) -> [Step; 3] {
        let proposed = Step::adding(FOLLOWING, self.proposed.analysis.status);
        match self.against {
            Against::TheStandard(draws) => {
                let doing = "Finding the chance that it is good value";
                [proposed, ranges, Step::adding(doing, draws.status)]
            }
            Against::HowThingsStand(before) => {
                let before = Step::adding(FOLLOWING, before.analysis.status);
                [proposed, before, ranges]
            }
        }
    }

    /// None until it is of the present entries.
    pub fn worth(self, strategy: &Strategy) -> Option<Worth> {
        let results = whole(self.proposed)?;
        let effect = self.state.settings.read().effect;
        let threshold = self.state.study.read().threshold;
        match self.against {
            Against::TheStandard(draws) => {
                let draws = draws.done();
                let draws = draws.filter(|it| it.names.len() == results.totals.len());
                Worth::of(strategy, &results, draws.as_deref(), effect, threshold)
            }
            Against::HowThingsStand(before) => {
                let before = whole(before)?;
                Some(Worth::of_standard([&before, &results], effect, threshold))
            }
        }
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

fn after(step: Status, state: State, study: Memo<Arc<Study>>) -> Simulation {
    Simulation::new(state, study, Signal::derive(move || step.is_done()))
}

fn whole(simulation: Simulation) -> Option<Arc<Results>> {
    let results = simulation.results()?;
    simulation.analysis.is_done().then_some(results)
}
