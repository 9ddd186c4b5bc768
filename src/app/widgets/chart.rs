//! A chart of a report: its plot, its numbers as a table, and its downloads.

use std::sync::Arc;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;

use super::canvas::paint;
use super::figure::{DownloadButton, Figure, caption_of};
use super::plot::Plot;
use super::sections::follow_open;
use super::table::FittedTable;
use crate::app::browser::{download_url, refused};
use crate::app::state::downloads;
use crate::error::Result;
use crate::report::chart::{Chart, Picture};
use crate::report::table::Table;

/// The width of a saved chart, in CSS pixels.
const EXPORT_WIDTH: f64 = 640.0;
/// A PNG's pixels to each of those: 2,560 in all, which is 8.5 inches at 300 dpi.
const PRINT_DENSITY: f64 = 4.0;

/// A chart with its title, downloads, numbers and notes.
#[component]
pub fn ChartFigure(
    /// What is drawn.
    chart: Memo<Arc<Chart>>,
    /// Gets the key of the strategy or input that the user clicks.
    on_click: Option<Callback<String>>,
) -> AnyView {
    let table = Memo::new(move |_| chart.read().table.clone());
    let shows_numbers = RwSignal::new(false);
    let picture_downloads = view! { <PictureDownloads chart table /> }.into_any();
    view! {
        <Figure class="chart" table picture_downloads shows_numbers>
            <Plot chart table on_click />
            <details class="numbers" on:toggle=follow_open(shows_numbers)>
                <summary>"The numbers"</summary>
                <Show when=move || shows_numbers.get()>
                    <FittedTable table />
                </Show>
            </details>
        </Figure>
    }
    .into_any()
}

/// The buttons that save a chart as a picture.
#[component]
fn PictureDownloads(
    /// What is saved.
    chart: Memo<Arc<Chart>>,
    /// Its table, which has the title and the notes.
    table: Memo<Table>,
) -> AnyView {
    let downloads = downloads();
    let caption = caption_of(table);
    let picture = move || Picture::captioned(&chart.read_untracked(), &caption(), EXPORT_WIDTH);
    let save_svg = move |name: String| downloads.save(&name, picture().to_svg());
    let save_png = move |name: String| {
        let picture = picture();
        downloads.save_with(&name, picture.to_svg(), |_| download_png(&name, &picture));
    };
    view! {
        <DownloadButton table format="SVG" on_save=save_svg />
        <DownloadButton table format="PNG" on_save=save_png />
    }
    .into_any()
}

fn download_png(name: &str, picture: &Picture) -> Result<()> {
    let element = document().create_element("canvas").map_err(refused)?;
    let canvas: HtmlCanvasElement = element.unchecked_into();
    paint(&canvas, picture, PRINT_DENSITY)?;
    download_url(name, &canvas.to_data_url().map_err(refused)?)
}
