//! The sheets of an xlsx workbook.

use std::io::{Cursor, Read};

use calamine::{Data, Reader, SheetType, SheetVisible, Style, Xlsx};

use super::hidden;
use super::sheet::{MOST_COLUMNS, Sheet};
use crate::error::{Error, Result};
use crate::import::text::number::Reading;
use crate::limits;

const MOST_SHEETS: usize = 50;

/// Says why a workbook cannot be opened.
pub fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("this is not a readable xlsx workbook ({cause})"))
}

/// Unpacks everything once, to nowhere, since the sizes that an archive states may be false.
fn check_size(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let too_large = || {
        Error::new(format!(
            "this workbook unpacks to more than {} bytes",
            limits::WORKBOOK_BYTES
        ))
    };
    let mut room = limits::WORKBOOK_BYTES as u64;
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(unreadable)?;
        if member.size() > room {
            return Err(too_large());
        }
        let size =
            std::io::copy(&mut member.take(room + 1), &mut std::io::sink()).map_err(unreadable)?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

/// Every sheet, hidden or not. One that holds only a chart has no rows.
pub fn read(bytes: &[u8]) -> Result<Vec<Sheet>> {
    check_size(bytes)?;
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
            hidden::mark(bytes, &mut sheet)?;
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
        let cell_line = (cell.get_position().0 as usize).saturating_add(1);
        let column = cell.get_position().1 as usize;
        let text = match Data::from(cell.get_value().clone()) {
            Data::Empty => continue,
            Data::Float(number) => {
                written(number, cells.styles().get(style).is_some_and(shows_percent))
            }
            Data::DateTime(_) => "a date".to_string(),
            other => other.to_string(),
        };
        if cell_line != line {
            sheet.push_row(line, row.iter().map(String::as_str))?;
            line = cell_line;
            row.clear();
        }
        limits::check("a cell's column", column, 0, MOST_COLUMNS - 1)?;
        size.cells += (column + 1).saturating_sub(row.len());
        size.bytes += text.len();
        limits::check("the number of cells", size.cells, 0, limits::CELLS)?;
        limits::check(
            "the size of the workbook's text in bytes",
            size.bytes,
            0,
            limits::WORKBOOK_BYTES,
        )?;
        row.resize(row.len().max(column + 1), String::new());
        row[column] = text;
    }
    sheet.push_row(line, row.iter().map(String::as_str))
}

fn shows_percent(style: &Style) -> bool {
    let Some(format) = &style.number_format else {
        return false;
    };
    // A sign in quotes or after a backslash is mere decoration: the number is not multiplied.
    let unquoted: String = format.format_code.split('"').step_by(2).collect();
    unquoted.replace("\\%", "").contains('%')
}

/// A stored number is never in doubt, so it is written in a form that cannot be. A percentage keeps its sign, so
/// that a heading with "(%)" does not divide it by 100 once more.
fn written(number: f64, as_percent: bool) -> String {
    let scientific = format!("{number:e}");
    let mut forms = [number.to_string(), scientific.clone()];
    if as_percent && let Some((digits, exponent)) = scientific.split_once('e') {
        let exponent = exponent.parse::<i32>().unwrap_or(0) + 2;
        forms = [
            format!("{}%", 100.0 * number),
            format!("{digits}e{exponent}%"),
        ];
    }
    let [plain, exact] = forms;
    let reading = Reading::of(&plain);
    if reading.point == Some(number) && reading.ambiguity().is_none() {
        plain
    } else {
        exact
    }
}
