//! Capacity and budget: the tests, staff, units and money that a programme's first years take.

use std::ops::RangeInclusive;

use leptos::prelude::*;

use crate::analysis::planning::capacity::{Capacity, capacity};
use crate::app::computing::Analysis;
use crate::app::state::state;
use crate::app::widgets::{
    AnalysisOutput, Blocks, Choice, NumberField, Picker, Progress, Selection,
};
use crate::error::Error;
use crate::report::Block;
use crate::report::planning::capacity::{charts, population, table};
use crate::study::Study;
use crate::study::planning::Workload;

/// How many years the user can look ahead.
const HORIZONS: RangeInclusive<usize> = 5..=10;

/// The tab "Capacity and budget".
#[component]
pub fn CapacityTab() -> AnyView {
    let state = state();
    let horizon = Selection::new(horizon_choices);
    let inputs = move || {
        let study = lean_with_population(&state.study.read());
        let sampling = state.sampling()?;
        let years: usize = horizon.id.read().parse().ok()?;
        Some((study, sampling, years))
    };
    let analysis = Analysis::new(inputs, async |run, (study, sampling, years)| {
        capacity(run.runner(), &study, sampling, years).await
    });
    let report = move || {
        let study = state.study.get();
        match analysis.value.get() {
            Some(capacity) if has_tests_of(&study, &capacity) => blocks(&study, &capacity),
            _ => Vec::new(),
        }
    };
    view! {
        <div class="row">
            <Picker label="Years" selection=horizon />
            <PopulationField analysis />
            <Progress doing="Rolling out" status=analysis.status />
        </div>
        <AnalysisOutput name="capacity" status=analysis.status>
            <Blocks report />
        </AnalysisOutput>
        <WorkloadEditor />
    }
    .into_any()
}

fn horizon_choices() -> Vec<Choice> {
    HORIZONS
        .map(|years| Choice::named(&years.to_string()))
        .collect()
}

/// Only what the demand depends on, so that no other change runs it again.
fn lean_with_population(study: &Study) -> Study {
    Study {
        population: study.population.clone(),
        ..study.lean()
    }
}

/// False for a result from before a test was added or removed.
fn has_tests_of(study: &Study, capacity: &Capacity) -> bool {
    let mut years = capacity.demand.iter().flat_map(|demand| &demand.years);
    years.all(|year| year.tests.len() == study.tests.len())
}

fn blocks(study: &Study, capacity: &Capacity) -> Vec<Block> {
    let mut blocks = population(capacity);
    blocks.extend(charts(study, capacity));
    for demand in &capacity.demand {
        blocks.push(table(study, &demand.strategy, &demand.years).into());
    }
    blocks
}

/// The size of the population. Another size keeps the shares by age.
#[component]
fn PopulationField(
    /// Its result has the population that was used.
    analysis: Analysis<Capacity>,
) -> AnyView {
    let state = state();
    let value = move || match analysis.value.get() {
        Some(capacity) => capacity.population.people.iter().sum::<f64>().round(),
        None => 0.0,
    };
    let on_commit = move |size: f64| {
        let Some(capacity) = analysis.value.get_untracked() else {
            return Err(Error::new("the population is not ready yet"));
        };
        let resized = capacity.population.resized(size)?;
        state.change_study(|study| study.population = Some(resized))
    };
    view! { <NumberField label="People in the population" value on_commit /> }.into_any()
}

/// How many procedures a member of staff or a unit does in a year.
#[component]
fn WorkloadEditor() -> AnyView {
    let state = state();
    let fields = Workload::FIELDS.map(|field| {
        let value = move || (field.get)(&state.study.read().workload);
        let on_commit = move |procedures: f64| {
            state.change_study(|study| (field.set)(&mut study.workload, procedures))
        };
        view! { <NumberField label=field.label value on_commit /> }
    });
    view! {
        <h2>"Workload"</h2>
        <div class="row">{fields}</div>
        <p class="note">
            "The defaults are derived from Table 5 of Tappenden et al., Gut 2007;56:677-684, "
            "and are assumed for other countries. "
            "A population by age can be imported under “Your study”."
        </p>
    }
    .into_any()
}
