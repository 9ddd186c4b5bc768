//! What tables and charts have in common: a title, downloads and notes.

use leptos::prelude::*;

use super::when_current::when_current;
use crate::app::browser::download;
use crate::app::state::{downloads, state};
use crate::report::export::{Caption, Origin, file_name};
use crate::report::table::Table;

/// A title with its downloads, then the content, then any notes.
#[component]
pub fn Figure(
    /// For the style sheet: "table" or "chart".
    class: &'static str,
    /// Has the title and the notes, and the numbers that are saved as CSV and xlsx.
    table: Memo<Table>,
    /// Buttons that save the figure as a picture.
    #[prop(optional)]
    picture_downloads: Option<AnyView>,
    /// Whether a chart's numbers are unfolded.
    #[prop(optional, into)]
    shows_numbers: Signal<bool>,
    /// The table or chart itself.
    children: Children,
) -> AnyView {
    let title = move || table.read().title.clone();
    let note = |text: &String| view! { <p class="note">{text.clone()}</p> };
    let notes = move || table.read().notes.iter().map(note).collect_view();
    let class = move || {
        let unfolded = if shows_numbers.get() {
            " with-numbers"
        } else {
            ""
        };
        format!("{class}{unfolded}")
    };
    view! {
        <figure class=class>
            <figcaption>
                <h2>{title}</h2>
                <span class="downloads">{picture_downloads} <TableDownloads table /></span>
            </figcaption>
            {children()}
            {notes}
        </figure>
    }
    .into_any()
}

/// Makes the caption of a download when it is asked for. A figure is taken to be of the open study,
/// unless a `Provider` around it gives another [`Origin`].
pub fn caption_of(table: Memo<Table>) -> impl Fn() -> Caption + Copy {
    let study = state().study;
    let origin = use_context::<Origin>().unwrap_or_default();
    move || Caption::new(&table.read_untracked(), origin, &study.read_untracked())
}

/// The buttons that save a table for a spreadsheet.
#[component]
fn TableDownloads(
    /// What is saved.
    table: Memo<Table>,
) -> AnyView {
    let downloads = downloads();
    let caption = caption_of(table);
    let csv = move || table.read_untracked().to_captioned_csv(&caption());
    let xlsx = move || table.read_untracked().to_captioned_xlsx(&caption());
    let save_csv = move |name: String| downloads.save(&name, csv());
    let save_xlsx =
        move |name: String| downloads.save_with(&name, csv(), |_| download(&name, &xlsx()?));
    view! {
        <DownloadButton table format="CSV" on_save=save_csv />
        <DownloadButton table format="xlsx" on_save=save_xlsx />
    }
    .into_any()
}

/// A small button whose accessible name says what it saves.
#[component]
pub fn DownloadButton(
    /// Its title names the file.
    table: Memo<Table>,
    /// The button's text, and in lower case the file's extension.
    format: &'static str,
    /// Gets the name of the file to save.
    #[prop(into)]
    on_save: Callback<String>,
) -> AnyView {
    let spoken_name = move || format!("{format} of {}", table.read().title);
    let is_waiting = when_current(move || {
        on_save.run(file_name(
            &table.read_untracked().title,
            &format.to_lowercase(),
        ));
    });
    let text = move || match is_waiting.get() {
        true => format!("{format}, when the results are complete…"),
        false => format.to_string(),
    };
    view! {
        <button
            type="button"
            class="link"
            aria-label=spoken_name
            on:click=move |_| is_waiting.set(true)
        >
            {text}
        </button>
    }
    .into_any()
}
