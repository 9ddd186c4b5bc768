//! Getting the study ready to be run over the ranges of its inputs.

use std::sync::Arc;

use leptos::prelude::*;

use super::analysis::Analysis;
use super::by_address::ByAddress;
use super::simulation::Simulation;
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::analysis::uncertainty::surface::{self, Surface, VariationRuns};
use crate::app::state::State;
use crate::error::Result;
use crate::model::Engine;
use crate::study::Study;

/// An evaluator that is kept ready for some inputs to be varied. For a lesion-level study that
/// takes simulations.
#[derive(Clone, Copy)]
pub struct PreparedEvaluator {
    /// Those simulations. They never start for a study that the cohort engine runs.
    pub variation_runs: Analysis<VariationRuns>,
    /// None until it is ready.
    pub evaluator: Memo<Option<ByAddress<Evaluator>>>,
}

/// Whether the cohort engine runs the study, so that nothing needs to be simulated.
pub(super) fn is_exact(study: &Study) -> bool {
    Engine::usual(study) == Engine::Cohort
}

impl PreparedEvaluator {
    /// `slots` gives the inputs that will be varied.
    pub fn new(
        state: State,
        simulation: Simulation,
        slots: impl Fn(&Study) -> Result<Vec<usize>> + Send + Sync + 'static,
    ) -> Self {
        let lean_study = Memo::new(move |_| Arc::new(state.study.read().lean()));
        let variations = Memo::new(move |_| {
            let study = lean_study.get();
            surface::variations(&study, &slots(&study).ok()?).ok()
        });
        let inputs = move || {
            if is_exact(&lean_study.read()) {
                return None;
            }
            Some((simulation.part.get()?, state.sampling()?, variations.get()?))
        };
        let variation_runs = Analysis::new(inputs, async |run, (part, sampling, variations)| {
            surface::simulate_variations(run.runner(), &part, sampling, &variations).await
        });

        let effect = Memo::new(move |_| state.settings.read().effect);
        let evaluator = Memo::new(move |_| {
            let study = lean_study.get();
            let effect = effect.get();
            if is_exact(&study) {
                return Some(ByAddress::new(Evaluator::new(&study, effect, Vec::new())));
            }
            let simulated = simulation.whole()?;
            let runs = variation_runs.done()?;
            let surface = Surface::new(&study, effect, &simulated.sample, &runs).ok()?;
            let evaluator = Evaluator::new(&study, effect, vec![surface]);
            Some(ByAddress::new(evaluator))
        });
        Self {
            variation_runs,
            evaluator,
        }
    }

    /// Whether the evaluator is waiting for simulations, which a progress bar should then show.
    pub fn is_preparing(self) -> bool {
        self.evaluator.read().is_none()
    }
}
