//! The sheets of a workbook: xlsx, ods, or the older xls.

use std::fmt::Display;
use std::io::Cursor;
use std::iter::repeat_n;

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Style, Xls, XlsOptions, Xlsx};

use super::archive::{Archive, is_archive, unreadable};
use super::hidden;
use super::sheet::{MOST_COLUMNS, Sheet};
use crate::error::Result;
use crate::import::text::Reading;
use crate::limits;

const MOST_SHEETS: usize = 50;

/// How every xls file begins.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
/// An ods or xls file is opened whole, with every empty cell between those that are filled.
const MOST_CELLS_AT_ONCE: usize = 5_000_000;

/// Every sheet, hidden or not. One that holds only a chart has no rows. None for any other file.
pub fn read(bytes: &[u8]) -> Result<Option<Vec<Sheet>>> {
    let file = Cursor::new(bytes);
    if bytes.starts_with(COMPOUND_FILE) {
        let mut options = XlsOptions::default();
        options.max_cells = MOST_CELLS_AT_ONCE;
        let workbook = Xls::new_with_options(file, options).map_err(unreadable)?;
        return sheets(workbook, read_range).map(Some);
    }
    if !is_archive(bytes) {
        return Ok(None);
    }
    let mut archive = Archive::open(bytes)?;
    archive.check_size()?;
    if let Some(cells) = cells_of_ods(&mut archive)? {
        limits::check("the number of cells", cells, 0, MOST_CELLS_AT_ONCE)?;
        return sheets(Ods::new(file).map_err(unreadable)?, read_range).map(Some);
    }
    let read = sheets(
        Xlsx::new(file).map_err(unreadable)?,
        |workbook, sheet, size| {
            read_cells(workbook, sheet, size)?;
            hidden::mark(&mut archive, sheet)
        },
    );
    read.map(Some)
}

fn sheets<'a, Workbook: Reader<Cursor<&'a [u8]>>>(
    mut workbook: Workbook,
    mut fill: impl FnMut(&mut Workbook, &mut Sheet, &mut Size) -> Result<()>,
) -> Result<Vec<Sheet>> {
    let entries = workbook.sheets_metadata().to_vec();
    limits::check("the number of sheets", entries.len(), 1, MOST_SHEETS)?;
    let mut sheets = Vec::new();
    let mut size = Size::default();
    for entry in entries {
        let mut sheet = Sheet::default();
        sheet.name = entry.name;
        sheet.is_hidden = entry.visible != SheetVisible::Visible;
        if entry.typ == SheetType::WorkSheet {
            fill(&mut workbook, &mut sheet, &mut size)?;
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// How many calamine would make room for, since a few bytes can repeat a cell a billion times. None
/// unless it is an ods file.
fn cells_of_ods(archive: &mut Archive) -> Result<Option<usize>> {
    let [mut rows, mut columns, mut height, mut width] = [0_usize; 4];
    let mut is_ods = false;
    archive.each_element("content.xml", |element| {
        let repeats = |name| element.number(name).unwrap_or(1);
        is_ods |= element.is("spreadsheet");
        if element.is("table") {
            rows = height;
        } else if element.is("table-row") {
            rows = rows.saturating_add(repeats("number-rows-repeated"));
            columns = 0;
        } else if element.is("table-cell") || element.is("covered-table-cell") {
            columns = columns.saturating_add(repeats("number-columns-repeated"));
            if element.attribute("value-type").is_some() {
                (height, width) = (rows, width.max(columns));
            }
        }
    })?;
    Ok(is_ods.then_some(height.saturating_mul(width)))
}

/// For ods and xls, of which calamine gives neither the formats nor the hidden rows.
fn read_range<'a, Workbook>(
    workbook: &mut Workbook,
    sheet: &mut Sheet,
    size: &mut Size,
) -> Result<()>
where
    Workbook: Reader<Cursor<&'a [u8]>, Error: Display>,
{
    let range = workbook.worksheet_range(&sheet.name).map_err(unreadable)?;
    let (top, left) = range.start().unwrap_or_default();
    for (line, row) in (top as usize + 1..).zip(range.rows()) {
        let texts = row
            .iter()
            .map(|cell| as_text(cell.clone(), None).unwrap_or_default());
        let cells = Vec::from_iter(repeat_n(String::new(), left as usize).chain(texts));
        size.cells += cells.len();
        size.bytes += cells.iter().map(String::len).sum::<usize>();
        size.check()?;
        let width = cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1);
        sheet.push_row(line, cells[..width].iter().map(String::as_str))?;
    }
    sheet.lacks_formats = true;
    Ok(())
}

/// How much has been read, over all sheets.
#[derive(Default)]
struct Size {
    cells: usize,
    bytes: usize,
}

impl Size {
    fn check(&self) -> Result<()> {
        limits::check("the number of cells", self.cells, 0, limits::CELLS)?;
        let what = "the size of the workbook's text in bytes";
        limits::check(what, self.bytes, 0, limits::WORKBOOK_BYTES)
    }
}

/// Cell by cell, because one cell in a far corner would make the whole range enormous.
fn read_cells(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &mut Sheet,
    size: &mut Size,
) -> Result<()> {
    let mut cells = workbook
        .worksheet_cells_reader(&sheet.name)
        .map_err(unreadable)?;
    let mut row: Vec<String> = Vec::new();
    let mut line = 0;
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
        let value = Data::from(cell.get_value().clone());
        let Some(text) = as_text(value, cells.styles().get(style)) else {
            continue;
        };
        let (row_index, column) = cell.get_position();
        let cell_line = (row_index as usize).saturating_add(1);
        if cell_line != line {
            sheet.push_row(line, row.iter().map(String::as_str))?;
            line = cell_line;
            row.clear();
        }
        let column = column as usize;
        limits::check("a cell's column", column, 0, MOST_COLUMNS - 1)?;
        let width = row.len().max(column + 1);
        size.cells += width - row.len();
        size.bytes += text.len();
        size.check()?;
        row.resize(width, String::new());
        row[column] = text;
    }
    sheet.push_row(line, row.iter().map(String::as_str))
}

