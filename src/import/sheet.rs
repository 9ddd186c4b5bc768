//! Rows and cells from CSV, pasted text or a workbook, with what it takes to read their numbers.

use std::cell::OnceCell;

use super::number::{Decimal, Reading};
use super::text::{decode, narrow};
use crate::error::{Error, Result, excerpt};
use crate::limits;
use crate::numeric::statistics::extent;

/// How far down a header or a delimiter is looked for.
const HEAD: usize = 50;

#[derive(Default)]
pub struct Sheet {
    /// Empty unless it is one of a workbook's.
    pub name: String,
    /// All cells end to end, which keeps a million rows small.
    text: String,
    cell_ends: Vec<u32>,
    /// The line number and first cell of each row that is not blank.
    rows: Vec<(u32, u32)>,
    pub notes: Vec<String>,
    semicolons: bool,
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

#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    index: usize,
}

/// Every sheet of a file. Text has one.
pub fn read(bytes: &[u8], decimal: Option<Decimal>) -> Result<Vec<Sheet>> {
    limits::check_file(bytes.len())?;
    let mut sheets = if bytes.starts_with(b"PK\x03\x04") {
        super::workbook::read(bytes)?
    } else {
        vec![delimited(bytes)?]
    };
    sheets.retain(|sheet| !sheet.rows.is_empty());
    sheets.iter_mut().for_each(|sheet| sheet.decimal = decimal);
    if sheets.is_empty() { Err(Error::new("there are no rows")) } else { Ok(sheets) }
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
}

/// The one that gives most rows the same number of cells. A comma loses a tie, since it also stands in numbers.
fn delimiter(text: &str) -> u8 {
    let regularity = |&delimiter: &u8| {
        let widths: Vec<usize> =
            reader(text, delimiter).records().take(HEAD).flatten().map(|row| row.len()).collect();
        widths
            .iter()
            .filter(|&&width| width > 1)
            .map(|width| widths.iter().filter(|other| *other == width).count())
            .max()
    };
    [b'|', b',', b';', b'\t'].into_iter().max_by_key(regularity).unwrap_or(b',')
}

fn delimited(bytes: &[u8]) -> Result<Sheet> {
    let (text, note) = decode(bytes)?;
    let stated = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii);
    let delimiter = stated.unwrap_or_else(|| delimiter(&text));
    let mut sheet = Sheet { notes: Vec::from_iter(note), semicolons: delimiter == b';', ..Sheet::default() };
    let (mut reader, mut record) = (reader(&text, delimiter), csv::StringRecord::new());
    while reader.read_record(&mut record).map_err(Error::new)? {
        // The reader's position is that of any empty lines before the row.
        let (line, byte) = record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        let line = line + text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        if stated.is_none() || line > 1 {
            sheet.push_row(line, record.iter())?;
        }
    }
    Ok(sheet)
}

impl Sheet {
    pub fn push_row<'a>(&mut self, line: usize, cells: impl Iterator<Item = &'a str>) -> Result<()> {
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

    /// The first row that has a column by one of each set of names. Titles and notes above it are passed over.
    pub fn header(&self, required: &[&[&str]]) -> Option<Row<'_>> {
        self.rows().take(HEAD).find(|row| required.iter().all(|names| row.column(names).is_some()))
    }

    fn habits(&self) -> &Habits {
        self.habits.get_or_init(|| {
            let mut habits = Habits::default();
            for (column, cell) in self.rows().flat_map(|row| row.cells().enumerate()) {
                let reading = Reading::of(cell);
                habits.points |= reading.convention() == Some(Decimal::Point);
                habits.commas |= reading.convention() == Some(Decimal::Comma);
                if let (None, Some(number)) = (reading.doubt(), reading.value(Decimal::Point)) {
                    habits.sizes.resize(habits.sizes.len().max(column + 1), (0, extent([])));
                    let (count, [least, most]) = habits.sizes[column];
                    habits.sizes[column] = (count + 1, [least.min(number.abs()), most.max(number.abs())]);
                }
            }
            habits
        })
    }

    /// Everything that was inferred in reading this sheet's numbers and text.
    pub fn assumptions(&self) -> Vec<String> {
        let settled = self.habits.get().map(|habits| match habits.commas {
            true => "Numbers such as 1,080 were read to match the others in their column.",
            false => "Numbers were read with a decimal point, so 1,080 is a thousand and eighty.",
        });
        let in_doubt = |cell: &str| cell.contains(',') && Reading::of(cell).doubt().is_some();
        let settled =
            settled.filter(|_| self.habits().commas || self.rows().flat_map(Row::cells).any(in_doubt));
        self.notes.iter().cloned().chain(settled.map(String::from)).collect()
    }
}

