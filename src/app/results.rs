//! The results that several tabs share, each computed only while something shows it.

use std::sync::Arc;

use leptos::prelude::*;

use super::browser;
use super::computing::{Analysis, ByAddress};
use super::state::combined::State;
use super::tabs::Tab;
use crate::analysis::decision::compare::{
    Results, Sample, Sampling, compare, simulate, simulated_part,
};
use crate::analysis::decision::frontier::Frontier;
use crate::analysis::evidence::decisive::{decisive_part, replicate_roughly};
use crate::analysis::evidence::replicate::Replication;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::analysis::uncertainty::psa::Psa;
use crate::analysis::uncertainty::sampler::{Note, Sampler};
use crate::analysis::uncertainty::surface::{self, Surface, Variation, VariationRuns};
use crate::error::Result;
use crate::model::Engine;
use crate::report::Framing;
use crate::study::Study;

/// Some strategies, simulated once and valued anew whenever a cost, utility or discount rate moves.
#[derive(Clone, Copy)]
pub struct Simulation {
    /// With the part of the study that it is a sample of.
    pub sample: Analysis<(Arc<Study>, Sample)>,
    /// Stays at the last that there was while a new sample is on its way.
    pub results: Memo<Option<ByAddress<Results>>>,
    part: Memo<Option<Arc<Study>>>,
}

impl Simulation {
    pub fn new(state: State, study: Memo<Arc<Study>>, wanted: impl Fn() -> bool + 'static) -> Self {
        let part = Memo::new(move |_| simulated_part(&study.read()).ok().map(Arc::new));
        let sample = Analysis::new(
            move || part.get().zip(state.sampling()).filter(|_| wanted()),
            async |run, (part, sampling): (Arc<Study>, Sampling)| {
                let sample = simulate(run.runner(), &part, sampling, |sample| {
                    run.offer(|| (part.clone(), sample.clone()))
                })
                .await?;
                Ok((part, sample))
            },
        );
        let results = Memo::new(move |last: Option<&Option<ByAddress<Results>>>| {
            let current = sample
                .value
                .get()
                .filter(|sampled| part.read().as_ref() == Some(&sampled.0));
            let valued = current.and_then(|sampled| Results::new(&study.read(), &sampled.1).ok());
            valued
                .map(|results| ByAddress(Arc::new(results)))
                .or_else(|| last.cloned().flatten())
        });
        Self {
            sample,
            results,
            part,
        }
    }

    pub fn results(self) -> Option<Arc<Results>> {
        self.results.get().map(|results| results.0)
    }
}

/// The results, and the terms in which they are shown.
#[derive(Clone)]
pub struct Decision {
    pub results: Arc<Results>,
    pub framing: Framing,
    pub frontier: Frontier,
}

#[derive(Clone, Copy)]
pub struct Shared {
    state: State,
    pub simulation: Simulation,
    pub baseline: Analysis<Results>,
    pub psa_inputs: Sweepable,
    pub psa: Analysis<Draws>,
    /// The published increments among the results, beside ours.
    pub decisive: Analysis<Replication>,
    /// For each input whose distribution had to be changed: its key, and how.
    pub sampler_notes: Memo<Vec<Note>>,
}

pub fn shared() -> Shared {
    expect_context()
}

/// An evaluator that is ready for some inputs to be swept. For a lesion-level study that takes simulations.
#[derive(Clone, Copy)]
pub struct Sweepable {
    pub variations: Analysis<VariationRuns>,
    pub evaluator: Memo<Option<ByAddress<Evaluator>>>,
}

impl Sweepable {
    pub fn new(
        state: State,
        simulation: Simulation,
        slots: impl Fn(&Study) -> Result<Vec<usize>> + Send + Sync + 'static,
        wanted: Signal<bool>,
    ) -> Self {
        let lean = Memo::new(move |_| Arc::new(state.study.read().lean()));
        let is_exact = move || Engine::usual(&lean.read()) == Engine::Cohort;
        let ends = Memo::new(move |_| {
            slots(&lean.read())
                .and_then(|slots| surface::variations(&lean.read(), &slots))
                .ok()
        });
        let variations = Analysis::new(
            move || {
                (wanted.get() && !is_exact())
                    .then(|| Some((simulation.part.get()?, state.sampling()?, ends.get()?)))
                    .flatten()
            },
            async |run, (part, sampling, ends): (Arc<Study>, Sampling, Vec<Variation>)| {
                surface::simulate_variations(run.runner(), &part, sampling, &ends).await
            },
        );
        let effect = Memo::new(move |_| state.settings.read().effect);
        let evaluator = Memo::new(move |_| {
            let (study, effect) = (lean.get(), effect.get());
            let surface = if is_exact() {
                None
            } else {
                let sampled = simulation
                    .sample
                    .done()
                    .filter(|sampled| simulation.part.read().as_ref() == Some(&sampled.0))?;
                Some(Surface::new(&study, effect, &sampled.1, &*variations.done()?).ok()?)
            };
            Some(ByAddress(Arc::new(Evaluator::new(&study, effect, surface))))
        });
        Self {
            variations,
            evaluator,
        }
    }

