//! Importing an author's figures: read, show what was understood, and only then apply.

use leptos::prelude::*;

use crate::app::browser::NamedFiles;
use crate::app::state::{kept, notices, state};
use crate::app::widgets::{
    Button, DecimalMarkList, FilePicker, Reading, ReadingControls, TextArea,
};
use crate::error::Result;
use crate::import::{Attempt, INPUT_ROLES, Import};
use crate::study::Study;

/// Takes a file or pasted cells.
#[component]
pub fn ImportForm() -> AnyView {
    let notices = notices();
    let form = kept!(import);
    let reading = Reading::new(
        |workspace| Some(&workspace.views.import.given.options),
        |workspace, options| {
            workspace.views.import.given.options = options;
            Ok(())
        },
    );
    let study = state().study;
    let attempt = Memo::new(move |_| {
        let form = form.get();
        let files = form.files();
        (!files.is_empty()).then(|| Import::attempt(&study.read(), &files, &form.given.options))
    });
    let mapping = Memo::new(move |_| attempt.get().map(|it| it.mapping).unwrap_or_default());
    let on_open = move |files: Result<NamedFiles>| {
        notices.report(files.and_then(|files| form.update(|it| it.replace(files, String::new()))));
    };
    let paste = move |text: String| form.update(|it| it.replace(Vec::new(), text));

    view! {
        <h2>"Import"</h2>
        <p class="note">
            "CSV or xlsx, or cells pasted from a spreadsheet. The headings say what it is: "
            <code>"key, value"</code> " for parameters; " <code>"age, probability"</code>
            " for a life table; " <code>"age, people"</code> " for a population; "
            <code>"measure, value"</code> " for calibration targets."
        </p>
        <div class="row">
            <FilePicker label="Choose or drop a file to import" on_open />
            <DecimalMarkList reading />
        </div>
        <TextArea
            label="Or paste cells here, and leave the box"
            value=move || form.get().pasted
            on_commit=paste
        />
        <div hidden=move || attempt.read().is_none()>
            <ReadingControls reading mapping roles=&INPUT_ROLES />
        </div>
        <ImportOutcome attempt />
    }
    .into_any()
}

/// A preview, or the reason why nothing could be imported.
#[component]
fn ImportOutcome(
    /// None while there is nothing to read.
    attempt: Memo<Option<Attempt<Import>>>,
) -> AnyView {
    let state = state();

    let outcome = move || match attempt.get()?.result {
        Ok(import) => Some(view! { <Preview import /> }.into_any()),
        Err(error) => {
            let message = format!("Nothing was imported: {}.", state.explain(&error));
            Some(
                view! {
                    <p class="refusal" role="alert">
                        {message}
                    </p>
                }
                .into_any(),
            )
        }
    };
    outcome.into_any()
}

/// What was understood, to be applied or discarded.
#[component]
fn Preview(
    /// The study as it would be.
    import: Import,
) -> AnyView {
    let state = state();
    let notices = notices();
    let Import {
        study, understood, ..
    } = import;
    let item = |line| view! { <li>{state.word(line)}</li> };
    let items = understood.iter().map(item).collect_view();
    let finish = move |imported: Option<Study>| {
        notices.report(state.edit(None, |workspace| {
            workspace.views.import.replace(Vec::new(), String::new());
            if let Some(study) = imported {
                workspace.study = study;
            }
            Ok(())
        }));
    };
    view! {
        <div class="preview" role="status">
            <p>"This is what was understood. Nothing has changed yet."</p>
            <ul>{items}</ul>
            <div class="row">
                <Button label="Apply" on_click=move || finish(Some(study.clone())) />
                <Button label="Discard" on_click=move || finish(None) />
            </div>
        </div>
    }
    .into_any()
}
