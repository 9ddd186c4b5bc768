//! Survival from a registry: fit five curves, look at them, and put one into the study.

use leptos::context::Provider;
use leptos::prelude::*;

use crate::analysis::survival::apply::{Application, apply};
use crate::analysis::survival::comparison::Comparison;
use crate::analysis::survival::stages::group_for;
use crate::app::browser::NamedFiles;
use crate::app::state::{notices, state};
use crate::app::widgets::{
    AccountOfReading, Blocks, Button, Checkbox, Choice, DecimalMarkList, FilePicker, Picker,
    Reading, ReadingControls, Refused, Select, Selection, TextField, store_in, typed_count,
    unless_empty,
};
use crate::error::{Error, Result};
use crate::import::{Import, NamedFile, SURVIVAL_ROLES, SurvivalReading};
use crate::report::export::Origin;
use crate::report::survival::report;
use crate::report::{Block, format};
use crate::study::{from_id, id_of};

/// Takes a file of records or of published survival.
#[component]
pub fn SurvivalForm() -> AnyView {
    let file: RwSignal<Option<Result<NamedFile>>> = RwSignal::new(None);
    let reading = Reading::new();
    let patients = RwSignal::new(None);
    let on_open = move |files: Result<NamedFiles>| {
        reading.forget_file();
        patients.try_set(None);
        file.try_set(Some(files.and_then(only_one)));
    };
    let outline = Memo::new(move |_| {
        let files = Vec::from_iter(file.get().and_then(Result::ok));
        Import::outline(&files, &reading.options.read())
    });
    let read = Memo::new(move |_| {
        let read = |file: NamedFile| {
            let read = SurvivalReading::new(&file, &reading.options.read())?;
            Ok((
                Comparison::new(&file.name, &read.groups, patients.get())?,
                read.account,
            ))
        };
        Some(file.get()?.and_then(read))
    });
    let comparison = Memo::new(move |_| Some(read.get()?.ok()?.0));
    let account = move || {
        read.get()
            .and_then(Result::ok)
            .map(|read| read.1)
            .unwrap_or_default()
    };
    let blocks = move || comparison.read().as_ref().map_or(Vec::new(), report);
    let has_records = move || {
        comparison
            .read()
            .as_ref()
            .is_some_and(Comparison::has_records)
    };
    view! {
        <h2>"Survival from a registry"</h2>
        <p class="note">
            "A row for each patient, with " <code>"time, status, stage"</code>
            "; or published survival, with " <code>"stage, year, survival"</code>
            ". Five curves are fitted, and you choose one for this study."
        </p>
        <div class="row">
            <FilePicker label="Choose or drop a file of survival" on_open />
        </div>
        <Show when=move || file.read().is_some()>
            <ReadingControls reading outline roles=&SURVIVAL_ROLES />
            <div class="row">
                <DecimalMarkList reading />
                <Show when=move || !has_records()>
                    <PatientsField patients />
                </Show>
            </div>
            <Refused error=move || read.get()?.err() />
            <AccountOfReading account />
            <Provider value=Origin::OwnSurvival>
                <Blocks report=blocks />
            </Provider>
        </Show>
        <Show when=move || comparison.read().is_some()>
            <Use comparison on_done=move || file.set(None) />
        </Show>
    }
    .into_any()
}

fn only_one(files: NamedFiles) -> Result<NamedFile> {
    let only = <[NamedFile; 1]>::try_from(files).map(|[file]| file);
    only.map_err(|_| Error::new("survival is read from one file"))
}

/// How many patients are behind published figures.
#[component]
fn PatientsField(
    /// Keeps the number, if it is known.
    patients: RwSignal<Option<usize>>,
) -> AnyView {
    let value = move || patients.get().map(format::count).unwrap_or_default();
    let on_commit = move |text: String| -> Result<()> {
        patients.set(unless_empty(&text, |text| {
            typed_count("the number of patients", text)
        })?);
        Ok(())
    };
    view! { <TextField label="Patients behind each curve" value on_commit /> }.into_any()
}

/// The choice of a curve and of each stage's group, and what those would do to the study.
#[component]
fn Use(
    /// The fitted curves.
    comparison: Memo<Option<Comparison>>,
    /// Is run by either button.
    #[prop(into)]
    on_done: Callback<()>,
) -> AnyView {
    let state = state();
    let notices = notices();
    let laws = move || {
        let laws = comparison
            .get()
            .map_or(Vec::new(), |comparison| comparison.laws);
        laws.iter()
            .map(|law| Choice::new(id_of(law), format::capitalised(law.label())))
            .collect()
    };
    let law = Selection::with_default(laws, move || Some(id_of(&comparison.get()?.best())));
    let all_causes = RwSignal::new(false);
    let stated = RwSignal::new(Vec::new());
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
    let put_in = move || {
        let study = applied.get_untracked().map(|applied| Ok(applied?.study));
        match study.map(|study| study.and_then(|study| state.replace_study(study))) {
            Some(Ok(())) => {
                notices.tell("The study now has your survival. Undo takes it out again.");
                on_done.run(());
            }
            Some(Err(error)) => notices.tell_error(&error),
            None => {}
        }
    };
    view! {
        <div class="row">
            <Picker label="Curve to use" selection=law />
            <For each=move || state.study.read().model.stages.clone() key=Clone::clone let:stage>
                <GroupList comparison stated stage />
            </For>
            <Checkbox
                label="The deaths are of every cause"
                checked=all_causes
                on_commit=store_in(all_causes)
            />
        </div>
        <Refused error=move || applied.get()?.err() />
        <Blocks report=preview />
        <div class="row">
            <Button label="Apply this curve" on_click=put_in />
            <Button label="Discard the curves" on_click=on_done />
        </div>
    }
    .into_any()
}

/// Which of the file's groups stands for one of the study's stages.
#[component]
fn GroupList(
    /// Has the groups.
    comparison: Memo<Option<Comparison>>,
    /// Keeps the user's choices, as stage and group.
    stated: RwSignal<Vec<(String, String)>>,
    /// The study's name for it.
    stage: String,
) -> AnyView {
    let label = format!("Stage {stage} from");
    let stage = StoredValue::new(stage);
    let groups = Memo::new(move |_| -> Vec<String> {
        let groups = comparison
            .get()
            .map_or(Vec::new(), |comparison| comparison.groups);
        groups.into_iter().map(|group| group.name).collect()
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
    let on_commit = move |group: String| -> Result<()> {
        let mut stated = stated.write();
        stated.retain(|(own, _)| *own != *stage.read_value());
        stated.extend((!group.is_empty()).then(|| (stage.get_value(), group)));
        Ok(())
    };
    view! { <Select label choices value on_commit /> }.into_any()
}
