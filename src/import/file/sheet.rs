//! Rows and cells from CSV, pasted text or a workbook, with what it takes to read their numbers.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use crate::error::{Error, Result};
use crate::import::text::number::{Ambiguity, Decimal, Reading, is_number};
use crate::limits;
use crate::numeric::statistics::extent;

/// How far down a header or a delimiter is looked for.
pub const HEAD_ROWS: usize = 50;
/// As many as a spreadsheet has.
pub const MOST_COLUMNS: usize = 16_384;

/// One sheet of a workbook, or the whole of a text file.
#[derive(Default)]
pub struct Sheet {
    /// Empty unless it is one of a workbook's.
    pub name: String,
    /// All cells end to end, which keeps a million rows small.
    text: String,
    cell_ends: Vec<u32>,
    /// The line number and first cell of each row that is not blank.
    rows: Vec<(u32, u32)>,
    pub inferred_encoding: Option<&'static str>,
    /// What parts the cells of a text file.
    pub delimiter: Option<u8>,
    /// Whether the workbook hides the whole sheet.
    pub is_hidden: bool,
    /// Rows, by their line numbers, and columns that the workbook hides.
    pub hidden_lines: BTreeSet<usize>,
    pub hidden_columns: BTreeSet<usize>,
    /// As the user stated it.
    pub decimal: Option<Decimal>,
    /// Worked out at the first number that is in doubt.
    habits: OnceCell<Habits>,
}

/// What a sheet's unmistakable numbers say about the rest.
#[derive(Default)]
struct Habits {
    points: bool,
    commas: bool,
    /// By column: how many, and their least and greatest size.
    sizes: Vec<(usize, [f64; 2])>,
}

/// A row that is not blank.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    index: usize,
}

