//! The sheets of an xlsx workbook.

use std::io::{Cursor, Read};

use calamine::{Data, Reader, Xlsx};

use super::number::Reading;
use super::sheet::Sheet;
use crate::error::{Error, Result};
use crate::limits;

const MOST_COLUMNS: usize = 16_384;
const MOST_SHEETS: usize = 50;

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("this is not a readable xlsx workbook ({cause})"))
}

/// Unpacks everything once, to nowhere, since the sizes that an archive states may be false.
fn check_size(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let too_large =
        || Error::new(format!("this workbook unpacks to more than {} bytes", limits::WORKBOOK_BYTES));
    let mut room = limits::WORKBOOK_BYTES as u64;
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(unreadable)?;
        if member.size() > room {
            return Err(too_large());
        }
        let size = std::io::copy(&mut member.take(room + 1), &mut std::io::sink()).map_err(unreadable)?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

pub fn read(bytes: &[u8]) -> Result<Vec<Sheet>> {
    check_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let names = workbook.sheet_names();
    limits::check("the number of sheets", names.len(), 1, MOST_SHEETS)?;
    let (mut sheets, mut cells_read, mut bytes_read) = (Vec::new(), 0, 0);
    for name in names {
        // Cell by cell, because one cell in a far corner would make the whole range enormous.
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(unreadable)?;
        let (mut sheet, mut row, mut line) = (Sheet::default(), Vec::<String>::new(), 0);
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            let (at, column) = (cell.get_position().0 as usize, cell.get_position().1 as usize);
            let text = match Data::from(cell.get_value().clone()) {
                Data::Empty => continue,
                // A stored number is never in doubt, so it is written in a form that cannot be.
                Data::Float(number) if Reading::of(&number.to_string()).doubt().is_some() => {
                    format!("{number:e}")
                }
                Data::DateTime(_) => "a date".to_string(),
                other => other.to_string(),
            };
            if at != line {
                sheet.push_row(line.saturating_add(1), row.iter().map(String::as_str))?;
                (line, row) = (at, Vec::new());
            }
            limits::check("a cell's column", column, 0, MOST_COLUMNS - 1)?;
            cells_read += (column + 1).saturating_sub(row.len());
            bytes_read += text.len();
            limits::check("the number of cells", cells_read, 0, limits::CELLS)?;
            limits::check("the size of the workbook's text in bytes", bytes_read, 0, limits::WORKBOOK_BYTES)?;
            row.resize(row.len().max(column + 1), String::new());
            row[column] = text;
        }
        sheet.push_row(line.saturating_add(1), row.iter().map(String::as_str))?;
        sheet.name = name;
        sheets.push(sheet);
    }
    Ok(sheets)
}
