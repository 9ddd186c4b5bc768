//! Survival from a registry: fit five curves, look at them, and put one into the study.

use std::sync::Arc;

use leptos::context::Provider;
use leptos::prelude::*;

use crate::analysis::survival::apply::{Application, apply};
use crate::analysis::survival::comparison::Comparison;
use crate::analysis::survival::stages::group_for;
use crate::app::browser::NamedFiles;
use crate::app::state::{Kept, State, kept, notices, state};
use crate::app::widgets::{
    AccountOfReading, Blocks, Button, Checkbox, Choice, DecimalMarkList, FilePicker, Picker,
    Reading, ReadingControls, Refused, Select, Selection, TextField, keep_in, typed_count,
    unless_empty,
};
use crate::error::{Error, Result};
use crate::import::SURVIVAL_ROLES;
use crate::report::export::Origin;
use crate::report::survival::report;
use crate::report::{Block, format};
use crate::study::{from_id, id_of};
use crate::workspace::views::List;
use crate::workspace::{self, Workspace};

/// Changes what the curves are fitted to, and fits them again.
fn refit(state: State, change: impl FnOnce(&mut workspace::SurvivalForm)) -> Result<()> {
    state.edit(None, |workspace| {
        change(&mut workspace.views.survival);
        workspace.views.survival.refit()
    })
}

fn discard(workspace: &mut Workspace) {
    workspace.views.survival = workspace::SurvivalForm::default();
    workspace.views.picks.remove(&List::SurvivalCurve);
}

/// Takes a file of records or of published survival.
#[component]
pub fn SurvivalForm() -> AnyView {
    let state = state();
    let notices = notices();
    let given = kept!(survival.given);
    let read = kept!(survival.reading);
    let mapping = kept!(survival.mapping);
    let comparison = kept!(survival.curves).value;
    let reading = Reading::new(
        |workspace| Some(&workspace.views.survival.given.options),
        |workspace, options| {
            workspace.views.survival.given.options = options;
            workspace.views.survival.refit()
        },
    );
    let on_open = move |files: Result<NamedFiles>| {
        notices.report(files.and_then(only_one).and_then(|file| {
            refit(state, |form| {
                form.given.replace(file);
                form.patients = None;
                form.stages.clear();
            })
        }));
    };
    let mapping = Memo::new(move |_| (*mapping.get()).clone());
    let has_file = move || !given.get().files.is_empty();
    let account = move || read.get().and_then(Result::ok).unwrap_or_default();
    let blocks = move || comparison.get().map_or(Vec::new(), |it| report(&it));
    let has_records = move || comparison.get().is_some_and(|it| it.has_records());
    view! {
        <h2>"Survival from a registry"</h2>
        <p class="note">
            "A row for each patient, with " <code>"time, status, stage"</code>
            "; or published survival, with " <code>"stage, year, survival"</code>
            ". Five curves are fitted, and you choose one for this study. "
            "Your work keeps the curves, and never the patients' records."
        </p>
        <div class="row">
            <FilePicker label="Choose or drop a file of survival" on_open />
        </div>
        <Show when=has_file>
            <ReadingControls reading mapping roles=&SURVIVAL_ROLES />
        </Show>
        <Show when=move || has_file() || comparison.read().is_some()>
            <div class="row">
                <Show when=has_file>
                    <DecimalMarkList reading />
                </Show>
                <Show when=move || !has_records()>
                    <PatientsField />
                </Show>
            </div>

            <Refused error=move || read.get()?.err() />
            <AccountOfReading account />
            <Provider value=Origin::OwnSurvival>
                <Blocks report=blocks />
            </Provider>
        </Show>
        <Show when=move || comparison.read().is_some()>
            <Use comparison />
        </Show>
    }
    .into_any()
}

fn only_one(files: NamedFiles) -> Result<NamedFiles> {
    match files.len() {
        1 => Ok(files),
        _ => Err(Error::new("survival is read from one file")),
    }
}

/// How many patients are behind published figures.
#[component]
fn PatientsField() -> AnyView {
    let state = state();
    let patients = kept!(survival.patients);
    let value = move || patients.get().map(format::count).unwrap_or_default();
    let on_commit = move |text: String| {
        let count = unless_empty(&text, |text| typed_count("the number of patients", text))?;
        refit(state, |form| form.patients = count)
    };
    view! { <TextField label="Patients behind each curve" value on_commit /> }.into_any()
}

