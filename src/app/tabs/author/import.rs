//! Importing an author's figures: read, show what was understood, and only then apply.

use leptos::prelude::*;

use crate::app::browser::NamedFiles;
use crate::app::state::{notices, state};
use crate::app::widgets::{
    Button, DecimalMarkList, FilePicker, Reading, ReadingControls, TextArea,
};
use crate::error::Result;
use crate::import::{INPUT_ROLES, Import, NamedFile, Outline};

/// What the author has given to be imported.
#[derive(Clone, Copy)]
struct Given {
    /// Pasted cells count as a file. An error is one from opening the files.
    files: RwSignal<Option<Result<NamedFiles>>>,
    /// The text of the box to paste in.
    pasted: RwSignal<String>,
    reading: Reading,
}

impl Given {
    fn new() -> Self {
        Self {
            files: RwSignal::new(None),
            pasted: RwSignal::default(),
            reading: Reading::new(),
        }
    }

    fn set_files(self, files: Option<Result<NamedFiles>>) {
        self.reading.forget_file();
        self.files.set(files);
    }

    fn paste(self, text: String) {
        if text.trim().is_empty() {
            self.set_files(None);
        } else {
            let file = NamedFile::new("the pasted cells", text.as_bytes());
            self.set_files(Some(Ok(vec![file])));
        }
        self.pasted.set(text);
    }

    fn discard(self) {
        self.paste(String::new());
    }
}

/// Takes a file or pasted cells.
#[component]
pub fn ImportForm() -> AnyView {
    let given = Given::new();
    let reading = given.reading;
    let outline = Memo::new(move |_| match &*given.files.read() {
        Some(Ok(files)) => Import::outline(files, &reading.options.read()),
        _ => Outline::default(),
    });
    let on_open = move |files| given.set_files(Some(files));
    let paste = move |text: String| -> Result<()> {
        given.paste(text);
        Ok(())
    };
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
            value=given.pasted
            on_commit=paste
        />
        <div hidden=move || given.files.read().is_none()>
            <ReadingControls reading outline roles=&INPUT_ROLES />
        </div>
        <ImportOutcome given />
    }
    .into_any()
}

/// A preview, or the reason why nothing could be imported.
#[component]
fn ImportOutcome(
    /// What is read.
    given: Given,
) -> AnyView {
    let state = state();
    let import = Memo::new(move |_| {
        let options = given.reading.options;
        let read = |files: NamedFiles| Import::read(&state.study.read(), &files, &options.read());
        Some(given.files.get()?.and_then(read))
    });
    let outcome = move || match import.get()? {
        Ok(import) => Some(view! { <Preview import given /> }.into_any()),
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
    /// Is emptied by either button.
    given: Given,
) -> AnyView {
    let state = state();
    let notices = notices();
    let Import { study, understood } = import;
    let item = |line| view! { <li>{state.word(line)}</li> };
    let items = understood.iter().map(item).collect_view();
    let apply = move || match state.replace_study(study.clone()) {
        Ok(()) => given.discard(),
        Err(error) => notices.tell_error(&error),
    };
    view! {
        <div class="preview" role="status">
            <p>"This is what was understood. Nothing has changed yet."</p>
            <ul>{items}</ul>
            <div class="row">
                <Button label="Apply" on_click=apply />
                <Button label="Discard" on_click=move || given.discard() />
            </div>
        </div>
    }
    .into_any()
}
