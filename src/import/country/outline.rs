//! Tables that are set out for the eye, with a label written once for all the rows that it is
//! about: in a row that heads a section, or above empty cells. Here every row gets all its labels.

use std::collections::HashSet;
use std::mem::{replace, take};

use indexmap::IndexSet;

use super::headings::ValueColumn;
use super::labels::ages_among;
use super::years::period_in;
use crate::import::file::Row;
use crate::import::table::{Header, Table, as_prose, titles};
use crate::import::text::is_number;

/// The headings of the columns that are added for sections, and for sections within them.
pub const SECTIONS: [&str; 3] = ["Section", "Subsection", "Subsubsection"];
/// That of a first section with no heading.
const UNHEADED: &str = "First rows";

/// The rows of a table, down to the last that has figures.
struct Outline<'a> {
    rows: Vec<Row<'a>>,
    /// The lines of those that have only a label for the rows below.
    heads: HashSet<usize>,
    /// The lines of those that head a section with its total.
    totals: HashSet<usize>,
    ages: Option<usize>,
    /// For each column before the figures, whether its labels stand only where they change.
    is_outlined: Vec<bool>,
    /// Whether each section has the header above it.
    repeats_header: bool,
}

/// A row of figures, and the labels of the sections that begin at it.
struct Line<'a> {
    row: Row<'a>,
    /// Its own, and those that it takes from above.
    labels: Vec<&'a str>,
    sections: Vec<String>,
}

/// The header of a copy of the sheet in which each row stands by itself. None if each already does.
pub fn flattened<'a>(header: &Header<'a>, values: &[ValueColumn]) -> Option<Header<'a>> {
    let outline = Outline::of(header, values)?;
    let mut lines = outline.lines();
    let depth = lines.iter().map(|it| it.sections.len()).max()?;
    let added = &SECTIONS[..depth.min(SECTIONS.len())];
    let mut titles = titles(header);
    if outline.repeats_header {
        // The first section's labels then stand above the header, like titles.
        let lacking = added.len().saturating_sub(lines[0].sections.len());
        let own = titles.drain(titles.len().saturating_sub(lacking)..);
        lines[0].sections.splice(..0, own.map(as_prose));
    }

    let as_it_is = |row: Row| (row.line(), Vec::from_iter(row.cells().map(String::from)));
    let mut copy = Vec::from_iter(titles.iter().chain(&header.rows).copied().map(as_it_is));
    let (_, headings) = copy.last_mut()?;
    headings.resize(header.width(), String::new());
    headings.extend(added.iter().map(ToString::to_string));
    let mut current = vec![UNHEADED.to_string(); added.len()];
    for line in lines {
        // New labels take the place of the innermost.
        current.truncate(added.len().saturating_sub(line.sections.len()));
        current.extend(line.sections);
        current.drain(..current.len() - added.len());
        let figures = (line.labels.len()..header.width()).map(|it| line.row.cell(it));
        let cells = line.labels.iter().copied().chain(figures).map(String::from);
        copy.push((line.row.line(), cells.chain(current.clone()).collect()));
    }
    copy.extend(outline.rows.last()?.below().map(as_it_is));
    Some(header.moved_to(header.sheet.rewritten(copy).ok()?, added))
}

