//! The row or rows of headings above a table.

use std::collections::HashSet;
use std::iter::successors;

use crate::error::Error;
use crate::import::file::{Row, Sheet, letter};
use crate::import::listing::{listed, quoted};
use crate::import::options::ReadOptions;
use crate::import::text::{
    Ages, Heading, Meaning, Scale, is_number, is_text, letters_and_digits, whole_number, words,
};
use crate::limits;

/// How many rows are searched for another with the same label.
const ROWS_COMPARED: usize = 50;
/// How many show what a column holds, though each age may have dozens.
const FIRST_ROWS: usize = 250;
/// No header has more.
pub const MOST_HEADER_ROWS: usize = 5;
/// Labels stand in the first columns.
const LABELS: usize = 20;

/// The headings of a table.
#[derive(Clone)]
pub struct Header<'a> {
    pub sheet: &'a Sheet,
    pub options: &'a ReadOptions,
    /// By column. What a row of units or a row above adds to one stands in its brackets.
    pub headings: Vec<Heading>,
    /// Each heading as the file has it; for one that spans two rows, its lower cell.
    pub cells: Vec<&'a str>,
    /// For each row above those, the nearest first: the cell that spans each column.
    above: Vec<Vec<&'a str>>,
    /// The rows that hold the headings, from the top. A matrix may have none.
    pub rows: Vec<Row<'a>>,
    /// The first row below them.
    pub body: Option<Row<'a>>,
}

impl<'a> Header<'a> {
    /// Reads `row` as headings, with any row of units beneath it.
    pub fn new(row: Row<'a>, options: &'a ReadOptions) -> Self {
        let mut header = Self {
            sheet: row.sheet(),
            options,
            headings: row.cells().map(Heading::new).collect(),
            cells: row.cells().collect(),
            above: Vec::new(),
            rows: vec![row],
            body: row.below().next(),
        };
        header.tell_letters_from_units();
        header.take_row_of_units();
        header
    }

    /// For numbers that begin at `first`, with no headings above them.
    pub fn missing(first: Row<'a>, options: &'a ReadOptions) -> Self {
        Self {
            sheet: first.sheet(),
            options,
            headings: vec![Heading::new(""); first.width()],
            cells: vec![""; first.width()],
            above: Vec::new(),
            rows: Vec::new(),
            body: Some(first),
        }
    }

    /// Each row near the top that might be the header. The first row of data stands for a table
    /// that has none, whose columns the user can choose by their letters.
    pub fn candidates(sheet: &'a Sheet, options: &'a ReadOptions) -> impl Iterator<Item = Self> {
        sheet.head().filter_map(|row| match is_data(row) {
            true if options.columns.is_empty() || row.previous().is_some_and(is_data) => None,
            true => Some(Self::missing(row, options)),
            false => Some(Self::new(row, options).with_repeats_told_apart()),
        })
    }

    /// Sets each heading that has a scale against those that have none.
    fn tell_letters_from_units(&mut self) {
        let mut unscaled = Vec::new();
        for heading in self.headings.iter().take(limits::STRATEGIES) {
            if heading.scale == Scale::ONE {
                unscaled.push(heading.clone());
            }
        }
        for heading in &mut self.headings {
            if heading.scale != Scale::ONE {
                for other in &unscaled {
                    heading.tell_letter_from_unit(other);
                }
            }
        }
    }

    /// Units often stand in a row of their own, beneath the headings.
    fn take_row_of_units(&mut self) {
        let Some(row) = self.body else {
            return;
        };
        // One that has only a first cell is about the whole table, as a title is.
        if !is_row_of_units(row) || is_like_title(row) {
            return;
        }
        for (heading, unit) in self.headings.iter_mut().zip(row.cells()) {
            let has_unit = !Heading::new(unit).words.is_empty();
            if has_unit && !heading.text.is_empty() {
                *heading = heading.with_brackets(unit.trim_matches(['(', ')']));
            }
        }
        self.rows.push(row);
        self.body = row.below().next();
    }

