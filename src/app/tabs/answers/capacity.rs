//! The answer to the question of capacity, which searches the whole grid.

use std::sync::Arc;

use leptos::prelude::*;

use super::live::LiveAnswer;
use super::step::Step;
use crate::analysis::planning::efficiency::{Axes, efficiency};
use crate::analysis::planning::questions::usual_limit;
use crate::analysis::planning::search::{Criteria, Search};
use crate::analysis::planning::sweep;
use crate::analysis::planning::yearly_limits::YearlyLimits;
use crate::app::computing::{AfterSearch, Pick, Simulation, projection_analysis};
use crate::app::state::state;
use crate::model::Effect;
use crate::report::Framing;
use crate::report::planning::answer::Answering;
use crate::report::planning::design::{Design, SearchReport};

/// Neither the grid's lifetimes nor its years depend on the limit, so its slider costs nothing.
/// They are worked out only while `is_asked`.
pub fn best_within_capacity(is_asked: Signal<bool>) -> LiveAnswer {
    let state = state();
    let grid = Memo::new(move |_| {
        let study = state.study.read();
        Arc::new(study.with_strategies(sweep::searched(&study).into_keys().collect()))
    });
    // It is queued first. It is of use only when whole, and the lifetimes give an early estimate.
    let projection = projection_analysis(grid, move || {
        let sampling = state.sampling().filter(|_| is_asked.get())?;
        Some(sampling.on_usual_engine(&grid.read()))
    });
    let simulation = Simulation::new(state, grid, is_asked);
    let usual = Memo::new(move |_| Some(usual_limit(&*projection.value.get()?)));
    let entered = move || state.settings.read().questions.colonoscopies;
    let limit = Memo::new(move |_| entered().or(usual.get()));

    let criteria = move || {
        Some(Criteria {
            axes: Axes::CostQalys.suited_to(&grid.read()),
            yearly: YearlyLimits {
                colonoscopies: Some(limit.get()?),
                cost: None,
            },
            ..Criteria::default()
        })
    };
    let picked = move |pick: Pick| {
        simulation.analysis.done()?;
        let (results, years) = simulation.results().zip(projection.done())?;
        Some(pick(&Search::new(&results, &years, criteria()?)?))
    };
    let after = AfterSearch::new(grid, projection, move || state.sampling(), picked);
    let answer = Memo::new(move |_| {
        let (results, years) = simulation.results().zip(after.banded.latest())?;
        let criteria = criteria()?;
        let mut search = Search::new(&results, &years, criteria)?;
        after.complete(&mut search);
        let mut of_chosen = after.of_chosen(&search);
        if let Some(of_chosen) = &mut of_chosen {
            Arc::make_mut(of_chosen).bands.clone_from(&years.bands);
        }
        let design = Design {
            framing: &Framing::new(&results.study, Effect::Qalys, results.reference()),
            results: &results,
            axes: criteria.axes,
            within_class: false,
            efficiency: &efficiency(&results, criteria.axes, false),
            class: None,
            own: &[],
        };
        let answering = Answering {
            study: &state.study.get(),
            framing: design.framing,
            projection: of_chosen.as_ref().unwrap_or(&years),
        };
        let (design, search) = (&design, &search);
        Some(answering.capacity(&SearchReport { design, search }))
    });
    let steps = vec![
        Step::estimating(
            "Counting every programme's colonoscopies",
            projection.status,
        ),
        Step::estimating("Comparing their value", simulation.analysis.status),
        Step::estimating("Following the best more closely", after.chosen.status),
        Step::estimating("Following its rivals more closely", after.rivals.status),
        Step::adding("Finding the ranges", after.banded.status()),
    ];
    LiveAnswer {
        answer,
        steps: Signal::stored(steps),
        refusal: Signal::stored(None),
        usual_limit: usual.into(),
    }
}
