//! The rows and columns that a workbook hides, which calamine does not report.

use std::io::{BufReader, Cursor};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::sheet::Sheet;
use super::workbook::unreadable;
use crate::error::Result;

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

/// Records in `sheet` which of its rows and columns are hidden.
pub fn mark(workbook: &[u8], sheet: &mut Sheet) -> Result<()> {
    let mut archive = Archive::new(Cursor::new(workbook)).map_err(unreadable)?;
    let path = path_of(&mut archive, &sheet.name)?;
    let width = sheet.rows().map(|row| row.width()).max().unwrap_or(0);
    let mut line: usize = 0;
    each_element(&mut archive, &path, |element| {
        let number = |name: &str| attribute(element, name)?.parse::<usize>().ok();
        let is_hidden = || matches!(attribute(element, "hidden").as_deref(), Some("1" | "true"));
        match element.local_name().as_ref() {
            "row" => {
                line = number("r").unwrap_or(line.saturating_add(1));
                if is_hidden() {
                    sheet.hidden_lines.insert(line);
                }
            }
            "col" if is_hidden() => {
                let first = number("min").unwrap_or(1).saturating_sub(1);
                let end = number("max").unwrap_or(0).min(width);
                sheet.hidden_columns.extend(first..end);
            }
            _ => {}
        }
    })
}

/// Where in the archive the sheet of this name is kept.
fn path_of(archive: &mut Archive, name: &str) -> Result<String> {
    let mut id = None;
    each_element(archive, "xl/workbook.xml", |element| {
        if element.local_name().as_ref() == "sheet"
            && attribute(element, "name").as_deref() == Some(name)
        {
            id = attribute(element, "id");
        }
    })?;
    let mut target = String::new();
    each_element(archive, "xl/_rels/workbook.xml.rels", |element| {
        if attribute(element, "Id") == id {
            target = attribute(element, "Target").unwrap_or_default();
        }
    })?;
    Ok(match target.strip_prefix('/') {
        Some(from_root) => from_root.to_string(),
        None => format!("xl/{target}"),
    })
}

/// A part that is not in its usual place has no elements: the cells could be read without it.
fn each_element(
    archive: &mut Archive,
    path: &str,
    mut visit: impl FnMut(&BytesStart),
) -> Result<()> {
    let Ok(part) = archive.by_name(path) else {
        return Ok(());
    };
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(element) | Event::Empty(element) => visit(&element),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let found = attributes
        .with_checks(false)
        .flatten()
        .find(|each| each.key.local_name().as_ref() == name)?;
    Some(
        found
            .normalized_value(XmlVersion::Implicit1_0)
            .ok()?
            .into_owned(),
    )
}
