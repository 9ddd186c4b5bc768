//! The simulations that follow a lesion-level study's base case: the other natural histories, and
//! then the slopes of its PSA. Each takes over what still holds of its last answer.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;

use super::analysis::Analysis;
use super::by_address::ByAddress;
use super::evaluator::is_exact;
use super::simulation::Simulation;
use crate::analysis::decision::compare::Simulated;
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::analysis::uncertainty::profiles::simulate_profiles;
use crate::analysis::uncertainty::slopes::Slopes;
use crate::app::browser;
use crate::app::state::State;
use crate::study::Study;

/// A result, with the study that it is of.
pub struct OfStudy<T> {
    study: Arc<Study>,
    result: Arc<T>,
}

/// All that a PSA waits for. It never starts for a study that the cohort engine runs.
#[derive(Clone, Copy)]
pub struct Groundwork {
    lean_study: Memo<Arc<Study>>,
    /// The study under each natural history.
    pub profiles: Analysis<OfStudy<Vec<Simulated>>>,
    pub slopes: Analysis<OfStudy<Evaluator>>,
    /// None until it is ready.
    pub evaluator: Memo<Option<ByAddress<Evaluator>>>,
}

impl Groundwork {
    /// Nothing is simulated unless `is_wanted`.
    pub fn new(state: State, simulation: Simulation, is_wanted: Signal<bool>) -> Self {
        let lean_study = Memo::new(move |_| Arc::new(state.study.read().lean()));
        let effect = Memo::new(move |_| state.settings.read().effect);

        let inputs = move || {
            if !is_wanted.get() || is_exact(&lean_study.read()) {
                return None;
            }
            Some((lean_study.get(), ByAddress(simulation.whole()?)))
        };
        let last_samples = RefCell::new(Arc::new(Vec::new()));
        let profiles = Analysis::new(inputs, async move |run, (study, own)| {
            // The table is painted first.
            browser::pause().await;
            let earlier = Arc::clone(&last_samples.borrow());
            let result = Arc::new(simulate_profiles(run.runner(), &study, &own, &earlier).await?);
            last_samples.replace(Arc::clone(&result));
            Ok(OfStudy { study, result })
        });

        let inputs = move || {
            let samples = current(profiles, lean_study)?;
            Some((lean_study.get(), effect.get(), state.sampling()?, samples))
        };
        let last_slopes = RefCell::new(None);
        let slopes = Analysis::new(
            inputs,
            async move |run, (study, effect, sampling, samples)| {
                browser::pause().await;
                let earlier: Option<Rc<Slopes>> = last_slopes.borrow().clone();
                let slopes = Slopes::simulate(run.runner(), &study, sampling, earlier.as_deref());
                let slopes = Rc::new(slopes.await?);
                last_slopes.replace(Some(Rc::clone(&slopes)));
                let result = Arc::new(Evaluator::of_slopes(&study, effect, &samples, &slopes)?);
                Ok(OfStudy { study, result })
            },
        );

        let evaluator = Memo::new(move |_| {
            let study = lean_study.read();
            if is_exact(&study) {
                return Some(ByAddress::new(Evaluator::new(
                    &study,
                    effect.get(),
                    Vec::new(),
                )));
            }
            current(slopes, lean_study)
        });
        Self {
            lean_study,
            profiles,
            slopes,
            evaluator,
        }
    }

    /// The present study under each natural history, once that is known.
    pub fn samples(self) -> Option<ByAddress<Vec<Simulated>>> {
        current(self.profiles, self.lean_study)
    }
}

/// An analysis learns that its study has changed a moment after those who read it do.
fn current<T: Send + Sync>(
    analysis: Analysis<OfStudy<T>>,
    study: Memo<Arc<Study>>,
) -> Option<ByAddress<T>> {
    let done = analysis.done()?;
    (done.study == *study.read()).then(|| ByAddress(Arc::clone(&done.result)))
}
