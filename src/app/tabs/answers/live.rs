//! An answer that follows the entries: first its years, then whether it is worth its cost, and
//! then how sure both are.

use std::sync::Arc;

use leptos::prelude::*;

use super::entries::asked;
use super::lifetimes::Lifetimes;
use super::step::Step;
use crate::analysis::planning::questions::Proposal;
use crate::app::computing::{Banded, projection_analysis, shared_results};
use crate::app::state::state;
use crate::app::widgets::Ready;
use crate::error::Result;
use crate::report::planning::answer::{Answer, Answering};
use crate::study::Strategy;
use crate::study::planning::Question;

/// An answer, and how it is getting on.
#[derive(Clone, Copy)]
pub struct LiveAnswer {
    /// The latest, which may be to earlier entries. None until there is one.
    pub answer: Memo<Option<Answer>>,
    /// In their order. The first gives the sentences and charts.
    pub steps: Signal<Vec<Step>>,
    /// Why there can be no answer, if there cannot.
    pub refusal: Signal<Option<String>>,
    /// The colonoscopies that the question of capacity starts on, once that is known.
    pub usual_limit: Signal<Option<f64>>,
}

impl LiveAnswer {
    /// The answer to any question but that of capacity.
    pub fn of_question(question: Question) -> Self {
        let state = state();
        let propose = move || Some(asked(state, |it| it.proposal(question)));
        Self::new(Some(question), propose)
    }

    /// What the switch that `propose` gives would do. While that is None, it waits.
    pub fn of_switch(propose: impl Fn() -> Option<Proposal> + Send + Sync + 'static) -> Self {
        Self::new(None, move || propose().map(Ok))
    }

    /// When all its steps will be done.
    pub fn ready(self) -> Ready {
        if self.refusal.read().is_some() {
            return Ready::Never;
        }
        let of_steps = self
            .steps
            .get()
            .into_iter()
            .map(|step| Ready::of(step.status));
        of_steps.max().unwrap_or(Ready::Now)
    }

    /// Only a `question` gets a verdict on value.
    fn new(
        question: Option<Question>,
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
        let lifetimes = question.map(|question| {
            let judged =
                Memo::new(move |_| asked(state, |it| it.to_be_judged(question).ok().map(Arc::new)));
            Lifetimes::new(state, judged, years, banded.status())
        });
        let ranges = Step::adding("Finding the ranges", banded.status());
        let has_prices = Memo::new(move |_| state.study.read().missing_prices().is_none());
        let steps = Signal::derive(move || {
            let mut steps = vec![Step::estimating("Following the population", years)];
            match lifetimes.filter(|_| has_prices.get()) {
                Some(lifetimes) => steps.extend(lifetimes.steps(ranges)),
                None => steps.push(ranges),
            }
            steps
        });

        let answer = Memo::new(move |_| {
            proposal.read().as_ref()?;
            let answering = Answering {
                study: &state.study.get(),
                framing: &shared.framing(),
                projection: &*banded.latest()?,
            };
            let worth = |strategy: &Strategy| lifetimes?.worth(strategy);
            if question != Some(Question::Budget) {
                return Some(answering.changes(worth));
            }
            let limit = state.settings.read().questions.colonoscopies;
            Some(answering.budget(worth, limit))
        });
        Self {
            answer,
            steps,
            refusal: Signal::derive(move || Some(state.explain(&attempt.get()?.err()?))),
            usual_limit: Signal::stored(None),
        }
    }
}