/// A cell as a CSV file would have it. `None` for an empty one.
fn as_text(value: Data, style: Option<&Style>) -> Option<String> {
    match value {
        Data::Empty => None,
        Data::Float(number) if style.is_some_and(shows_percent) => Some(percentage_text(number)),
        Data::Float(number) => Some(number_text(number)),
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Some(format!("{year}-{month:02}-{day:02}"))
        }
        other => Some(other.to_string()),
    }
}

fn shows_percent(style: &Style) -> bool {
    let Some(format) = &style.number_format else {
        return false;
    };
    // A sign in quotes or after a backslash is mere decoration: the number is not multiplied.
    let outside_quotes: String = format.format_code.split('"').step_by(2).collect();
    outside_quotes.replace("\\%", "").contains('%')
}

/// A stored number is never ambiguous, so it is written in a form that cannot be.
fn number_text(number: f64) -> String {
    let plain = number.to_string();
    if means_only(&plain, number) {
        plain
    } else {
        format!("{number:e}")
    }
}

/// A percentage keeps its sign, so that a heading with "(%)" does not divide it by 100 once more.
fn percentage_text(share: f64) -> String {
    let plain = format!("{}%", 100.0 * share);
    if means_only(&plain, share) {
        return plain;
    }
    // Multiplying by 100 may change the last digit, which raising the exponent does not.
    let scientific = format!("{share:e}");
    let Some((digits, exponent)) = scientific.split_once('e') else {
        return scientific;
    };
    let exponent = exponent.parse::<i32>().unwrap_or(0) + 2;
    format!("{digits}e{exponent}%")
}

/// Whether `text` is read as exactly `number`, and can be read as nothing else.
fn means_only(text: &str, number: f64) -> bool {
    let reading = Reading::of(text);
    reading.point == Some(number) && !reading.is_ambiguous()
}