impl<'a> Outline<'a> {
    /// None for a table that has no header, or in which each row has all its labels.
    fn of(header: &Header<'a>, values: &[ValueColumn]) -> Option<Self> {
        let stub = values
            .iter()
            .map(|it| it.column)
            .min()
            .filter(|_| !header.rows.is_empty())?;
        let mut rows = Table::of_all_subgroups(header.clone()).ok()?.rows;
        let is_header = |row: &mut Row| header.rows.iter().any(|it| it.cells().eq(row.cells()));
        let repeats_header = rows.extract_if(.., is_header).count() > 0;

        let ages = values[0].ages.column();
        let labels = IndexSet::from_iter(rows.iter().filter_map(|row| Some(row.cell(ages?))));
        let read = ages_among(&labels, header.options);
        let names_band = |row: Row| ages.is_some_and(|it| read[row.cell(it)].band().is_some());
        // A band with no figures is a gap, unless they are all so, and head the sections.
        let has_bands = rows
            .iter()
            .any(|&row| names_band(row) && !row.has_one_cell());
        let has_band = |row: Row| has_bands && names_band(row);
        let is_head = |row: Row| {
            let has_label = (0..stub).any(|column| row.is_filled(column));
            let is_year = || has_label && row.filled_cells().all(|it| period_in(it).is_some());
            let is_note = (row.has_one_cell() || repeats_header || !has_label) && !row.has_number();
            (is_note || (row.has_one_cell() && is_year())) && !has_band(row)
        };
        rows.truncate(rows.iter().rposition(|&row| !is_head(row))? + 1);

        let outline = Self {
            heads: rows
                .iter()
                .filter(|&&it| is_head(it))
                .map(|it| it.line())
                .collect(),
            totals: ages
                .map(|it| totals_of_sections(&rows, it, has_band))
                .unwrap_or_default(),
            is_outlined: (0..stub)
                .map(|it| is_outlined(&rows, it, is_head))
                .collect(),
            rows,
            ages,
            repeats_header,
        };
        let is_plain = outline.heads.is_empty() && outline.totals.is_empty();
        (!is_plain || repeats_header || outline.is_outlined.contains(&true)).then_some(outline)
    }

    fn lines(&self) -> Vec<Line<'a>> {
        let mut lines = Vec::new();
        let mut above = vec![""; self.is_outlined.len()];
        let mut sections = Vec::new();
        for &row in &self.rows {
            let mut labels = Vec::from_iter((0..above.len()).map(|column| row.cell(column)));
            let last = labels.iter().rposition(|it| !it.is_empty());
            if self.heads.contains(&row.line()) {
                match last.filter(|&column| self.is_outlined[column]) {
                    Some(column) => above[column] = labels[column],
                    None => sections.push(as_prose(row)),
                }
                continue;
            }
            for column in 0..last.unwrap_or(0) {
                if labels[column].is_empty() && self.is_outlined[column] {
                    labels[column] = above[column];
                } else if labels[column] != above[column] {
                    break;
                }
            }
            above.clone_from(&labels);
            let label = self.ages.and_then(|column| labels.get_mut(column));
            if let Some(label) = label.filter(|_| self.totals.contains(&row.line())) {
                sections.push(replace(label, "Total").to_string());
            }
            let sections = take(&mut sections);
            lines.push(Line {
                row,
                labels,
                sections,
            });
        }
        lines
    }
}

/// Whether a column's labels stand only where they change, from the first row of figures on.
fn is_outlined(rows: &[Row], column: usize, is_head: impl Fn(Row) -> bool) -> bool {
    let is_repeated =
        |[row, next]: &[Row; 2]| row.is_filled(column) && row.cell(column) == next.cell(column);
    let first = rows.iter().position(|row| row.is_filled(column));
    !rows.array_windows().any(is_repeated)
        && 2 * rows.iter().filter(|row| row.is_filled(column)).count() <= rows.len()
        && first.is_some_and(|first| rows[..first].iter().all(|&row| is_head(row)))
}

/// The lines of rows such as "Men, 2400000", after each of which the ages begin again.
fn totals_of_sections(rows: &[Row], ages: usize, has_band: impl Fn(Row) -> bool) -> HashSet<usize> {
    let Some(first @ 1..) = rows.iter().position(|&row| has_band(row)) else {
        return HashSet::new();
    };
    let pairs = rows
        .array_windows()
        .filter(|[_, next]| next.cell(ages) == rows[first].cell(ages));
    let heads = Vec::from_iter(pairs.map(|[head, _]| *head));
    let labels: IndexSet<&str> = heads.iter().map(|row| row.cell(ages)).collect();
    let is_head = |&row: &Row| !has_band(row) && !is_number(row.cell(ages));
    match labels.len() > 1 && heads.iter().all(is_head) {
        true => heads.iter().map(|row| row.line()).collect(),
        false => HashSet::new(),
    }
}
