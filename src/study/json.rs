//! A study as JSON, which is how it travels in links and to the page's workers.

use crate::error::{Error, Result};

/// A study, or a part of one, as a JSON tree. By way of text, like the way back: each further route
/// to or from JSON adds a tenth of a megabyte to the page.
pub fn to_json(part: &impl serde::Serialize) -> Result<serde_json::Value> {
    let text = serde_json::to_string(part).map_err(Error::new)?;
    serde_json::from_str(&text).map_err(Error::new)
}

/// Lets a value with optional and untagged fields travel in a compact format that has neither.
/// Mark its field with `#[serde(with = "as_json")]`.
pub mod as_json {
    use serde::de::{DeserializeOwned, Error as _};
    use serde::ser::Error as _;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    /// Writes the value as one string of JSON.
    pub fn serialize<T: Serialize, S: Serializer>(
        value: &T,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        let text = serde_json::to_string(value).map_err(S::Error::custom)?;
        serializer.serialize_str(&text)
    }

    /// Reads what [`serialize`] wrote.
    pub fn deserialize<'de, T: DeserializeOwned, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<T, D::Error> {
        let text = String::deserialize(deserializer)?;
        serde_json::from_str(&text).map_err(D::Error::custom)
    }
}
