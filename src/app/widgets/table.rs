//! A table of a report.

use leptos::html::Div;
use leptos::prelude::*;

use super::figure::Figure;
use super::width::width_of;
use crate::report::style::SeriesStyle;
use crate::report::table::{Cell, Table, Tone};

/// A table with more rows than this is styled as a long one.
const MOST_ROWS_OF_SHORT_TABLE: usize = 30;
/// From this many columns on, a table's cards give each cell more room.
const MANY_COLUMNS: usize = 6;

/// A table with its title, downloads and notes.
#[component]
pub fn TableFigure(
    /// What is shown.
    table: Memo<Table>,
    /// What is saved, where that has more columns than are shown.
    #[prop(optional)]
    saved: Option<Memo<Table>>,
) -> AnyView {
    view! {
        <Figure class="table" table=saved.unwrap_or(table)>
            <FittedTable table />
        </Figure>
    }
    .into_any()
}

/// The table itself. Where its columns do not fit side by side, each row becomes a card.
#[component]
pub fn FittedTable(
    /// What is shown.
    table: Memo<Table>,
) -> AnyView {
    let frame = NodeRef::<Div>::new();
    let width = width_of(frame);
    let is_cramped = Memo::new(move |_| {
        let width = width.get();
        width > 0.0 && width < table.read().least_width()
    });
    let title = move || table.read().title.clone();
    let is_long = move || table.read().rows.len() > MOST_ROWS_OF_SHORT_TABLE;
    let has_many_columns = move || table.read().columns.len() >= MANY_COLUMNS;
    let content = move || {
        let table = table.get();
        view! { <HeadAndBody table /> }
    };
    view! {
        <div
            class="scroll"
            class:long=is_long
            class:cards=is_cramped
            class:many-columns=has_many_columns
            node_ref=frame
            tabindex="0"
            role="group"
            aria-label=title
        >
            <table aria-label=title>{content}</table>
        </div>
    }
    .into_any()
}

#[derive(Clone)]
struct Column {
    heading: String,
    is_numeric: bool,
    is_prose: bool,
}

/// The headings and the rows.
#[component]
fn HeadAndBody(
    /// As it is at one moment.
    table: Table,
) -> AnyView {
    let mut columns = Vec::new();
    let mut headings = Vec::new();
    for (place, heading) in table.columns.iter().enumerate() {
        let is_numeric = place > 0 && table.is_numeric(place);
        columns.push(Column {
            heading: heading.clone(),
            is_numeric,
            is_prose: table.is_prose(place),
        });
        headings.push(view! {
            <th scope="col" class:number=is_numeric>
                {heading.clone()}
            </th>
        });
    }
    let mut rows = Vec::new();
    for cells in table.rows {
        rows.push(view! { <TableRow cells columns=columns.clone() /> });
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
    /// One for each cell.
    columns: Vec<Column>,
) -> AnyView {
    let is_best = cells.first().is_some_and(|name| name.tone == Tone::Strong);
    let mut views = Vec::new();
    for (cell, column) in cells.into_iter().zip(columns) {
        let names_row = views.is_empty();
        views.push(view! { <TableCell cell column names_row /> });
    }
    view! { <tr class:best=is_best>{views}</tr> }.into_any()
}

/// One cell, with its interval in small print, or else any standard error.
#[component]
fn TableCell(
    /// Its content.
    cell: Cell,
    /// The one that it is in. A card repeats its heading.
    column: Column,
    /// Whether it is the heading of its row.
    names_row: bool,
) -> AnyView {
    let tone = match cell.tone {
        Tone::Plain => "",
        Tone::Strong => "strong",
        Tone::Quiet => "quiet",
        Tone::Warning => "warning",
    };
    let number = if column.is_numeric { "number" } else { "" };
    let keyed = if cell.style.is_some() { "keyed" } else { "" };
    let prose = if column.is_prose { "prose" } else { "" };
    let blank = if cell.text.is_empty() { "blank" } else { "" };
    // A browser would break a line between a minus sign and a currency's.
    let unbroken = if cell.text.contains(' ') {
        ""
    } else {
        "unbroken"
    };
    let class = format!("{tone} {number} {keyed} {prose} {blank} {unbroken}");

    let swatch = cell.style.map(|series| view! { <Swatch series /> });
    let has_interval = cell.interval.is_some();
    let is_brief = cell.has_brief_small_print();
    let small_print = cell.small_print().map(|text| {
        view! {
            <small class:interval=has_interval class:unbroken=is_brief>
                {kept_with_signs(text)}
            </small>
        }
    });
    let content = (swatch, cell.text, small_print);
    if names_row {
        view! {
            <th scope="row" class=class>
                {content}
            </th>
        }
        .into_any()
    } else {
        view! {
            <td class=class data-heading=column.heading>
                {content}
            </td>
        }
        .into_any()
    }
}

/// A range may wrap between its ends, but not between a minus sign and a currency's.
fn kept_with_signs(text: &str) -> AnyView {
    match text.split_once(" to ") {
        Some((low, high)) if text.contains('−') => {
            let [low, high] = [low, high].map(String::from);
            view! {
                <span>{low}</span>
                " to "
                <span>{high}</span>
            }
            .into_any()
        }
        _ => text.to_string().into_any(),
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