/// A heading in one spelling: "Cost (¥)" is `cost`, and "Life years" is `life_years`.
pub fn heading(text: &str) -> String {
    let text = narrow(text).to_lowercase();
    let name = text.split(['(', '[']).next().unwrap_or_default();
    name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
}

impl<'a> Row<'a> {
    pub fn line(self) -> usize {
        self.sheet.rows[self.index].0 as usize
    }

    pub fn width(self) -> usize {
        let next =
            self.sheet.rows.get(self.index + 1).map_or(self.sheet.cell_ends.len(), |row| row.1 as usize);
        next - self.sheet.rows[self.index].1 as usize
    }

    /// Empty beyond the end of the row.
    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.width() {
            return "";
        }
        let (ends, cell) = (&self.sheet.cell_ends, self.sheet.rows[self.index].1 as usize + column);
        &self.sheet.text[cell.checked_sub(1).map_or(0, |before| ends[before] as usize)..ends[cell] as usize]
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    /// The column headed by the first of `names` that is there.
    pub fn column(self, names: &[&str]) -> Option<usize> {
        let headings: Vec<String> = self.cells().map(heading).collect();
        names.iter().find_map(|name| headings.iter().position(|heading| heading == name))
    }

    /// Refuses a header that names a column twice, since either might be meant.
    pub fn check_headings(self) -> Result<()> {
        let mut seen = std::collections::HashSet::new();
        match self.cells().enumerate().find(|(_, cell)| !cell.is_empty() && !seen.insert(*cell)) {
            Some((column, cell)) => {
                Err(Error::new(format!("the heading \"{}\" stands twice", excerpt(cell)))
                    .at(self.place(column)))
            }
            None => Ok(()),
        }
    }

    pub fn below(self) -> impl Iterator<Item = Row<'a>> + Clone {
        self.sheet.rows().skip(self.index + 1)
    }

    /// Refuses a cell beyond the header's last, which is how an unquoted "1,080" shows.
    pub fn check_width(self, width: usize) -> Result<()> {
        match (width..self.width()).find(|&column| !self.cell(column).is_empty()) {
            Some(column) => {
                Err(Error::new("this cell has no heading: put quotes round any value that holds a comma")
                    .at(self.place(column)))
            }
            None => Ok(()),
        }
    }

    /// "row 7, column C", as a spreadsheet would have it.
    pub fn place(self, column: usize) -> String {
        let letters = u16::try_from(column)
            .map_or_else(|_| (column + 1).to_string(), rust_xlsxwriter::utility::column_number_to_name);
        let sheet = if self.sheet.name.is_empty() {
            String::new()
        } else {
            format!("sheet \"{}\", ", self.sheet.name)
        };
        format!("{sheet}row {}, column {letters}", self.line())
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
        let Some(meanings @ [point, comma]) = reading.doubt().filter(|_| sheet.decimal.is_none()) else {
            let number = reading.value(sheet.decimal.unwrap_or(Decimal::Point));
            return number.ok_or_else(|| Error::value(what, text, "a finite number").at(self.place(column)));
        };
        let habits = sheet.habits();
        // Semicolons are a sign of decimal commas, unless a decimal point shows otherwise.
        let suspect = habits.commas || (sheet.semicolons && !habits.points);
        if !suspect {
            return Ok(point);
        }
        let (count, [least, most]) = habits.sizes.get(column).copied().unwrap_or_default();
        let fits = |number: f64| (least / 5.0..=most * 5.0).contains(&number.abs());
        if alike && count >= 3 && habits.commas && meanings.map(fits) == [false, true] {
            return Ok(comma);
        }
        let doubt = format!(
            "{what} \"{text}\" is ambiguous: it is {point} with a decimal point, but {comma} with a decimal comma, which this \
             file seems to use. Write it without a thousands separator, or say which decimal mark the file has"
        );
        Err(Error::new(doubt).at(self.place(column)))
    }
}
