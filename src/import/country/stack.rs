//! Sheets that have several tables, one under another, with different headings.

use crate::import::file::{Row, Sheet};
use crate::import::table::{Header, has_figure, is_same, looks_like_footnote, titles};

/// A sheet for each table, or none if the first `header` heads them all. Each has the sheet's
/// footnotes, and the titles of the table above, of which its own caption replaces the last.
/// `labels` is the column that has the labels of the rows.
pub fn tables<'a>(header: &Header<'a>, labels: usize) -> &'a [Sheet] {
    let rows = Vec::from_iter(header.rows.iter().take(1).flat_map(|top| top.onward()));
    let last = rows.iter().rposition(|&row| has_figure(row));
    let (rows, footnotes) = rows.split_at(last.map_or(0, |last| last + 1));

    let mut tables = Vec::new();
    let mut titles = titles(header);
    let mut table = titles.clone();
    let mut headings = header.rows.as_slice();
    for run in rows.chunk_by(|&row, &next| has_figure(row) == has_figure(next)) {
        let is_heading =
            |&row: &Row| !has_figure(row) && header.rows.iter().any(|&it| is_like(row, it, labels));
        let is_new = |row: &Row| {
            headings
                .iter()
                .all(|it| !it.filled_cells().eq(row.filled_cells()))
        };
        if !run.iter().any(|it| is_heading(it) && is_new(it)) {
            table.extend(run);
            continue;
        }
        let above;
        (above, headings) = run.split_at(run.iter().position(is_heading).unwrap_or(0));
        let is_note = |row: &&Row| !row.follows_blank_row() && looks_like_footnote(**row);
        let (notes, caption) = above.split_at(above.iter().take_while(is_note).count());
        tables.push([&table, notes, footnotes].concat());
        titles.truncate(titles.len().saturating_sub(caption.len()));
        titles.extend(caption);
        table = [&titles, headings].concat();
    }
    if tables.is_empty() {
        return &[];
    }
    tables.push([&table, footnotes].concat());
    header.sheet.parted(&tables).unwrap_or_default()
}

/// Whether a row heads the `labels` as one of the header does. If that is with an empty cell, the
/// same cells must be filled, since the row that heads a section may have one there too.
fn is_like(row: Row, heading: Row, labels: usize) -> bool {
    match heading.cell(labels) {
        "" => (0..row.width().max(heading.width()))
            .all(|it| row.is_filled(it) == heading.is_filled(it)),
        corner => !row.has_one_cell() && is_same(row.cell(labels), corner),
    }
}
