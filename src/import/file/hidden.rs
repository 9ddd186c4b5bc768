//! The rows and columns that a workbook hides, which calamine does not report.

use super::archive::{Archive, Element};
use super::sheet::{Row, Sheet};
use crate::error::Result;

/// Records in `sheet`, whose cells have been read, which of its rows and columns are hidden.
pub fn mark(archive: &mut Archive, sheet: &mut Sheet) -> Result<()> {
    let path = path_of_sheet(archive, &sheet.name)?;
    let width = sheet.rows().map(Row::width).max().unwrap_or(0);
    let mut line: usize = 0;
    archive.each_element(&path, |element| {
        if element.is("row") {
            // A row that has no number follows the one before.
            line = element.number("r").unwrap_or(line.saturating_add(1));
            if is_hidden(&element) {
                sheet.hidden_lines.insert(line);
            }
        } else if element.is("col") && is_hidden(&element) {
            // A workbook counts its columns from 1.
            let first = element.number("min").unwrap_or(1).saturating_sub(1);
            let end = element.number("max").unwrap_or(0).min(width);
            sheet.hidden_columns.extend(first..end);
        }
    })
}

fn is_hidden(element: &Element) -> bool {
    matches!(element.attribute("hidden").as_deref(), Some("1" | "true"))
}

/// Where in the archive the sheet of this name is kept.
fn path_of_sheet(archive: &mut Archive, name: &str) -> Result<String> {
    let mut id = None;
    archive.each_element("xl/workbook.xml", |element| {
        if element.is("sheet") && element.attribute("name").as_deref() == Some(name) {
            id = element.attribute("id");
        }
    })?;
    let mut target = String::new();
    archive.each_element("xl/_rels/workbook.xml.rels", |element| {
        if element.attribute("Id") == id {
            target = element.attribute("Target").unwrap_or_default();
        }
    })?;
    Ok(match target.strip_prefix('/') {
        Some(from_root) => from_root.to_string(),
        None => format!("xl/{target}"),
    })
}
