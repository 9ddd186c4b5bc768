//! The results that several tabs share, each computed only while something shows it.

use std::sync::Arc;

use leptos::prelude::*;

use super::analysis::Analysis;
use super::by_address::ByAddress;
use super::groundwork::Groundwork;
use super::simulation::Simulation;
use crate::analysis::decision::compare::{Results, Sampling, Simulated, simulated_part};
use crate::analysis::decision::frontier::Frontier;
use crate::analysis::evidence::decisive::{decisive_part, replicate_roughly};
use crate::analysis::evidence::replicate::Replication;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::analysis::uncertainty::psa::Psa;
use crate::analysis::uncertainty::sampler::{Note, Sampler};
use crate::app::browser;
use crate::app::state::{Navigation, State, Tab};
use crate::model::Engine;
use crate::report::Framing;
use crate::study::Study;

const TABS_WITH_RESULTS: &[Tab] = &[Tab::Results, Tab::Outcomes, Tab::Uncertainty];
/// For a sampler that is only asked what it would draw, and draws nothing.
const ANY_SEED: u64 = 0;

/// The results, and the terms in which they are shown.
#[derive(Clone)]
pub struct Decision {
    pub results: Arc<Results>,
    pub framing: Framing,
    pub frontier: Frontier,
}

/// The analyses of the present study that outlast a change of tab.
#[derive(Clone, Copy)]
pub struct SharedResults {
    state: State,
    /// The base case.
    pub simulation: Simulation,
    /// What a what-if is set against. None while there is no what-if.
    pub starting_point: Memo<Option<Arc<Study>>>,
    /// The results of that.
    pub baseline: Analysis<Results>,
    /// What the PSA waits for.
    pub groundwork: Groundwork,
    /// It runs only for a view that has called [`SharedResults::want_psa`].
    pub psa: Analysis<Draws>,
    /// How many such views there are.
    views_of_psa: RwSignal<usize>,
    /// The published increments among the results, beside ours.
    pub decisive: Analysis<Replication>,
    /// For each input whose distribution had to be changed: its key, and how.
    pub sampler_notes: Memo<Vec<Note>>,
}

/// The page's [`SharedResults`].
pub fn shared_results() -> SharedResults {
    expect_context()
}

impl SharedResults {
    /// The open tab in `navigation` settles which of them are computed.
    pub fn new(state: State, navigation: Navigation) -> Self {
        let tab = navigation.tab;
        // A plan's brief answers one of its questions instead.
        let shows_brief = move || tab.get() == Tab::Brief && !state.study.read().plan;
        let shows_results = Signal::from(Memo::new(move |_| {
            TABS_WITH_RESULTS.contains(&tab.get()) || shows_brief()
        }));
        let views_of_psa = RwSignal::new(0);
        let shows_psa = Signal::from(Memo::new(move |_| views_of_psa.get() > 0));

        let simulation = Simulation::new(state, state.study, shows_results);
        let starting_point = Memo::new(move |_| {
            let study = state.workspace.read().starting_point()?;
            Some(Arc::new(study.lean()))
        });
        let baseline = baseline_analysis(state, starting_point, simulation, shows_results);
        let groundwork = Groundwork::new(state, simulation, shows_psa);
        let sampler_notes = Memo::new(move |_| {
            let sampler = Sampler::new(&state.study.read(), ANY_SEED);
            sampler.map(|sampler| sampler.notes).unwrap_or_default()
        });
        Self {
            state,
            simulation,
            starting_point,
            baseline,
            groundwork,
            psa: psa_analysis(state, groundwork, shows_psa),
            views_of_psa,
            decisive: decisive_analysis(state, simulation),
            sampler_notes,
        }
    }

    /// Keeps the PSA up to date for as long as the view that calls this is there.
    pub fn want_psa(self) {
        let views = self.views_of_psa;
        views.update(|count| *count += 1);
        on_cleanup(move || {
            views.try_update(|count| *count -= 1);
        });
    }

