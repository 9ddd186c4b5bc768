//! Importing an author's figures: read, show what was understood, and only then apply.

use leptos::prelude::*;

use super::{choices, picker, setter};
use crate::app::state::state;
use crate::app::widgets::{button, file_picker, text_area};
use crate::error::Result;
use crate::import::{Decimal, Import};
use crate::study::from_id;

type Files = Result<Vec<(String, Vec<u8>)>>;

pub fn decimal_picker() -> (Memo<Option<Decimal>>, AnyView) {
    let marks =
        || choices(&[("", "As the file shows"), ("point", "Point: 1,080.5"), ("comma", "Comma: 1.080,5")]);
    let (mark, list) = picker("Decimal mark", marks, || None);
    (Memo::new(move |_| from_id(&mark.read()).ok()), list)
}

pub fn import() -> AnyView {
    let (state, (decimal, decimal_list)) = (state(), decimal_picker());
    let (given, pasted) = (RwSignal::new(None::<Files>), RwSignal::new(String::new()));
    let read = Memo::new(move |_| {
        let import = |files: Vec<(String, Vec<u8>)>| {
            Import::read(&state.study.read(), &files[0].0, &files[0].1, decimal.get())
        };
        given.get().map(|files| files.and_then(import))
    });
    let paste = move |text: &str| {
        given.set(
            Some(Ok(vec![("the pasted cells".into(), text.as_bytes().to_vec())]))
                .filter(|_| !text.trim().is_empty()),
        );
        setter(pasted, text.to_string())
    };
    let clear = move || {
        given.set(None);
        pasted.set(String::new());
    };
    let preview = move || match read.get()? {
        Err(error) => Some(
            view! { <p class="refusal" role="alert">{format!("Nothing was imported: {error}.")}</p> }
                .into_any(),
        ),
        Ok(Import { study, understood }) => {
            let apply = move || state.report(state.replace_study(study.clone()).map(|()| clear()));
            let preview = view! {
                <div class="preview" role="status">
                    <p>"This is what was understood. Nothing has changed yet."</p>
                    <ul>{understood.into_iter().map(|line| view! { <li>{line}</li> }).collect_view()}</ul>
                    <div class="row">{button("Apply", apply)} {button("Discard", clear)}</div>
                </div>
            };
            Some(preview.into_any())
        }
    };
    view! {
        <h2>"Import"</h2>
        <p class="note">
            "CSV or xlsx, or cells pasted from a spreadsheet. The headings say what it is: " <code>"key, value"</code> " for parameters; "
            <code>"age, probability"</code> " for a life table; " <code>"age, people"</code> " for a population; " <code>"measure, value"</code>
            " for calibration targets."
        </p>
        <div class="row">{file_picker("Choose or drop a file to import", false, move |files| given.set(Some(files)))} {decimal_list}</div>
        {text_area("Or paste cells here, and leave the box", move || pasted.get(), paste)}
        {preview}
    }
    .into_any()
}
