//! An answer that follows the entries: first its years, then whether it is worth its cost, and
//! then how sure both are.

use std::sync::Arc;

use leptos::prelude::*;

use super::lifetimes::Lifetimes;
use super::step::Step;
use crate::analysis::planning::questions::Proposal;
use crate::app::computing::{Banded, projection_analysis, shared_results};
use crate::app::state::state;
use crate::error::Result;
use crate::report::planning::answer::{Answer, Answering};

/// What a proposal is asked.
#[derive(Clone, Copy, PartialEq)]
pub enum Asking {
    Effects,
    /// And whether it is worth having more people take part.
    Participation,
    /// And whether each is better value than the standard.
    OtherStrategies,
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

        let years = projection.status;
        let lifetimes = match asking {
            Asking::Participation => Some(Lifetimes::of_standard(state, proposal, years)),
            Asking::OtherStrategies => {
                let bands = banded.status();
                Some(Lifetimes::of_other_strategies(
                    state, proposal, years, bands,
                ))
            }
            Asking::Effects | Asking::Budget => None,
        };
        let ranges = Step::adding("Finding the ranges", banded.status());
        let mut steps = vec![Step::estimating("Following the population", years)];
        match lifetimes {
            Some(lifetimes) => steps.extend(lifetimes.steps(ranges)),
            None => steps.push(ranges),
        }

        let answer = Memo::new(move |_| {
            proposal.read().as_ref()?;
            let answering = Answering {
                study: &state.study.get(),
                framing: &shared.framing(),
                projection: &*banded.latest()?,
            };
            Some(match asking {
                Asking::Budget => answering.budget(),
                _ => answering.changes(|strategy| lifetimes?.worth(strategy)),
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
