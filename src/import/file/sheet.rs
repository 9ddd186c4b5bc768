//! Rows and cells of text, from CSV, pasted cells or a workbook.
//!
//! Columns are counted from 0. A row's line is its number as the user sees it, counted from 1.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::notation::Notation;
use crate::error::{Error, Result, in_figures};
use crate::import::text::{Decimal, is_number, is_text};
use crate::limits;

/// How far down a header or a delimiter is looked for.
pub const HEAD_ROWS: usize = 50;
/// As many as a spreadsheet has.
pub const MOST_COLUMNS: usize = 16_384;

const NO_BREAK_SPACES: [char; 2] = ['\u{a0}', '\u{202f}'];

/// One sheet of a workbook, or the whole of a text file.
#[derive(Default)]
pub struct Sheet {
    /// Empty unless it is one of a workbook's.
    pub name: String,
    /// What parts the cells of a text file. `None` in a workbook.
    pub delimiter: Option<u8>,
    /// The name of a text file's encoding, if that had to be inferred.
    pub inferred_encoding: Option<&'static str>,
    /// The decimal mark, if the user stated it.
    pub decimal: Option<Decimal>,
    /// Whether the workbook hides the whole sheet.
    pub is_hidden: bool,
    /// Whether its cells' formats and hidden rows are not known, as in ods and xls.
    pub lacks_formats: bool,
    /// The lines of the rows that the workbook hides.
    pub hidden_lines: BTreeSet<usize>,
    /// The columns that the workbook hides.
    pub hidden_columns: BTreeSet<usize>,
    /// Worked out at the first ambiguous number that is read.
    pub(super) notation: OnceCell<Notation>,
    /// A reader's own copy of it, with other rows.
    copy: OnceCell<Box<Sheet>>,
    /// A sheet for each of its tables, if a reader has found several.
    parts: OnceCell<Vec<Sheet>>,
    /// Whether it is one of those.
    pub is_part: bool,
    /// All cells end to end, which keeps a million rows small.
    text: String,
    /// Where each cell ends in `text`, in bytes.
    cell_ends: Vec<u32>,
    /// One for each row that is not blank.
    row_starts: Vec<RowStart>,
}

struct RowStart {
    line: u32,
    /// Its place in `cell_ends`.
    first_cell: u32,
}

/// A row that is not blank.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    /// Its place in `row_starts`.
    index: usize,
}

impl Sheet {
    /// Adds a row below the others, unless it is blank.
    pub(super) fn push_row<'a>(
        &mut self,
        line: usize,
        cells: impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let first_cell = self.cell_ends.len();
        let bytes_before = self.text.len();
        for cell in cells {
            self.push_cell(cell)?;
        }
        let width = self.cell_ends.len() - first_cell;
        limits::check("the number of columns", width, 0, MOST_COLUMNS)?;
        let is_blank = self.text.len() == bytes_before;
        if is_blank {
            self.cell_ends.truncate(first_cell);
        } else {
            self.row_starts.push(RowStart {
                line: line as u32,
                first_cell: first_cell as u32,
            });
        }
        Ok(())
    }

    fn push_cell(&mut self, cell: &str) -> Result<()> {
        let cell = without_formula_guard(cell.trim());
        if cell.is_ascii() {
            self.text.push_str(cell);
        } else {
            // A no-break space looks like any other, so it must not make a second name.
            self.text.push_str(&cell.replace(NO_BREAK_SPACES, " "));
        }
        self.cell_ends.push(self.text.len() as u32);
        if self.cell_ends.len() > limits::CELLS || self.text.len() > limits::FILE_BYTES {
            return Err(Error::new(format!(
                "there are more than {} cells or {} bytes of text",
                in_figures(limits::CELLS as f64),
                in_figures(limits::FILE_BYTES as f64)
            )));
        }
        Ok(())
    }

    /// The same sheet with these rows, each after its line. Only the first such copy is kept.
    pub fn rewritten(&self, rows: Vec<(usize, Vec<String>)>) -> Result<&Self> {
        if let Some(copy) = self.copy.get() {
            return Ok(copy);
        }
        let mut copy = self.without_rows();
        for (line, cells) in rows {
            copy.push_row(line, cells.iter().map(String::as_str))?;
        }
        Ok(self.copy.get_or_init(|| Box::new(copy)))
    }

    /// A sheet for each list of its rows, named "Table 1" and so on. Only the first such set is kept.
    pub fn parted(&self, tables: &[Vec<Row>]) -> Result<&[Self]> {
        if let Some(parts) = self.parts.get() {
            return Ok(parts);
        }
        let mut parts = Vec::new();
        for (place, rows) in tables.iter().enumerate() {
            let mut part = self.without_rows();
            part.name = format!("{} Table {}", self.name, place + 1).trim().into();
            part.is_part = true;
            for row in rows {
                part.push_row(row.line(), row.cells())?;
            }
            parts.push(part);
        }
        Ok(self.parts.get_or_init(|| parts))
    }

    /// The sheet itself, and then any parts that it has been given.
    pub fn with_parts(&self) -> impl Iterator<Item = &Self> + Clone {
        std::iter::once(self).chain(self.parts.get().into_iter().flatten())
    }

    fn without_rows(&self) -> Self {
        Self {
            name: self.name.clone(),
            hidden_lines: self.hidden_lines.clone(),
            hidden_columns: self.hidden_columns.clone(),
            notation: OnceCell::new(),
            copy: OnceCell::new(),
            parts: OnceCell::new(),
            text: String::new(),
            cell_ends: Vec::new(),
            row_starts: Vec::new(),
            ..*self
        }
    }

    /// Whether `other` is this very sheet, or was made from it.
    pub fn is(&self, other: &Self) -> bool {
        let mut made = self
            .with_parts()
            .skip(1)
            .chain(self.copy.get().map(Box::as_ref));
        std::ptr::eq(self, other) || made.any(|it| it.is(other))
    }

    /// Whether no cell holds anything.
    pub fn is_empty(&self) -> bool {
        self.row_starts.is_empty()
    }

    /// The rows that are not blank, from the top.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.row_starts.len()).map(|index| Row { sheet: self, index })
    }

    /// The rows among which a header is looked for.
    pub fn head(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        self.rows().take(HEAD_ROWS)
    }
}