    /// Whether the evaluator is waiting for simulations, which a progress bar should then show.
    pub fn is_preparing(self) -> bool {
        self.evaluator.read().is_none()
    }
}

impl Shared {
    pub fn new(state: State) -> Self {
        let on =
            move |tabs: &'static [Tab]| Signal::derive(move || tabs.contains(&state.tab.get()));
        let (with_results, with_psa) = (
            on(&[Tab::Results, Tab::Outcomes, Tab::Uncertainty, Tab::Brief]),
            on(&[Tab::Results, Tab::Uncertainty, Tab::Brief]),
        );
        let simulation = Simulation::new(state, state.study, move || with_results.get());
        let pinned = Memo::new(move |_| state.workspace.read().baseline.clone().map(Arc::new));
        let baseline = Analysis::new(
            move || {
                pinned
                    .get()
                    .zip(state.sampling())
                    .filter(|_| with_results.get())
            },
            async |run, (study, sampling): (Arc<Study>, Sampling)| {
                let engine =
                    Engine::choose(&study, Some(sampling.engine)).unwrap_or(Engine::usual(&study));
                compare(run.runner(), &study, Sampling { engine, ..sampling }).await
            },
        );
        let psa_inputs = Sweepable::new(
            state,
            simulation,
            |study| Ok(Sampler::new(study, 0)?.slots),
            with_psa,
        );
        let psa = Analysis::new(
            move || {
                let settings = state.settings.read();
                let evaluator = with_psa
                    .get()
                    .then(|| psa_inputs.evaluator.get())
                    .flatten()?;
                Some((
                    evaluator,
                    settings.draws,
                    settings.seed,
                    state.study.read().threshold_limit(),
                ))
            },
            async |run, (evaluator, draws, seed, limit): (ByAddress<Evaluator>, usize, u64, f64)| {
                let psa = Psa {
                    evaluator: Evaluator::clone(&evaluator.0),
                    draws,
                    seed,
                };
                psa.run(run.runner(), limit, |draws| run.offer(|| draws.clone()))
                    .await
            },
        );
        let decisive_part = Memo::new(move |_| decisive_part(&state.study.read()).map(Arc::new));
        // It waits until the first results, which matter more, are on screen.
        let has_results = Memo::new(move |_| simulation.results.read().is_some());
        let decisive = Analysis::new(
            move || decisive_part.get().filter(|_| has_results.get()),
            async |run, part: Arc<Study>| {
                browser::pause().await;
                replicate_roughly(run.runner(), &part).await
            },
        );
        let sampler_notes = Memo::new(move |_| {
            Sampler::new(&state.study.read(), 0)
                .map(|sampler| sampler.notes)
                .unwrap_or_default()
        });
        Self {
            state,
            simulation,
            baseline,
            psa_inputs,
            psa,
            decisive,
            sampler_notes,
        }
    }

    pub fn decision(self) -> Option<Decision> {
        let (results, effect) = (
            self.simulation.results()?,
            self.state.settings.read().effect,
        );
        let framing = Framing::new(&results.study, effect, results.study.comparator());
        Some(Decision {
            frontier: results.frontier(effect),
            framing,
            results,
        })
    }

    /// The latest draws, if they are of these strategies.
    pub fn draws(self, framing: &Framing) -> Option<Arc<Draws>> {
        self.psa
            .value
            .get()
            .filter(|draws| draws.names == framing.names)
    }

    /// The terms of the present study, for analyses that do not wait for its results.
    pub fn framing(self) -> Framing {
        let workspace = self.state.workspace.read();
        Framing::new(
            &workspace.study,
            workspace.settings.effect,
            workspace.study.comparator(),
        )
    }
}
