//! The sheets of an xlsx workbook.

use std::io::Cursor;

use calamine::{Data, Reader, SheetType, SheetVisible, Style, Xlsx};

use super::archive::{Archive, unreadable};
use super::hidden;
use super::sheet::{MOST_COLUMNS, Sheet};
use crate::error::Result;
use crate::import::text::number::Reading;
use crate::limits;

const MOST_SHEETS: usize = 50;

/// Every sheet, hidden or not. One that holds only a chart has no rows.
pub fn read(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let mut archive = Archive::open(bytes)?;
    archive.check_size()?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let entries = workbook.sheets_metadata().to_vec();
    limits::check("the number of sheets", entries.len(), 1, MOST_SHEETS)?;
    let mut sheets = Vec::new();
    let mut size = Size::default();
    for entry in entries {
        let mut sheet = Sheet::default();
        sheet.name = entry.name;
        sheet.is_hidden = entry.visible != SheetVisible::Visible;
        if entry.typ == SheetType::WorkSheet {
            read_cells(&mut workbook, &mut sheet, &mut size)?;
            hidden::mark(&mut archive, &mut sheet)?;
        }
        sheets.push(sheet);
    }
    Ok(sheets)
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
