//! Reading and writing study files.

use super::{Study, extend};
use crate::error::{Error, Result};
use crate::limits;

/// The version of study files, links and saved pages that this build writes.
pub const FORMAT: u32 = 1;

/// Refuses what a later version wrote, before its unknown fields are mistaken for errors. `format`
/// is the version that a file or link states, if it states one.
pub fn check_format(format: Option<i64>) -> Result<()> {
    let problem = match format {
        Some(version) if version == i64::from(FORMAT) => return Ok(()),
        Some(version) if version > i64::from(FORMAT) => format!(
            "this was saved by a newer version of Polypath (format {version}; \
             this version reads format {FORMAT})"
        ),
        _ => format!("this is not a Polypath study: it must state format = {FORMAT}"),
    };
    Err(Error::new(problem))
}

impl Study {
    /// Reads a study and checks all but its model, which `model::check` does.
    pub fn from_toml(text: &str) -> Result<Self> {
        let what = "the size of the study in bytes";
        limits::check(what, text.len(), 1, limits::STUDY_BYTES)?;
        let mut study: Self = toml::from_str(text).or_else(|error| second_try(text, &error))?;
        study.migrate();
        study.check()?;
        Ok(study)
    }

    /// The text of a study file, with any what-if values.
    pub fn to_toml(&self) -> Result<String> {
        toml::to_string(self).map_err(Error::new)
    }
}

/// For a file that is no whole study. It may extend another. If not, this blames the format if
/// that is wrong, and otherwise the line at which reading stopped.
fn second_try(text: &str, error: &toml::de::Error) -> Result<Study> {
    if let Ok(table) = text.parse::<toml::Table>() {
        check_format(table.get("format").and_then(toml::Value::as_integer))?;
        if extend::has_parent(&table) {
            return extend::study_of(extend::whole(table)?);
        }
    }
    let offset = error.span().map_or(0, |span| span.start);
    let text_before = text.get(..offset).unwrap_or_default();
    let line = text_before.matches('\n').count() + 1;
    Err(Error::new(error.message()).at(format!("line {line}")))
}