impl Sheet {
    pub fn push_row<'a>(
        &mut self,
        line: usize,
        cells: impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let (first, length) = (self.cell_ends.len(), self.text.len());
        for cell in cells.map(str::trim) {
            // A no-break space looks like any other, so it must not make a second name.
            let spaced = (!cell.is_ascii()).then(|| cell.replace(['\u{a0}', '\u{202f}'], " "));
            let cell = spaced.as_deref().unwrap_or(cell);
            // Undoes the apostrophe that keeps a spreadsheet from taking text for a formula.
            self.text.push_str(
                cell.strip_prefix('\'')
                    .filter(|rest| rest.starts_with(['=', '+', '-', '@', '\'']))
                    .unwrap_or(cell),
            );
            self.cell_ends.push(self.text.len() as u32);
            if self.cell_ends.len() > limits::CELLS || self.text.len() > limits::FILE_BYTES {
                return Err(Error::new(format!(
                    "there are more than {} cells or {} bytes of text",
                    limits::CELLS,
                    limits::FILE_BYTES
                )));
            }
        }
        limits::check(
            "the number of columns",
            self.cell_ends.len() - first,
            0,
            MOST_COLUMNS,
        )?;
        if self.text.len() == length {
            self.cell_ends.truncate(first);
        } else {
            self.rows.push((line as u32, first as u32));
        }
        Ok(())
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.rows.len()).map(|index| Row { sheet: self, index })
    }

    /// The rows among which a header is looked for.
    pub fn head(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        self.rows().take(HEAD_ROWS)
    }

    fn habits(&self) -> &Habits {
        self.habits.get_or_init(|| {
            let mut habits = Habits::default();
            for (column, cell) in self.rows().flat_map(|row| row.cells().enumerate()) {
                let reading = Reading::of(cell);
                habits.points |= reading.decimal_mark() == Some(Decimal::Point);
                habits.commas |= reading.decimal_mark() == Some(Decimal::Comma);
                if let (None, Some(number)) = (reading.ambiguity(), reading.value(Decimal::Point)) {
                    habits
                        .sizes
                        .resize(habits.sizes.len().max(column + 1), (0, extent([])));
                    let (count, [least, most]) = habits.sizes[column];
                    habits.sizes[column] =
                        (count + 1, [least.min(number.abs()), most.max(number.abs())]);
                }
            }
            habits
        })
    }

    /// Everything that was inferred in reading this sheet's numbers and text.
    pub fn assumptions(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if let Some(name) = self.inferred_encoding {
            notes.push(format!(
                "The text was read as {name}. If names look wrong, state the encoding (--encoding)."
            ));
        }
        let Some(habits) = self.habits.get() else {
            return notes;
        };
        let is_in_doubt = |mark: char| {
            self.rows()
                .flat_map(Row::cells)
                .any(|cell| cell.contains(mark) && Reading::of(cell).ambiguity().is_some())
        };
        if habits.commas {
            notes.push(
                "Numbers such as 1,080 were read to match the others in their column.".into(),
            );
        } else if is_in_doubt(',') {
            notes.push(
                "Numbers were read with a decimal point, so 1,080 is a thousand and eighty.".into(),
            );
        } else if !habits.points && is_in_doubt('.') {
            notes.push(
                "Numbers were read with a decimal point, so 1.080 is just over one (--decimal)."
                    .into(),
            );
        }
        notes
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
    pub fn line(self) -> usize {
        self.sheet.rows[self.index].0 as usize
    }

    pub fn width(self) -> usize {
        let next = self
            .sheet
            .rows
            .get(self.index + 1)
            .map_or(self.sheet.cell_ends.len(), |row| row.1 as usize);
        next - self.sheet.rows[self.index].1 as usize
    }

    /// Empty beyond the end of the row.
    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.width() {
            return "";
        }
        let (ends, cell) = (
            &self.sheet.cell_ends,
            self.sheet.rows[self.index].1 as usize + column,
        );
        &self.sheet.text[cell
            .checked_sub(1)
            .map_or(0, |before| ends[before] as usize)
            ..ends[cell] as usize]
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    /// The cells that hold something.
    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    pub fn has_number(self) -> bool {
        self.filled().any(is_number)
    }

    pub fn sheet(self) -> &'a Sheet {
        self.sheet
    }

    /// The nearest row above that is not blank.
    pub fn previous(self) -> Option<Self> {
        Some(Self {
            sheet: self.sheet,
            index: self.index.checked_sub(1)?,
        })
    }

    pub fn follows_blank_row(self) -> bool {
        self.previous()
            .is_some_and(|previous| previous.line() + 1 < self.line())
    }

    /// This row and those below it.
    pub fn onward(self) -> impl Iterator<Item = Row<'a>> + Clone {
        self.sheet.rows().skip(self.index)
    }

    pub fn below(self) -> impl Iterator<Item = Row<'a>> + Clone {
        self.sheet.rows().skip(self.index + 1)
    }

    /// "row 7, column C", as a spreadsheet would have it.
    pub fn place(self, column: usize) -> String {
        let sheet = if self.sheet.name.is_empty() {
            String::new()
        } else {
            format!("sheet \"{}\", ", self.sheet.name)
        };
        format!("{sheet}row {}, column {}", self.line(), letter(column))
    }

    pub fn text(self, column: usize, what: &str) -> Result<&'a str> {
        Some(self.cell(column))
            .filter(|cell| !cell.is_empty())
            .ok_or_else(|| Error::new(format!("{what} is missing")).at(self.place(column)))
    }

    /// A number in a column of unlike things, such as the values of parameters.
    pub fn number(self, column: usize, what: &str) -> Result<f64> {
        self.read(column, what, false)
    }

    /// A number in a column of like things, whose sizes can settle how it is meant.
    pub fn number_like_others(self, column: usize, what: &str) -> Result<f64> {
        self.read(column, what, true)
    }

    fn read(self, column: usize, what: &str, alike: bool) -> Result<f64> {
        let (sheet, text) = (self.sheet, self.text(column, what)?);
        let reading = Reading::of(text);
        let Some(Ambiguity { point, comma }) =
            reading.ambiguity().filter(|_| sheet.decimal.is_none())
        else {
            let number = reading.value(sheet.decimal.unwrap_or(Decimal::Point));
            return number.ok_or_else(|| {
                Error::not_allowed(what, text, "a finite number").at(self.place(column))
            });
        };
        let habits = sheet.habits();
        // Semicolons are a sign of decimal commas, unless a decimal point shows otherwise.
        let suspect = habits.commas || (sheet.delimiter == Some(b';') && !habits.points);
        if !suspect {
            return Ok(point);
        }
        let (count, [least, most]) = habits.sizes.get(column).copied().unwrap_or_default();
        let fits = |number: f64| (least / 5.0..=most * 5.0).contains(&number.abs());
        if alike && count >= 3 && habits.commas && [point, comma].map(fits) == [false, true] {
            return Ok(comma);
        }
        let doubt = format!(
            "{what} \"{text}\" is ambiguous: it is {point} with a decimal point, but {comma} with a decimal comma, which this \
             file seems to use. Write it without a thousands separator, or say which decimal mark the file has (--decimal)"
        );
        Err(Error::new(doubt).at(self.place(column)))
    }
}
