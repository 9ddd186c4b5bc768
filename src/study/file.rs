//! Reading and writing study files.

use super::Study;
use crate::error::{Error, Result};
use crate::limits;

/// The version of study files, links and saved pages that this build writes.
pub const FORMAT: u32 = 1;

/// Refuses what a later version wrote, before its unknown fields are mistaken for errors.
pub fn check_format(format: Option<i64>) -> Result<()> {
    match format {
        Some(version) if version == i64::from(FORMAT) => Ok(()),
        Some(version) if version > i64::from(FORMAT) => Err(Error::new(format!(
            "this was saved by a newer version of Polypath (format {version}; this version reads format {FORMAT})"
        ))),
        _ => Err(Error::new(format!(
            "this is not a Polypath study: it must state format = {FORMAT}"
        ))),
    }
}

impl Study {
    /// Reads a study and checks all but its model, which `model::check` does.
    pub fn from_toml(text: &str) -> Result<Self> {
        limits::check(
            "the size of the study in bytes",
            text.len(),
            1,
            limits::STUDY_BYTES,
        )?;
        let study: Self = toml::from_str(text).or_else(|error| {
            if let Ok(table) = text.parse::<toml::Table>() {
                check_format(table.get("format").and_then(toml::Value::as_integer))?;
            }
            let before = error
                .span()
                .and_then(|span| text.get(..span.start))
                .unwrap_or_default();
            Err(Error::new(error.message())
                .at(format!("line {}", before.matches('\n').count() + 1)))
        })?;
        study.check()?;
        Ok(study)
    }

    pub fn to_toml(&self) -> Result<String> {
        toml::to_string(self).map_err(Error::new)
    }
}

/// A study, or a part of one, as a JSON tree. By way of text, like the way back: each further route to or from JSON
/// adds a tenth of a megabyte to the page.
pub fn to_json(part: &impl serde::Serialize) -> Result<serde_json::Value> {
    serde_json::to_string(part)
        .and_then(|text| serde_json::from_str(&text))
        .map_err(Error::new)
}

/// Lets a value with optional and untagged fields travel in a compact format that has neither.
pub mod as_json {
    use serde::de::{DeserializeOwned, Error as _};
    use serde::ser::Error as _;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn serialize<T: Serialize, S: Serializer>(
        value: &T,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&serde_json::to_string(value).map_err(S::Error::custom)?)
    }

    pub fn deserialize<'de, T: DeserializeOwned, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<T, D::Error> {
        serde_json::from_str(&String::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}