    /// From the latest results of the base case. None until there are any.
    pub fn decision(self) -> Option<Decision> {
        let results = self.simulation.results()?;
        let effect = self.state.settings.read().effect;
        Some(Decision {
            framing: Framing::new(&results.study, effect, results.study.comparator()),
            frontier: results.frontier(effect),
            results,
        })
    }

    /// The same, for several readers. Results are large, so each counts as changed uncompared.
    pub fn decision_memo(self) -> Memo<Option<Decision>> {
        Memo::new_with_compare(move |_| self.decision(), |_, _| true)
    }

    /// The latest draws, if they are of these strategies. Those of earlier inputs are given only
    /// while new ones are on their way.
    pub fn draws(self, framing: &Framing) -> Option<Arc<Draws>> {
        let status = self.psa.status;
        if !status.is_running() && !status.is_fresh.get() {
            return None;
        }
        let latest = self.psa.value.get();
        latest.filter(|draws| draws.names == framing.names)
    }

    /// The terms of the present study, for analyses that do not wait for its results.
    pub fn framing(self) -> Framing {
        let workspace = self.state.workspace.read();
        let study = &workspace.study;
        Framing::new(study, workspace.settings.effect, study.comparator())
    }
}

/// The baseline is run with the present settings, as far as its model allows. At the first move of
/// a slider it is the sample that was just on screen, and so costs nothing.
fn baseline_analysis(
    state: State,
    study: Memo<Option<Arc<Study>>>,
    simulation: Simulation,
    is_wanted: Signal<bool>,
) -> Analysis<Results> {
    let inputs = move || {
        let inputs = study.get().zip(state.sampling())?;
        is_wanted.get().then_some(inputs)
    };
    Analysis::new(inputs, async move |run, (study, sampling)| {
        let chosen = Engine::choose(&study, Some(sampling.engine));
        let engine = chosen.unwrap_or(Engine::usual(&study));
        let sampling = Sampling { engine, ..sampling };
        let part = Arc::new(simulated_part(&study)?);
        let earlier = simulation.last_whole.get_value();
        let simulated = Simulated::run(run.runner(), part, sampling, earlier.as_ref(), |_| {});
        Results::new(&study, &simulated.await?.sample)
    })
}

/// All that a PSA depends on.
#[derive(Clone, PartialEq)]
struct PsaInputs {
    evaluator: ByAddress<Evaluator>,
    draws: usize,
    seed: u64,
    threshold_limit: f64,
}

fn psa_analysis(state: State, groundwork: Groundwork, is_wanted: Signal<bool>) -> Analysis<Draws> {
    let inputs = move || {
        let settings = state.settings.read();
        if !is_wanted.get() {
            return None;
        }
        Some(PsaInputs {
            evaluator: groundwork.evaluator.get()?,
            draws: settings.draws,
            seed: settings.seed,
            threshold_limit: state.study.read().threshold_limit(),
        })
    };
    Analysis::new(inputs, async |run, inputs| {
        // The table comes first, and the workers would take the cores that it needs.
        browser::pause().await;
        let psa = Psa {
            evaluator: Evaluator::clone(&inputs.evaluator),
            draws: inputs.draws,
            seed: inputs.seed,
        };
        let on_chunk = |so_far: &Draws| run.offer(|| so_far.clone());
        psa.run(run.runner(), inputs.threshold_limit, on_chunk)
            .await
    })
}

/// It waits until the first results, which matter more, are on screen.
fn decisive_analysis(state: State, simulation: Simulation) -> Analysis<Replication> {
    let part = Memo::new(move |_| decisive_part(&state.study.read()).map(Arc::new));
    let has_results = Memo::new(move |_| simulation.results().is_some());
    let inputs = move || {
        let part = part.get()?;
        has_results.get().then_some(part)
    };
    Analysis::new(inputs, async |run, part| {
        browser::pause().await;
        replicate_roughly(run.runner(), &part).await
    })
}
