//! Named scenarios, side by side.

use std::sync::Arc;

use leptos::prelude::*;

use crate::analysis::decision::compare::Sampling;
use crate::analysis::uncertainty::scenarios::{self, ScenarioResults};
use crate::app::computing::Analysis;
use crate::app::state::combined::state;
use crate::app::tabs::{picker, setter};
use crate::app::widgets::controls::{Refusal, blocks, button, field, following, progress};
use crate::error::Error;
use crate::report::uncertainty::scenarios::side_by_side;
use crate::study::Study;
use crate::study::planning::Scenario;

pub fn scenarios() -> AnyView {
    let (state, name, refusal) = (state(), RwSignal::new(String::new()), Refusal::new());
    let played: Analysis<Vec<ScenarioResults>> = Analysis::new(
        move || Some((state.study.get(), state.sampling()?)),
        async |run, (study, sampling): (Arc<Study>, Sampling)| {
            scenarios::run(run.runner(), &study, sampling, scenarios::named(&study)).await
        },
    );
    let table = move || {
        Vec::from_iter(
            played
                .value
                .get()
                .map(|played| side_by_side(&played, state.settings.read().effect).into()),
        )
    };
    let keep = move || {
        refusal.note(state.edit_study(|study| {
            let (name, set) = (name.get_untracked(), study.changes());
            if name.is_empty() || study.scenarios.iter().any(|scenario| scenario.name == name) {
                return Err(Error::not_allowed(
                    "the name",
                    name,
                    "one that no other scenario has",
                ));
            }
            Arc::make_mut(&mut study.scenarios).push(Scenario {
                name,
                set,
                strategies: Vec::new(),
            });
            Ok(())
        }));
    };
    let names = move || {
        state
            .study
            .read()
            .scenarios
            .iter()
            .map(|scenario| (scenario.name.clone(), scenario.name.clone()))
            .collect()
    };
    let (chosen, list) = picker("A scenario to remove", names, || None);
    let remove = move || {
        state.report(state.change_study(|study| {
            Arc::make_mut(&mut study.scenarios)
                .retain(|scenario| scenario.name != chosen.get_untracked())
        }))
    };
    view! {
        {progress("Running each scenario", played)}
        {following("scenarios", played, blocks(table))}
        <div class="row">
            {field("A name for the present inputs", move || name.get(), move |text| setter(name, text.trim().to_string()))}
            {button("Keep as a scenario", keep)}
            {list}
            {button("Remove scenario", remove)}
        </div>
        {refusal.view()}
    }
    .into_any()
}