    /// Headings that stand twice are told apart by the rows above: "Discounted", "Women".
    fn with_repeats_told_apart(self) -> Self {
        let taller = |it: &Self| (it.repeats() > 0).then(|| it.clone().with_row_above())?;
        let all = successors(Some(self.clone()), taller).take(MOST_HEADER_ROWS);
        all.min_by_key(Self::repeats).unwrap_or(self)
    }

    fn repeats(&self) -> usize {
        let texts = (0..self.width()).map(|column| self.text(column));
        let texts = texts.filter(|text| !text.is_empty());
        texts.clone().count() - HashSet::<&str>::from_iter(texts).len()
    }

    /// With the row above as headings that each span several columns, as merged cells do. `None`
    /// if that row has only a first cell, as a title does.
    pub fn with_row_above(mut self) -> Option<Self> {
        let above = self
            .rows
            .first()?
            .previous()
            .filter(|&row| !is_like_title(row))?;
        let starts = Vec::from_iter((0..above.width()).filter(|&it| above.is_filled(it)));
        // Nothing shows where the last span ends, so it is taken to be no wider than the widest.
        let spans = Vec::from_iter(starts.iter().filter(|&&it| !self.text(it).is_empty()));
        let widest = spans.array_windows().map(|&[it, next]| next - it).max();
        let width = self.width().max(above.width());
        self.headings.resize(width, Heading::new(""));
        self.cells.resize(width, "");
        let mut cells = vec![""; width];
        for (column, heading) in self.headings.iter_mut().enumerate() {
            let start = starts.iter().rfind(|&&start| start <= column);
            let Some(&start) = start.filter(|&it| column - it < widest.unwrap_or(width)) else {
                continue;
            };
            if !heading.text.is_empty() {
                *heading = heading.with_brackets(above.cell(start));
            } else if start == column {
                *heading = Heading::new(above.cell(start));
            } else {
                continue;
            }
            cells[column] = above.cell(start);
        }
        self.above.push(cells);
        self.rows.insert(0, above);
        Some(self)
    }

    /// The same header in a copy of its sheet, where more columns follow.
    pub fn moved_to(&self, sheet: &'a Sheet, more: &[&'a str]) -> Self {
        let is_own = |row: &Row| self.rows.iter().any(|it| it.line() == row.line());
        let mut header = self.clone();
        header.sheet = sheet;
        header.rows = sheet.head().filter(is_own).collect();
        header.body = header.rows.last().and_then(|last| last.below().next());
        header.cells.extend(more);
        header
            .headings
            .extend(more.iter().map(|it| Heading::new(it)));
        header
    }

    /// R's write.table gives no heading to the row names, so that every row is one cell longer than
    /// the header. This puts an empty heading above them.
    pub fn with_row_names(mut self) -> Self {
        let is_text_file = self.sheet.delimiter.is_some();
        if is_text_file && self.has_unheaded_row_numbers() {
            self.headings.insert(0, Heading::new(""));
            self.cells.insert(0, "");
            self.above.iter_mut().for_each(|row| row.insert(0, ""));
        }
        self
    }

    /// Whether each row has one more cell than the header, and the first cells count 1, 2, 3.
    fn has_unheaded_row_numbers(&self) -> bool {
        let Some(first) = self.body else {
            return false;
        };
        first.onward().enumerate().all(|(place, row)| {
            let row_number = place as i64 + 1;
            row.width() == self.width() + 1 && whole_number(row.cell(0)) == Some(row_number)
        })
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.headings.len()
    }

    /// The text of a column's heading. Empty beyond the last.
    pub fn text(&self, column: usize) -> &str {
        let heading = self.headings.get(column);
        heading.map_or("", |heading| &heading.text)
    }

    /// What each row of the header has for a column, the lowest first.
    pub fn labels(&self, column: usize) -> Vec<&'a str> {
        let rows = [&self.cells].into_iter().chain(&self.above);
        rows.map(|row| row.get(column).copied().unwrap_or(""))
            .collect()
    }

    /// Enough of the rows below it to tell a column of figures from one of names.
    pub fn first_rows(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        self.body.into_iter().flat_map(Row::onward).take(FIRST_ROWS)
    }

    /// Whether figures follow, after any labels of sections or units. Numbers that may all be years
    /// are more headings, unless they fill this header's columns exactly.
    pub fn is_above_figures(&self) -> bool {
        let is_title = self.rows.iter().all(|&row| is_like_title(row));
        let is_sparse =
            |row: &Row| !row.has_number() && 4 * row.filled_cells().count() < self.width();
        let next = self
            .first_rows()
            .find(|row| is_title || !(row.has_one_cell() || is_sparse(row)));
        next.is_some_and(|row| {
            let has_place = |column: usize| row.is_filled(column) && !self.text(column).is_empty();
            has_figure(row) || (row.has_number() && (0..row.width()).all(has_place))
        })
    }

    /// Whether numbers follow, which tells a header from a title with commas in it.
    pub fn is_above_numbers(&self) -> bool {
        self.body.is_some_and(Row::has_number)
    }

    /// A column as a message names it: `"Cost" (C)`, or `column C`.
    pub fn describe(&self, column: usize) -> String {
        match self.text(column) {
            "" => format!("column {}", letter(column)),
            text => format!("{} ({})", quoted(text), letter(column)),
        }
    }

    /// As [`Header::describe`], for a list of columns.
    pub fn describe_all(&self, columns: &[usize]) -> String {
        listed(columns.iter().map(|&column| self.describe(column)))
    }

    /// Refuses a column that gives a strategy or a parameter the `name` of an earlier one.
    pub fn repeated_name(&self, name: &str, column: usize) -> Error {
        let name = quoted(name);
        let column = self.describe(column);
        Error::new(format!("the heading {name} stands twice: rename {column}"))
    }
}

