//! A table, with its downloads.

use leptos::prelude::*;

use crate::app::browser::{download, file_name};
use crate::app::state::combined::state;
use crate::report::chart::Look;
use crate::report::table::{Cell, Table, Tone};

/// A strategy's symbol, as in the charts.
pub fn swatch(look: Look) -> AnyView {
    let points: Vec<String> = look
        .symbol()
        .iter()
        .map(|[x, y]| format!("{x:.2},{y:.2}"))
        .collect();
    let [red, green, blue] = look.colour().rgb;
    view! {
        <svg class="swatch" viewBox="-1.5 -1.5 3 3" aria-hidden="true">
            <polygon points=points.join(" ") fill=format!("rgb({red},{green},{blue})") />
        </svg>
    }
    .into_any()
}

fn cell(column: usize, cell: &Cell, numeric: bool) -> AnyView {
    let tone = match cell.tone {
        Tone::Plain => "",
        Tone::Strong => "strong",
        Tone::Quiet => "quiet",
        Tone::Warning => "warning",
    };
    let class = format!(
        "{tone} {} {}",
        if numeric { "number" } else { "" },
        if cell.look.is_some() { "keyed" } else { "" }
    );
    let error = cell
        .standard_error
        .as_ref()
        .map(|(_, text)| view! { <small>{text.clone()}</small> });
    let interval = cell
        .interval
        .as_ref()
        .map(|(_, text)| view! { <small class="interval">{text.clone()}</small> });
    let content = (cell.look.map(swatch), cell.text.clone(), error, interval);
    if column == 0 {
        view! { <th scope="row" class=class>{content}</th> }.into_any()
    } else {
        view! { <td class=class>{content}</td> }.into_any()
    }
}

/// The table itself, which scrolls where it does not fit.
pub fn grid(table: Memo<Table>) -> AnyView {
    let content = move || {
        let table = table.read();
        let numeric: Vec<bool> = (0..table.columns.len())
            .map(|column| column > 0 && table.is_numeric(column))
            .collect();
        let heading = |(text, &numeric): (&String, &bool)| view! { <th scope="col" class:number=numeric>{text.clone()}</th> };
        let row = |cells: &Vec<Cell>| {
            let is_best = cells.first().is_some_and(|name| name.tone == Tone::Strong);
            let cells = cells
                .iter()
                .zip(&numeric)
                .enumerate()
                .map(|(column, (content, &numeric))| cell(column, content, numeric));
            view! { <tr class:best=is_best>{cells.collect_view()}</tr> }
        };
        view! {
            <thead><tr>{table.columns.iter().zip(&numeric).map(heading).collect_view()}</tr></thead>
            <tbody>{table.rows.iter().map(row).collect_view()}</tbody>
        }
    };
    let title = move || table.read().title.clone();
    view! {
        <div class="scroll" class:long=move || { table.read().rows.len() > 30 } tabindex="0" role="group" aria-label=title>
            <table aria-label=title>{content}</table>
        </div>
    }
    .into_any()
}

/// A small button whose accessible name says what it saves.
pub fn download_button(
    table: Memo<Table>,
    format: &'static str,
    save: impl Fn(String) + 'static,
) -> AnyView {
    let name = move || format!("{format} of {}", table.read().title);
    let click = move |_| {
        save(file_name(
            &table.read_untracked().title,
            &format.to_lowercase(),
        ))
    };
    view! { <button type="button" class="link" aria-label=name on:click=click>{format}</button> }
        .into_any()
}

pub fn table_downloads(table: Memo<Table>) -> [AnyView; 2] {
    let (state, csv) = (state(), move || table.read_untracked().to_csv());
    let xlsx = move |name: String| {
        state.save_with(&name, csv(), |_| {
            download(&name, &table.read_untracked().to_xlsx()?)
        })
    };
    [
        download_button(table, "CSV", move |name| state.save(&name, csv())),
        download_button(table, "xlsx", xlsx),
    ]
}

/// A title with its downloads, then `content`, then the table's notes.
pub fn figure(
    class: &'static str,
    table: Memo<Table>,
    downloads: Vec<AnyView>,
    content: AnyView,
) -> AnyView {
    let notes = move || {
        table
            .read()
            .notes
            .iter()
            .map(|note| view! { <p class="note">{note.clone()}</p> })
            .collect_view()
    };
    view! {
        <figure class=class>
            <figcaption><h2>{move || table.read().title.clone()}</h2><span class="downloads">{downloads}</span></figcaption>
            {content}
            {notes}
        </figure>
    }
    .into_any()
}

pub fn table(table: Memo<Table>) -> AnyView {
    figure("table", table, table_downloads(table).into(), grid(table))
}