/// Undoes the apostrophe that keeps a spreadsheet from taking text for a formula.
fn without_formula_guard(cell: &str) -> &str {
    match cell.strip_prefix('\'') {
        Some(rest) if rest.starts_with(['=', '+', '-', '@', '\'']) => rest,
        _ => cell,
    }
}

/// "C" for the third column, as a spreadsheet has it.
pub fn letter(column: usize) -> String {
    match u16::try_from(column) {
        Ok(column) if column < u16::MAX => rust_xlsxwriter::utility::column_number_to_name(column),
        _ => (column + 1).to_string(),
    }
}

impl<'a> Row<'a> {
    /// The sheet that it is in.
    pub fn sheet(self) -> &'a Sheet {
        self.sheet
    }

    /// Its number as the user sees it, with blank rows counted.
    pub fn line(self) -> usize {
        self.sheet.row_starts[self.index].line as usize
    }

    fn first_cell(self) -> usize {
        self.sheet.row_starts[self.index].first_cell as usize
    }

    /// How many cells it has, filled or not.
    pub fn width(self) -> usize {
        let end = match self.sheet.row_starts.get(self.index + 1) {
            Some(next_row) => next_row.first_cell as usize,
            None => self.sheet.cell_ends.len(),
        };
        end - self.first_cell()
    }

    /// The trimmed text in a column. Empty beyond the end of the row.
    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.width() {
            return "";
        }
        let ends = &self.sheet.cell_ends;
        let cell = self.first_cell() + column;
        let start = if cell == 0 { 0 } else { ends[cell - 1] };
        &self.sheet.text[start as usize..ends[cell] as usize]
    }

    /// As [`Row::cell`], for one that must be filled. A refusal calls it `what`.
    pub fn text(self, column: usize, what: &str) -> Result<&'a str> {
        let cell = self.cell(column);
        if cell.is_empty() {
            return Err(Error::new(format!("{what} is missing")).at(self.place(column)));
        }
        Ok(cell)
    }

    /// Its cells from the left, filled or not.
    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    /// The cells that hold something.
    pub fn filled_cells(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// Whether its cell in a column holds something.
    pub fn is_filled(self, column: usize) -> bool {
        !self.cell(column).is_empty()
    }

    /// A column that a table may lack, if the table has it and it is filled in this row.
    pub fn if_filled(self, column: Option<usize>) -> Option<usize> {
        column.filter(|&column| self.is_filled(column))
    }

    /// Whether just one cell holds something, as in a title or the heading of a section.
    pub fn has_one_cell(self) -> bool {
        self.filled_cells().nth(1).is_none()
    }

    /// Whether any cell holds a number.
    pub fn has_number(self) -> bool {
        self.filled_cells().any(is_number)
    }

    /// Whether any cell holds something other than a number.
    pub fn has_text(self) -> bool {
        self.cells().any(is_text)
    }

    /// Whether the workbook hides it.
    pub fn is_hidden(self) -> bool {
        self.sheet.hidden_lines.contains(&self.line())
    }

    /// The nearest row above that is not blank.
    pub fn previous(self) -> Option<Self> {
        Some(Self {
            sheet: self.sheet,
            index: self.index.checked_sub(1)?,
        })
    }

    /// Whether a blank row parts it from a row above.
    pub fn follows_blank_row(self) -> bool {
        self.previous()
            .is_some_and(|previous| previous.line() + 1 < self.line())
    }

    /// This row and those below it.
    pub fn onward(self) -> impl Iterator<Item = Row<'a>> + Clone {
        self.sheet.rows().skip(self.index)
    }

    /// The rows below it, the nearest first.
    pub fn below(self) -> impl Iterator<Item = Row<'a>> + Clone {
        self.sheet.rows().skip(self.index + 1)
    }

    /// "row 7", for a fault that is in no one cell.
    pub fn name(self) -> String {
        format!("row {}", self.line())
    }

    /// "row 7, column C", as a spreadsheet would have it, after the sheet's name if it has one.
    pub fn place(self, column: usize) -> String {
        let cell = format!("{}, column {}", self.name(), letter(column));
        if self.sheet.name.is_empty() {
            cell
        } else {
            format!("sheet \"{}\", {cell}", self.sheet.name)
        }
    }
}