/// Whether only its first cell holds something.
fn is_like_title(row: Row) -> bool {
    row.is_filled(0) && row.has_one_cell()
}

/// Whether a row has a number other than a year, which may be a heading.
pub fn has_figure(row: Row) -> bool {
    row.cells().any(|cell| is_number(cell) && !is_year(cell))
}

fn is_year(cell: &str) -> bool {
    matches!(&words(cell)[..], [only] if only.is_year())
}

/// Whether a row is like the next, and so cannot be its header. Years, and the 0, 1, 2 of columns
/// that have no names, are headings.
fn is_data(row: Row) -> bool {
    let numbers = Vec::from_iter(row.cells().filter(|cell| is_number(cell)));
    let counts_up = |(place, cell): (i64, &&str)| whole_number(cell) == Some(place);
    if numbers.iter().all(|it| is_year(it)) || (0..).zip(&numbers).all(counts_up) {
        return false;
    }
    let is_label = |(column, cell): (usize, &str)| {
        let mut below = row.below().take(ROWS_COMPARED);
        let is_age = |cell| Ages::of(cell).is_some();
        is_text(cell)
            && below.any(|it| it.cell(column) == cell || (is_age(cell) && is_age(it.cell(column))))
    };
    let is_alike = |next: Row| row.cells().map(is_number).eq(next.cells().map(is_number));
    !row.has_text()
        || (row.below().next().is_none_or(is_alike)
            && row.cells().enumerate().take(LABELS).any(is_label))
}

/// Whether a row has only units, or dashes in their place.
pub fn is_row_of_units(row: Row) -> bool {
    (0..row.width()).all(|column| is_unit(row.cell(column), column))
}

fn is_unit(cell: &str, column: usize) -> bool {
    let unit = Heading::of_unit(cell);
    // "$000" reads as a number too.
    let is_figure = is_number(cell) && !unit.mentions("000");
    let is_plain_unit =
        unit.has(Meaning::Currency) || unit.has(Meaning::Scale) || unit.mentions("years");
    // A first cell such as "Total" names its row.
    let is_label = column == 0 && !unit.words.is_empty() && !is_plain_unit;
    let is_known = !unit.has(Meaning::Unknown) || letters_and_digits(cell) == "years";
    let names_other = [Meaning::Cost, Meaning::Male, Meaning::Female]
        .iter()
        .any(|&it| unit.has(it));
    is_known && !is_figure && !is_label && !names_other
}
