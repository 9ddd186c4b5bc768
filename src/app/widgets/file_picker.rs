//! Taking files from the user.

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{DragEvent, FileList, HtmlInputElement};

use super::buttons::RemoveButton;
use super::refusal::Commit;
use crate::app::browser::{NamedFiles, read_files, wait};
use crate::app::state::notices;
use crate::error::Result;

/// A larger file keeps the page busy for long enough that it should first say so.
const SLOW_BYTES: usize = 1_000_000;
/// In milliseconds.
const TO_PAINT: f64 = 50.0;

/// A button that opens files, which is also a place to drop them.
#[component]
pub fn FilePicker(
    /// Its text.
    label: &'static str,
    /// Whether the browser's dialog lets several be chosen.
    #[prop(optional)]
    multiple: bool,
    /// Gets the files once they are read. This is no `Callback`, which would be gone if the user
    /// had left the view by then.
    on_open: impl Fn(Result<NamedFiles>) + Copy + 'static,
) -> AnyView {
    let is_reading = RwSignal::new(false);
    let read = move |files: Option<FileList>| {
        let reading = read_files(files);
        is_reading.set(true);
        spawn_local(async move {
            let files = reading.await;
            if files
                .iter()
                .flatten()
                .any(|file| file.bytes.len() > SLOW_BYTES)
            {
                wait(TO_PAINT).await;
            }
            on_open(files);
            is_reading.try_set(false);
        });
    };
    let read_chosen = move |event| {
        let input: HtmlInputElement = event_target(&event);
        read(input.files());
        // So that choosing the same file again counts as a change.
        input.set_value("");
    };
    let allow_drop = |event: DragEvent| event.prevent_default();
    let read_dropped = move |event: DragEvent| {
        event.prevent_default();
        read(event.data_transfer().and_then(|transfer| transfer.files()));
    };
    view! {
        <label class="picker" on:dragover=allow_drop on:drop=read_dropped>
            {label}
            <input type="file" class="unseen" multiple=multiple on:change=read_chosen />
        </label>
        <span class="note" role="status">
            {move || is_reading.get().then_some("Reading…")}
        </span>
    }
    .into_any()
}

/// One file, and the button that takes it out.
#[component]
pub fn FileName(
    /// As the user's device has it.
    name: String,
    /// Gets that name.
    #[prop(into)]
    on_remove: Commit<String>,
) -> AnyView {
    let notices = notices();
    let own = name.clone();
    let remove = move || notices.report(on_remove.run(own.clone()));
    view! { <span class="file">{name.clone()} " " <RemoveButton name on_click=remove /></span> }
        .into_any()
}