/// The choice of a curve and of each stage's group, and what those would do to the study.
#[component]
fn Use(
    /// The fitted curves.
    comparison: Memo<Option<Arc<Comparison>>>,
) -> AnyView {
    let state = state();
    let notices = notices();
    let laws = move || {
        let laws = comparison
            .get()
            .map_or(Vec::new(), |comparison| comparison.laws.clone());
        laws.iter()
            .map(|law| Choice::new(id_of(law), format::capitalised(law.label())))
            .collect()
    };
    let law = Selection::with_default(List::SurvivalCurve, laws, move || {
        Some(id_of(&comparison.get()?.best()))
    });
    let all_causes = kept!(survival.all_causes);
    let stated = kept!(survival.stages);
    let applied = Memo::new(move |_| {
        let how = Application {
            law: from_id(&law.id.read()).ok(),
            all_causes: all_causes.get(),
            stages: stated.get(),
        };
        Some(apply(
            &state.study.read(),
            comparison.read().as_ref()?,
            &how,
        ))
    });
    let preview = move || {
        let Some(Ok(applied)) = applied.get() else {
            return Vec::new();
        };
        let mut blocks = vec![Block::Finding(format!("If you apply it: {}", applied.note))];
        blocks.extend(applied.cautions.into_iter().map(Block::Caution));
        blocks
    };
    let throw_away = move || {
        notices.report(state.edit(None, |workspace| {
            discard(workspace);
            Ok(())
        }));
    };
    let put_in = move || {
        let Some(applied) = applied.get_untracked() else {
            return;
        };
        let outcome = state.edit(None, |workspace| {
            workspace.study = applied?.study;
            discard(workspace);
            Ok(())
        });
        match outcome {
            Ok(()) => notices.tell("The study now has your survival. Undo takes it out again."),
            Err(error) => notices.tell_error(&error),
        }
    };
    view! {
        <div class="row">
            <Picker selection=law />
            <For each=move || state.study.read().model.stages.clone() key=Clone::clone let:stage>
                <GroupList comparison stated stage />
            </For>
            <Show when=move || comparison.get().is_some_and(|it| !it.all_causes)>
                <Checkbox
                    label="The deaths are of every cause"
                    checked=move || all_causes.get()
                    on_commit=keep_in(all_causes)
                />
            </Show>
        </div>
        <Refused error=move || applied.get()?.err() />
        <Blocks report=preview />
        <div class="row">
            <Button label="Apply this curve" on_click=put_in />
            <Button label="Discard the curves" on_click=throw_away />
        </div>
    }
    .into_any()
}

/// Which of the file's groups stands for one of the study's stages.
#[component]
fn GroupList(
    /// Has the groups.
    comparison: Memo<Option<Arc<Comparison>>>,
    /// Keeps the user's choices, as stage and group.
    stated: Kept<Vec<(String, String)>>,
    /// The study's name for it.
    stage: String,
) -> AnyView {
    let label = format!("Stage {stage} from");
    let stage = StoredValue::new(stage);
    let groups = Memo::new(move |_| -> Vec<String> {
        let comparison = comparison.get();
        let groups = comparison.iter().flat_map(|comparison| &comparison.groups);
        groups.map(|group| group.name.clone()).collect()
    });
    let choices = move || {
        let mut choices = vec![Choice::blank("Choose…")];
        choices.extend(groups.read().iter().map(|name| Choice::named(name)));
        choices
    };
    let value = move || {
        let stage = stage.get_value();
        let groups = groups.get();
        let names: Vec<&str> = groups.iter().map(String::as_str).collect();
        let chosen = stated.get().into_iter().find(|(own, _)| *own == stage);
        let by_name = || Some(names[group_for(&stage, &names)?].to_string());
        chosen
            .map(|(_, group)| group)
            .or_else(by_name)
            .unwrap_or_default()
    };
    let on_commit = move |group: String| {
        stated.update(|stated| {
            stated.retain(|(own, _)| *own != *stage.read_value());
            stated.extend((!group.is_empty()).then(|| (stage.get_value(), group)));
        })
    };
    view! { <Select label choices value on_commit /> }.into_any()
}
