//! Importing an author's figures: read, show what was understood, and only then apply.

use leptos::prelude::*;

use super::reading::Reading;
use super::setter;
use crate::app::state::combined::state;
use crate::app::widgets::controls::{button, file_picker, text_area};
use crate::error::Result;
use crate::import::{INPUT_ROLES, Import, Outline};

type Files = Result<Vec<(String, Vec<u8>)>>;

pub fn import() -> AnyView {
    let (state, reading) = (state(), Reading::new());
    let (given, pasted) = (RwSignal::new(None::<Files>), RwSignal::new(String::new()));
    let read =
        Memo::new(move |_| {
            let files = given.get()?;
            Some(files.and_then(|files| {
                Import::read(&state.study.read(), &files, &reading.options.read())
            }))
        });
    let outline = Memo::new(move |_| match &*given.read() {
        Some(Ok(files)) => Import::outline(files, &reading.options.read()),
        _ => Outline::default(),
    });
    let give = move |files: Option<Files>| {
        reading.forget_file();
        given.set(files);
    };
    let paste = move |text: &str| {
        give(
            Some(Ok(vec![(
                "the pasted cells".into(),
                text.as_bytes().to_vec(),
            )]))
            .filter(|_| !text.trim().is_empty()),
        );
        setter(pasted, text.to_string())
    };
    let clear = move || {
        give(None);
        pasted.set(String::new());
    };
    let preview = move || {
        match read.get()? {
        Err(error) => Some(
            view! { <p class="refusal" role="alert">{format!("Nothing was imported: {}.", state.explain(&error))}</p> }
                .into_any(),
        ),
        Ok(Import { study, understood }) => {
            let apply = move || state.report(state.replace_study(study.clone()).map(|()| clear()));
            let preview = view! {
                <div class="preview" role="status">
                    <p>"This is what was understood. Nothing has changed yet."</p>
                    <ul>{understood.into_iter().map(|line| view! { <li>{state.word(&line)}</li> }).collect_view()}</ul>
                    <div class="row">{button("Apply", apply)} {button("Discard", clear)}</div>
                </div>
            };
            Some(preview.into_any())
        }
    }
    };
    view! {
        <h2>"Import"</h2>
        <p class="note">
            "CSV or xlsx, or cells pasted from a spreadsheet. The headings say what it is: " <code>"key, value"</code> " for parameters; "
            <code>"age, probability"</code> " for a life table; " <code>"age, people"</code> " for a population; " <code>"measure, value"</code>
            " for calibration targets."
        </p>
        <div class="row">{file_picker("Choose or drop a file to import", false, move |files| give(Some(files)))} {reading.decimal_list()}</div>
        {text_area("Or paste cells here, and leave the box", move || pasted.get(), paste)}
        <div hidden=move || given.read().is_none()>{reading.controls(outline.into(), &INPUT_ROLES)}</div>
        {preview}
    }
    .into_any()
}
