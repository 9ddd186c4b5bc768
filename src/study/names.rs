//! Matches the names that people write to the things that they mean.

use serde::Serialize;
use serde::de::{DeserializeOwned, IntoDeserializer};

use crate::error::{Error, Result};

/// The place of `name` among `names`: exactly, or else in another letter case. `kind` says what
/// they are, such as "test", for the message if it is not there.
pub fn find<'a>(
    kind: &str,
    name: &str,
    names: impl Iterator<Item = &'a String> + Clone,
) -> Result<usize> {
    if let Some(place) = names.clone().position(|known| known == name) {
        return Ok(place);
    }
    let matches_in_any_case = |known: &String| known.eq_ignore_ascii_case(name);
    if let Some(place) = names.clone().position(matches_in_any_case) {
        return Ok(place);
    }
    Err(Error::unknown(kind, name, names.map(String::as_str)))
}

/// The name that a file gives to a member of an enumeration, such as `log_normal`.
pub fn id_of<T: Serialize>(member: &T) -> String {
    match serde_json::to_value(member) {
        Ok(serde_json::Value::String(id)) => id,
        _ => String::new(),
    }
}

/// The member of an enumeration with this name, in any letter case and with spaces or hyphens for
/// underscores.
pub fn from_id<T: DeserializeOwned>(id: &str) -> Result<T> {
    let id = id.trim().to_lowercase().replace([' ', '-'], "_");
    T::deserialize(id.into_deserializer()).map_err(|error: serde::de::value::Error| {
        // "Variant" is Rust's word, and not the user's.
        Error::new(error.to_string().replace("variant", "name"))
    })
}
