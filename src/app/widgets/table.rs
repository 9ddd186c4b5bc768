//! A table of a report.

use leptos::prelude::*;

use super::figure::Figure;
use crate::report::style::SeriesStyle;
use crate::report::table::{Cell, Table, Tone};

/// A table with more rows than this is styled as a long one.
const MOST_ROWS_OF_SHORT_TABLE: usize = 30;

/// A table with its title, downloads and notes.
#[component]
pub fn TableFigure(
    /// What is shown.
    table: Memo<Table>,
) -> AnyView {
    view! {
        <Figure class="table" table>
            <ScrollingTable table />
        </Figure>
    }
    .into_any()
}

/// The table itself, which scrolls where it does not fit.
#[component]
pub fn ScrollingTable(
    /// What is shown.
    table: Memo<Table>,
) -> AnyView {
    let title = move || table.read().title.clone();
    let is_long = move || table.read().rows.len() > MOST_ROWS_OF_SHORT_TABLE;
    let content = move || {
        let table = table.get();
        view! { <HeadAndBody table /> }
    };
    view! {
        <div class="scroll" class:long=is_long tabindex="0" role="group" aria-label=title>
            <table aria-label=title>{content}</table>
        </div>
    }
    .into_any()
}

/// The headings and the rows.
#[component]
fn HeadAndBody(
    /// As it is at one moment.
    table: Table,
) -> AnyView {
    let numeric_columns: Vec<bool> = (0..table.columns.len())
        .map(|column| column > 0 && table.is_numeric(column))
        .collect();
    let mut headings = Vec::new();
    for (text, &is_numeric) in table.columns.into_iter().zip(&numeric_columns) {
        headings.push(view! {
            <th scope="col" class:number=is_numeric>
                {text}
            </th>
        });
    }
    let mut rows = Vec::new();
    for cells in table.rows {
        rows.push(view! { <TableRow cells numeric_columns=numeric_columns.clone() /> });
    }
    view! {
        <thead>
            <tr>{headings}</tr>
        </thead>
        <tbody>{rows}</tbody>
    }
    .into_any()
}

/// One row, which stands out if its name does.
#[component]
fn TableRow(
    /// The first names the row.
    cells: Vec<Cell>,
    /// For each column, whether it holds numbers.
    numeric_columns: Vec<bool>,
) -> AnyView {
    let is_best = cells.first().is_some_and(|name| name.tone == Tone::Strong);
    let mut views = Vec::new();
    for (cell, is_numeric) in cells.into_iter().zip(numeric_columns) {
        let names_row = views.is_empty();
        views.push(view! { <TableCell cell is_numeric names_row /> });
    }
    view! { <tr class:best=is_best>{views}</tr> }.into_any()
}

/// One cell, with any standard error and interval in small print.
#[component]
fn TableCell(
    /// Its content.
    cell: Cell,
    /// Whether its column holds numbers.
    is_numeric: bool,
    /// Whether it is the heading of its row.
    names_row: bool,
) -> AnyView {
    let tone = match cell.tone {
        Tone::Plain => "",
        Tone::Strong => "strong",
        Tone::Quiet => "quiet",
        Tone::Warning => "warning",
    };
    let number = if is_numeric { "number" } else { "" };
    let keyed = if cell.style.is_some() { "keyed" } else { "" };
    let class = format!("{tone} {number} {keyed}");

    let swatch = cell.style.map(|series| view! { <Swatch series /> });
    let standard_error = cell
        .standard_error
        .map(|(_, text)| view! { <small>{text}</small> });
    let interval = cell
        .interval
        .map(|(_, text)| view! { <small class="interval">{text}</small> });
    let content = (swatch, cell.text, standard_error, interval);
    if names_row {
        view! {
            <th scope="row" class=class>
                {content}
            </th>
        }
        .into_any()
    } else {
        view! { <td class=class>{content}</td> }.into_any()
    }
}

/// A strategy's symbol, as in the charts.
#[component]
pub fn Swatch(
    /// The strategy's shape and colour.
    series: SeriesStyle,
) -> AnyView {
    let corners: Vec<String> = series
        .symbol()
        .iter()
        .map(|[x, y]| format!("{x:.2},{y:.2}"))
        .collect();
    let [red, green, blue] = series.colour().rgb;
    let fill = format!("rgb({red},{green},{blue})");
    view! {
        <svg class="swatch" viewBox="-1.5 -1.5 3 3" aria-hidden="true">
            <polygon points=corners.join(" ") fill=fill />
        </svg>
    }
    .into_any()
}
