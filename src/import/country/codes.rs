//! The names of places and sites that a table gives only by number, from lists in other files.

use std::collections::HashMap;

use super::wish::Topic;
use crate::import::file::{Row, Sheet};
use crate::import::text::{is_text, whole_number};

/// Those of IARC's Cancer Today, whose files come with no list.
const CANCER_TODAY: [(i64, &str); 4] = [
    (8, "Colon"),
    (9, "Rectum"),
    (10, "Anus"),
    (41, "Colorectum"),
];

/// Names by their numbers.
#[derive(Default)]
pub struct Codes {
    places: HashMap<i64, String>,
    sites: HashMap<i64, String>,
}

impl Codes {
    /// Takes a sheet in if it is such a list, and says of what.
    pub fn add(&mut self, sheet: &Sheet) -> Option<Topic> {
        let top = sheet.rows().next()?;
        let column_of = |name: &str| top.cells().position(|cell| cell.eq_ignore_ascii_case(name));
        if let (Some(code), Some(name)) = (column_of("registry"), column_of("name")) {
            self.places.extend(listed(top.below(), code, name)?);
            return Some(Topic::Place);
        }
        let has_two_columns = sheet.rows().all(|row| row.width() == 2);
        let sites = listed(sheet.rows(), 0, 1).filter(|_| has_two_columns)?;
        self.sites.extend(sites);
        Some(Topic::Site)
    }

    /// The name for a cell under this heading, if it is a number that has one.
    pub fn name(&self, topic: Topic, heading: &str, cell: &str) -> Option<&str> {
        let code = whole_number(cell)?;
        match topic {
            Topic::Place if heading.eq_ignore_ascii_case("registry") => {
                self.places.get(&code).map(String::as_str)
            }
            Topic::Site if heading.eq_ignore_ascii_case("cancer code") => {
                let known = CANCER_TODAY.iter().find(|(known, _)| *known == code);
                known.map(|(_, name)| *name)
            }
            Topic::Site => self.sites.get(&code).map(String::as_str),
            _ => None,
        }
    }
}

/// None unless every row has a number and a name.
fn listed<'a>(
    rows: impl Iterator<Item = Row<'a>>,
    code: usize,
    name: usize,
) -> Option<Vec<(i64, String)>> {
    rows.map(|row| {
        let name = Some(row.cell(name)).filter(|name| is_text(name))?;
        Some((whole_number(row.cell(code))?, name.replace('_', " ")))
    })
    .collect()
}
