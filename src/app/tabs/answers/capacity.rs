//! The answer to the question of capacity, which searches the whole grid.

use std::sync::Arc;

use leptos::prelude::*;

use super::live::LiveAnswer;
use super::step::Step;
use crate::analysis::decision::compare::Results;
use crate::analysis::planning::efficiency::{Axes, Limits, efficiency};
use crate::analysis::planning::projection::Projection;
use crate::analysis::planning::questions::usual_limit;
use crate::analysis::planning::sweep;
use crate::analysis::planning::yearly_limits::YearlyLimits;
use crate::app::computing::{Analysis, Banded, Simulation, projection_analysis};
use crate::app::state::state;
use crate::model::Effect;
use crate::report::Framing;
use crate::report::planning::answer::Answering;
use crate::report::planning::design::{Design, YearlyChoice};
use crate::study::{Strategy, Study};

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

    // Some of the strategies that the answer names, once the search is done.
    let named = move |pick: fn(&YearlyChoice) -> Vec<Strategy>| {
        simulation.analysis.done()?;
        let (results, years) = simulation.results().zip(projection.done())?;
        choose(&results, &years, limit.get()?, |choice| pick(&choice))
    };
    let banded = Banded::new(projection, move || named(|it| it.shortlist()));
    let shown = Memo::new(move |_| named(|it| Vec::from_iter(it.shown().cloned())));
    let closely = followed_closely(grid, shown);
    let rivals = Memo::new(move |_| named(|it| it.rivals()).filter(|_| closely.is_done()));
    let rivals = followed_closely(grid, rivals);
    let answer = Memo::new(move |_| {
        let (results, years) = simulation.results().zip(banded.latest())?;
        choose(&results, &years, limit.get()?, |mut choice| {
            let is_of_shown = |it: &Arc<Projection>| it.study.strategies.first() == choice.shown();
            let mut closer = closely.done().filter(is_of_shown);
            if let Some((best, rivals)) = closer.clone().zip(rivals.done()) {
                choice.closer = vec![best, rivals];
            }
            if let Some(closer) = &mut closer {
                Arc::make_mut(closer).bands.clone_from(&years.bands);
            }
            let answering = Answering {
                study: &state.study.get(),
                framing: choice.design.framing,
                projection: closer.as_ref().unwrap_or(&years),
            };
            answering.capacity(&choice)
        })
    });
    let steps = vec![
        Step::estimating(
            "Counting every programme's colonoscopies",
            projection.status,
        ),
        Step::estimating("Comparing their value", simulation.analysis.status),
        Step::estimating("Following the best more closely", closely.status),
        Step::estimating("Following its rivals more closely", rivals.status),
        Step::adding("Finding the ranges", banded.status()),
    ];
    LiveAnswer {
        answer,
        steps: Signal::stored(steps),
        refusal: Signal::stored(None),
        usual_limit: usual.into(),
    }
}

/// A grid is projected on fewer people. The programmes that are `named` are projected again, so
/// that their figures are those of the other questions.
fn followed_closely(
    grid: Memo<Arc<Study>>,
    named: Memo<Option<Vec<Strategy>>>,
) -> Analysis<Projection> {
    let state = state();
    let few = Memo::new(move |_| {
        let mut strategies = named.get().unwrap_or_default();
        // A projection needs one.
        if strategies.is_empty() {
            strategies.push(grid.read().projection.current_strategy());
        }
        Arc::new(grid.read().with_strategies(strategies))
    });
    projection_analysis(few, move || {
        named.read().as_ref()?;
        Some(state.sampling()?.on_usual_engine(&few.read()))
    })
}

/// What `describe` makes of the best value within `limit`. None unless both are of the same grid.
fn choose<T>(
    results: &Results,
    years: &Projection,
    limit: f64,
    describe: impl Fn(YearlyChoice) -> T,
) -> Option<T> {
    if results.study.strategies != years.study.strategies {
        return None;
    }
    let axes = Axes::CostQalys.suited_to(&results.study);
    let design = Design {
        framing: &Framing::new(&results.study, Effect::Qalys, results.reference()),
        results,
        axes,
        within_class: false,
        efficiency: &efficiency(results, axes, false),
        class: None,
        own: &[],
    };
    let limits = YearlyLimits {
        colonoscopies: Some(limit),
        cost: None,
    };
    Some(describe(YearlyChoice::new(
        &design,
        years,
        limits,
        Limits::default(),
    )))
}
