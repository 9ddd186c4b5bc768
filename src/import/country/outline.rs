//! Tables that are set out for the eye, with a label written once for all the rows that it is
//! about: in a row that heads a section, or above empty cells. Here every row gets all its labels.

use indexmap::IndexSet;

use super::headings::ValueColumn;
use super::labels::{ages_among, period_in};
use crate::import::file::Row;
use crate::import::table::{Header, Table, as_prose, titles};
use crate::import::text::{is_number, is_text};

/// The headings of the columns that are added for sections, and for sections within them.
pub const SECTIONS: [&str; 3] = ["Section", "Subsection", "Subsubsection"];

/// A row of figures, and the labels of the sections that begin at it.
struct Line<'a> {
    row: Row<'a>,
    /// Its own, and those that it takes from above.
    labels: Vec<&'a str>,
    sections: Vec<String>,
}

/// The header of a copy of the sheet in which each row stands by itself. None if each already does.
pub fn flattened<'a>(header: &Header<'a>, values: &[ValueColumn]) -> Option<Header<'a>> {
    let last_header_row = header.rows.last()?.line();
    let stub = values.iter().map(|it| it.column).min()?;
    let rows = Table::of_all_subgroups(header.clone()).ok()?.rows;
    let ages = values[0].ages.column();
    let labels: IndexSet<&str> = rows
        .iter()
        .filter_map(|row| Some(row.cell(ages?)))
        .collect();
    let read = ages_among(&labels, header.options);
    let names_band = |row: Row| ages.is_some_and(|it| read[row.cell(it)].band().is_some());
    // A band with no figures is a gap, unless they are all so, and head the sections.
    let are_ages_of_rows = rows
        .iter()
        .any(|&row| names_band(row) && row.filled_cells().count() > 1);
    let has_band = |row: Row| are_ages_of_rows && names_band(row);

    let is_header = |row: Row| header.rows.iter().any(|it| it.cells().eq(row.cells()));
    let has_header_again = rows.iter().any(|&row| is_header(row));
    let heads_section = |row: Row| {
        let is_label = |cell| is_text(cell) || (stub > 0 && period_in(cell).is_some());
        let mut cells = row.filled_cells();
        let is_alone = cells.next().is_some_and(is_label) && cells.next().is_none();
        let has_label = (0..stub).any(|column| row.is_filled(column));
        let is_note = !row.has_number() && (has_header_again || !has_label);
        (is_alone || is_note) && !has_band(row)
    };
    let has_figures = |row: Row| !is_header(row) && !heads_section(row);
    let end = rows.iter().rposition(|&row| has_figures(row))? + 1;
    let rows = &rows[..end];
    let totals = ages.map_or(Vec::new(), |it| totals_of_sections(rows, it, has_band));
    let is_outlined = Vec::from_iter((0..stub).map(|it| is_outlined(rows, it, has_figures)));
    if totals.is_empty() && !is_outlined.contains(&true) && rows.iter().all(|&it| has_figures(it)) {
        return None;
    }

    let mut lines: Vec<Line> = Vec::new();
    let mut above = vec![""; stub];
    let mut sections = Vec::new();
    for &row in rows.iter().filter(|&&row| !is_header(row)) {
        let mut labels = Vec::from_iter((0..stub).map(|column| row.cell(column)));
        let last = labels.iter().rposition(|it| !it.is_empty());
        if heads_section(row) {
            match last.filter(|&column| is_outlined[column]) {
                Some(column) => above[column] = labels[column],
                None => sections.push(as_prose(row)),
            }
            continue;
        }
        for column in 0..last.unwrap_or(0) {
            if labels[column].is_empty() && is_outlined[column] {
                labels[column] = above[column];
            } else if labels[column] != above[column] {
                break;
            }
        }
        above.clone_from(&labels);
        if let Some(ages) = ages.filter(|&it| it < stub && totals.contains(&row.line())) {
            sections.push(std::mem::replace(&mut labels[ages], "Total").to_string());
        }
        let sections = std::mem::take(&mut sections);
        lines.push(Line {
            row,
            labels,
            sections,
        });
    }
    let depth = lines
        .iter()
        .map(|it| it.sections.len())
        .max()?
        .min(SECTIONS.len());
    // Where the header stands again for each section, the first section's labels are its titles.
    let mut titles = titles(header);
    let own = if has_header_again {
        depth.saturating_sub(lines[0].sections.len())
    } else {
        0
    };
    let first_labels = titles
        .drain(titles.len().saturating_sub(own)..)
        .map(as_prose);
    lines[0].sections.splice(..0, first_labels);

    let cells_of = |row: Row| Vec::from_iter(row.cells().map(String::from));
    let mut copy = Vec::from_iter(
        titles
            .iter()
            .chain(&header.rows)
            .map(|&it| (it.line(), cells_of(it))),
    );
    let mut current = vec!["First rows".to_string(); depth];
    for Line {
        row,
        labels,
        sections,
    } in lines
    {
        current.truncate(depth.saturating_sub(sections.len()));
        current.extend(
            sections
                .iter()
                .skip(sections.len().saturating_sub(depth))
                .cloned(),
        );
        let figures = (stub..header.width()).map(|column| row.cell(column));
        let cells = labels.into_iter().chain(figures).map(String::from);
        copy.push((row.line(), cells.chain(current.clone()).collect()));
    }
    copy.extend(rows[end - 1].below().map(|it| (it.line(), cells_of(it))));
    let (_, headings) = copy.iter_mut().find(|(line, _)| *line == last_header_row)?;
    headings.resize(header.width(), String::new());
    headings.extend(SECTIONS[..depth].iter().map(ToString::to_string));
    Some(header.moved_to(header.sheet.rewritten(copy).ok()?, &SECTIONS[..depth]))
}

/// Whether a column's labels stand only where they change, from the first row of figures on.
fn is_outlined(rows: &[Row], column: usize, has_figures: impl Fn(Row) -> bool) -> bool {
    let cells = Vec::from_iter(rows.iter().map(|row| row.cell(column)));
    let is_repeated = |[cell, next]: &[&str; 2]| !cell.is_empty() && cell == next;
    let first = cells.iter().position(|cell| !cell.is_empty());
    2 * cells.iter().filter(|cell| cell.is_empty()).count() >= cells.len()
        && !cells.array_windows().any(is_repeated)
        && first.is_some_and(|first| !rows[..first].iter().any(|&row| has_figures(row)))
}

/// The lines of rows such as "Men, 2400000", after each of which the ages begin again.
fn totals_of_sections(rows: &[Row], ages: usize, has_band: impl Fn(Row) -> bool) -> Vec<usize> {
    let Some(first @ 1..) = rows.iter().position(|&row| has_band(row)) else {
        return Vec::new();
    };
    let pairs = rows
        .array_windows()
        .filter(|[_, next]| next.cell(ages) == rows[first].cell(ages));
    let heads = Vec::from_iter(pairs.map(|[head, _]| *head));
    let labels: IndexSet<&str> = heads.iter().map(|row| row.cell(ages)).collect();
    let is_head = |&row: &Row| !has_band(row) && !is_number(row.cell(ages));
    match labels.len() > 1 && heads.iter().all(is_head) {
        true => heads.iter().map(|row| row.line()).collect(),
        false => Vec::new(),
    }
}
