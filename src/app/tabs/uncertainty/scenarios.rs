//! Named scenarios, side by side.

use std::sync::Arc;

use leptos::prelude::*;

use crate::analysis::uncertainty::scenarios;
use crate::app::computing::Analysis;
use crate::app::state::{kept, notices, state};
use crate::app::widgets::{
    AnalysisOutput, Blocks, Button, Choice, Picker, Progress, Refusal, RefusalMessage, Selection,
    TextField, keep_trimmed_in,
};
use crate::error::{Error, Result};
use crate::report::Block;
use crate::report::uncertainty::scenarios::in_two_tables;
use crate::study::Study;
use crate::workspace::views::List;

/// The section "Scenarios".
#[component]
pub fn ScenarioSection() -> AnyView {
    let state = state();
    let inputs = move || Some((state.study.get(), state.sampling()?));
    let analysis = Analysis::new(inputs, async |run, (study, sampling)| {
        scenarios::run(run.runner(), &study, sampling, scenarios::named(&study)).await
    });
    let report = move || -> Vec<Block> {
        let Some(results) = analysis.value.get() else {
            return Vec::new();
        };
        let tables = in_two_tables(&results, state.settings.read().effect);
        tables.map(Block::from).into()
    };
    view! {
        <Progress doing="Running each scenario" status=analysis.status />
        <AnalysisOutput name="scenarios" status=analysis.status>
            <Blocks report />
        </AnalysisOutput>
        <ScenarioEditor />
    }
    .into_any()
}

/// Keeps the present inputs as a scenario, or removes one.
#[component]
fn ScenarioEditor() -> AnyView {
    let state = state();
    let notices = notices();
    let refusal = Refusal::new();
    let name = kept!(scenario_name);
    let keep = move || {
        refusal.note(state.edit_study(|study| keep_as_scenario(study, name.value.get_untracked())));
    };
    let to_remove = Selection::new(List::ScenarioToRemove, move || {
        scenario_choices(&state.study.read())
    });
    let remove = move || {
        let name = to_remove.id.get_untracked();
        let outcome = state.change_study(|study| {
            Arc::make_mut(&mut study.scenarios).retain(|scenario| scenario.name != name);
        });
        notices.report(outcome);
    };
    view! {
        <div class="row">
            <TextField
                label="A name for the present inputs"
                value=name.value
                on_commit=keep_trimmed_in(name)
            />
            <Button label="Keep as a scenario" on_click=keep />
            <Picker selection=to_remove />
            <Button label="Remove scenario" on_click=remove />
        </div>
        <RefusalMessage refusal />
    }
    .into_any()
}

fn scenario_choices(study: &Study) -> Vec<Choice> {
    let scenarios = study.scenarios.iter();
    scenarios
        .map(|scenario| Choice::named(&scenario.name))
        .collect()
}

/// Adds a scenario that makes the study's present changes.
fn keep_as_scenario(study: &mut Study, name: String) -> Result<()> {
    let is_taken = study.scenarios.iter().any(|scenario| scenario.name == name);
    if name.is_empty() || is_taken {
        let allowed = "one that no other scenario has";
        return Err(Error::not_allowed("the name", name, allowed));
    }
    let scenario = study.present_scenario(&name);
    Arc::make_mut(&mut study.scenarios).push(scenario);
    Ok(())
}
