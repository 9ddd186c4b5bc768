//! Strategies that are simulated once, and valued anew whenever a cost, utility or discount rate
//! moves. After any other change, only those that it touches are simulated again.

use std::sync::Arc;

use leptos::prelude::*;

use super::analysis::Analysis;
use super::by_address::ByAddress;
use crate::analysis::decision::compare::{Results, Simulated, simulated_part};
use crate::app::state::State;
use crate::model::{self, Engine};
use crate::study::Study;

/// The results of a study's strategies, kept up to date.
#[derive(Clone, Copy)]
pub struct Simulation {
    pub analysis: Analysis<Simulated>,
    /// Stays at the last that there was while a new sample is on its way.
    results: Memo<Option<ByAddress<Results>>>,
    /// The part of the present study that an engine reads. While it stays equal, a sample holds.
    pub(super) part: Memo<Option<Arc<Study>>>,
    /// The latest sample that was finished, whatever its inputs.
    pub(super) last_whole: StoredValue<Option<Simulated>>,
}

impl Simulation {
    /// Simulates `study` with the settings in `state`, but only while `is_wanted`.
    pub fn new(state: State, study: Memo<Arc<Study>>, is_wanted: Signal<bool>) -> Self {
        let part = Memo::new(move |_| simulated_part(&study.read()).ok().map(Arc::new));
        let inputs = move || {
            let inputs = part.get().zip(state.sampling())?;
            is_wanted.get().then_some(inputs)
        };
        let last_whole = StoredValue::new(None);
        let analysis = Analysis::new(inputs, async move |run, (part, sampling)| {
            let earlier: Option<Simulated> = last_whole.try_get_value().flatten();
            let on_batch = |so_far: &dyn Fn() -> Simulated| run.offer_early(so_far);
            let whole = Simulated::run(run.runner(), part, sampling, earlier.as_ref(), on_batch);
            let whole = whole.await?;
            last_whole.try_set_value(Some(whole.clone()));
            Ok(whole)
        });

        let results = Memo::new(move |last: Option<&Option<ByAddress<Results>>>| {
            let last = last.cloned().flatten();
            let Some(simulated) = analysis.value.get() else {
                return last;
            };
            let study = study.read();
            let is_current = part.read().as_ref() == Some(&simulated.study);
            if !is_current && !is_a_step_on_the_way(&simulated, &study, last.as_deref()) {
                return last;
            }
            let results = Results::new(&study, &simulated.sample);
            results.ok().map(ByAddress::new).or(last)
        });
        Self {
            analysis,
            results,
            part,
            last_whole,
        }
    }

    /// The latest results, which may be of earlier inputs. None until there are any.
    pub fn results(self) -> Option<Arc<Results>> {
        self.results.get().map(ByAddress::into_arc)
    }

    /// The sample of the present inputs, once it is whole.
    pub(super) fn whole(self) -> Option<Arc<Simulated>> {
        let simulated = self.analysis.done()?;
        (self.part.read().as_ref() == Some(&simulated.study)).then_some(simulated)
    }
}

/// Whether it is a new sample from where a slider was a moment ago. Showing those lets the table
/// follow a drag, which would otherwise outrun every simulation.
fn is_a_step_on_the_way(simulated: &Simulated, study: &Study, shown: Option<&Results>) -> bool {
    let ledgers = &simulated.sample.ledgers;
    simulated.sample.sampling.engine != Engine::Cohort
        && shown.is_some_and(|shown| !Arc::ptr_eq(&shown.ledgers, ledgers))
        && study.strategies == simulated.study.strategies
        && study.differs_only_in_values(&simulated.study)
        && model::ages(study).is_ok_and(|ages| ages == ledgers[0].ages)
}
