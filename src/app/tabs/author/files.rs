//! Saving the study, and editing it as the file that it is.

use leptos::prelude::*;

use crate::app::browser::download;
use crate::app::state::{downloads, state};
use crate::app::widgets::{Button, TextArea, follow_open};
use crate::import::study_file;
use crate::report::inputs;

/// The supplement, the study file and the parameter sheet.
#[component]
pub fn SaveFiles() -> AnyView {
    let state = state();
    let downloads = downloads();
    let save_supplement = move || downloads.save_supplement(&state.work().workspace);
    let save_study = move || downloads.save_study(&state.study.get_untracked());
    let sheet = move || inputs::sheet(&state.study.read_untracked());
    let save_csv = move || downloads.save("parameters.csv", sheet().to_csv());
    let save_xlsx = move || {
        let name = "parameters.xlsx";
        let sheet = sheet();
        downloads.save_with(name, sheet.to_csv(), |_| download(name, &sheet.to_xlsx()?));
    };
    view! {
        <h2>"Save"</h2>
        <div class="row">
            <Button label="Save the supplement (HTML)" on_click=save_supplement />
            <Button label="Save the study file (TOML)" on_click=save_study />
            <Button label="Parameter sheet (CSV)" on_click=save_csv />
            <Button label="Parameter sheet (xlsx)" on_click=save_xlsx />
        </div>
        <p class="note">
            "The supplement is this whole calculator in one file, opening on your study. "
            "The study file opens here and runs on the command line."
        </p>
        <StudyFileEditor />
    }
    .into_any()
}

/// The study as TOML, for what no other control can change.
#[component]
fn StudyFileEditor() -> AnyView {
    let state = state();
    let is_open = RwSignal::new(false);
    let value = move || state.study.read().to_toml().unwrap_or_default();
    let on_commit = move |text: String| state.replace_study(study_file(text.as_bytes())?);
    view! {
        <details class="more source" on:toggle=follow_open(is_open)>
            <summary>"Edit the study file itself"</summary>
            <Show when=move || is_open.get()>
                <TextArea label="Applied when you leave the box" value on_commit />
            </Show>
        </details>
    }
    .into_any()
}
