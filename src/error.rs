//! The one error type.

use std::fmt::Display;

/// Something that Polypath was asked to do and refused. The message names the cause and what is allowed.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error, serde::Serialize, serde::Deserialize)]
#[error("{message}")]
pub struct Error {
    message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Display) -> Self {
        Self {
            message: message.to_string(),
        }
    }

    pub(crate) fn value(field: impl Display, value: impl Display, allowed: impl Display) -> Self {
        Self::new(format!(
            "{field} is {}, but must be {allowed}",
            excerpt(&value.to_string())
        ))
    }

    /// A name that is not among `known`, with the likeliest intended one.
    pub(crate) fn unknown<'a>(
        kind: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let name = excerpt(name);
        let known: Vec<&str> = known.into_iter().collect();
        let distance =
            |other: &&str| strsim::levenshtein(&name.to_lowercase(), &other.to_lowercase());
        let hint = match known.iter().copied().min_by_key(distance) {
            None => "there are none".to_string(),
            Some(_) if known.len() <= 12 => format!("choose from {}", known.join(", ")),
            Some(nearest) => format!("the nearest is \"{nearest}\""),
        };
        Self::new(format!("unknown {kind} \"{name}\": {hint}"))
    }

    /// Says where the error arose: a file, a cell, a strategy.
    pub(crate) fn at(self, place: impl Display) -> Self {
        Self::new(format!("{place}: {}", self.message))
    }
}

/// The start of a user's text, so that a message stays readable whatever was typed.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 80;
    match text.char_indices().nth(LENGTH) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None if text.is_empty() => "empty".to_string(),
        None => text.to_string(),
    }
}
