//! Capacity and budget.

use leptos::prelude::*;

use super::picker;
use crate::analysis::decision::compare::Sampling;
use crate::analysis::planning::capacity::{self, Capacity};
use crate::app::computing::Analysis;
use crate::app::state::combined::state;
use crate::app::widgets::controls::{blocks, following, number_field, progress};
use crate::error::Error;
use crate::report;
use crate::study::Study;
use crate::study::planning::{Population, Workload};

pub fn capacity() -> AnyView {
    let state = state();
    let (years, years_list) = picker(
        "Years",
        || {
            (5..=10)
                .map(|years| (years.to_string(), years.to_string()))
                .collect()
        },
        || None,
    );
    let planned: Analysis<Capacity> = Analysis::new(
        move || {
            Some((
                state.study.with(|study| Study {
                    population: study.population.clone(),
                    ..study.lean()
                }),
                state.sampling()?,
                years.read().parse().ok()?,
            ))
        },
        async |run, (study, sampling, years): (Study, Sampling, usize)| {
            capacity::capacity(run.runner(), &study, sampling, years).await
        },
    );
    let report = move || {
        let study = state.study.get();
        let fits = |capacity: &Capacity| {
            capacity
                .demand
                .iter()
                .flat_map(|demand| &demand.years)
                .all(|year| year.tests.len() == study.tests.len())
        };
        let Some(capacity) = planned.value.get().filter(|capacity| fits(capacity)) else {
            return Vec::new();
        };
        let tables = capacity.demand.iter().map(|demand| {
            report::planning::capacity::table(&study, &demand.strategy, &demand.years).into()
        });
        report::planning::capacity::population(&capacity)
            .into_iter()
            .chain(report::planning::capacity::charts(&study, &capacity))
            .chain(tables)
            .collect()
    };
    let size = move || {
        planned.value.get().map_or(0.0, |capacity| {
            capacity.population.people.iter().sum::<f64>().round()
        })
    };
    let resize = move |size: f64| {
        let capacity = planned
            .value
            .get_untracked()
            .ok_or_else(|| Error::new("the population is not ready yet"))?;
        let resized: Population = capacity.population.resized(size)?;
        state.change_study(|study| study.population = Some(resized))
    };
    let workload = Workload::FIELDS.map(|field| {
        let get = move || (field.get)(&state.study.read().workload);
        let set = move |value| state.change_study(|study| (field.set)(&mut study.workload, value));
        number_field(field.label, get, set)
    });
    view! {
        <div class="row">{years_list} {number_field("People in the population", size, resize)} {progress("Rolling out", planned)}</div>
        {following("capacity", planned, blocks(report))}
        <h2>"Workload"</h2>
        <div class="row">{workload}</div>
        <p class="note">
            "The defaults are derived from Table 5 of Tappenden et al., Gut 2007;56:677-684, and are assumed for other countries. \
             A population by age can be imported under “Your study”."
        </p>
    }
    .into_any()
}
