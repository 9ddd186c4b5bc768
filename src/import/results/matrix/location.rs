//! Which sheet of which file holds each matrix.

use super::content::Content;
use super::header::first_full_row;
use crate::error::{Error, Phrase, Result};
use crate::import::file::{Sheet, Source, several_sheets};
use crate::import::listing::quoted;
use crate::import::options::ReadOptions;

/// Where one matrix is.
pub struct Location<'a> {
    pub content: Content,
    pub source: &'a Source,
    pub sheet: &'a Sheet,
}

impl Location<'_> {
    /// As a message names it.
    pub fn name(&self) -> String {
        if self.sheet.name.is_empty() {
            self.source.name.clone()
        } else {
            format!("sheet {} of {}", quoted(&self.sheet.name), self.source.name)
        }
    }
}

/// The matrix in each of two or three files: costs, effects and perhaps parameters.
pub fn in_files<'a>(sources: &'a [Source], options: &ReadOptions) -> Result<Vec<Location<'a>>> {
    let mut locations = Vec::new();
    for (place, source) in sources.iter().enumerate() {
        let file = &source.name;
        let sheet = choose_sheet(source, place, options).map_err(|error| error.in_file(file))?;
        locations.push(Location {
            content: Content::ALL[place],
            source,
            sheet,
        });
    }
    let name = locations[0].name();
    if name == locations[1].name() {
        return Err(Error::new(format!(
            "the costs and the effects would both be read from {name}"
        )));
    }
    Ok(locations)
}

/// For the file at `place` among the files: its only sheet with numbers; or the one whose name says
/// so; or the one that the user named in this place.
fn choose_sheet<'a>(source: &'a Source, place: usize, options: &ReadOptions) -> Result<&'a Sheet> {
    let mut sheets = source.offered_sheets(options);
    sheets.retain(|sheet| first_full_row(sheet).is_some());
    if sheets.is_empty() {
        let problem = Phrase::from("there are no rows of numbers");
        return Err(Error::saying(problem.then(source.hidden_sheets_hint())));
    }
    if let [sheet] = sheets[..] {
        return Ok(sheet);
    }
    if let [sheet] = named_for(Content::ALL[place], &sheets)[..] {
        return Ok(sheet);
    }
    if let Some(name) = options.sheets.get(place)
        && let Some(sheet) = source.sheet(name)
    {
        return Ok(sheet);
    }
    Err(several_sheets("numbers", &sheets))
}

/// The matrices in one workbook, if its sheets are named for them, or the user chose them in order.
/// `None` unless there are both costs and effects.
pub fn in_workbook<'a>(
    source: &'a Source,
    options: &ReadOptions,
) -> Result<Option<Vec<Location<'a>>>> {
    let file = &source.name;
    let offered = source.offered_sheets(options);
    let mut sheets = Vec::new();
    for content in Content::ALL {
        let named = named_for(content, &offered);
        match named[..] {
            [] => break,
            [sheet] => sheets.push(sheet),
            _ => return Err(several_sheets("a matrix of the same kind", &named).in_file(file)),
        }
    }
    let is_chosen_in_order = matches!(options.sheets.len(), 2 | 3);
    if sheets.len() < 2 && is_chosen_in_order {
        sheets = offered;
    }
    if sheets.len() < 2 {
        return Ok(None);
    }
    let mut locations = Vec::new();
    for (content, sheet) in Content::ALL.into_iter().zip(sheets) {
        locations.push(Location {
            content,
            source,
            sheet,
        });
    }
    Ok(Some(locations))
}

/// The sheets whose names say that they hold `content`.
fn named_for<'a>(content: Content, sheets: &[&'a Sheet]) -> Vec<&'a Sheet> {
    let mut named = sheets.to_vec();
    named.retain(|sheet| Content::named(&sheet.name) == Some(content));
    named
}
