//! Words with places left open for the things that the page and the command line name differently.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::wording::{Keys, Setting, Wording};

/// A message, or a part of one. It displays as the command line words it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Phrase(Vec<Part>);

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
enum Part {
    Text(String),
    Parameter { key: String },
    Setting { setting: Setting, example: String },
}

/// A parameter within a message, by its key.
#[derive(Debug, Clone, Copy)]
pub struct Key<'a>(pub &'a str);

impl Key<'_> {
    /// Reads as "`aspect` of the parameter", for an aspect such as "the low end".
    pub fn part(self, aspect: &str) -> Phrase {
        Phrase::from(aspect).then(" of ").then(self)
    }

    /// The parameter, followed by `rest`.
    pub fn then(self, rest: impl Into<Phrase>) -> Phrase {
        Phrase::from(self).then(rest)
    }
}

impl Phrase {
    /// This phrase, followed by `rest`.
    pub fn then(mut self, rest: impl Into<Self>) -> Self {
        self.0.extend(rest.into().0);
        self
    }

    /// Points to a setting, in brackets. `example` is a value for it, or empty.
    pub fn see(mut self, setting: Setting, example: impl Into<String>) -> Self {
        let example = example.into();
        self.0.push(Part::Setting { setting, example });
        self
    }

    /// The key of the first parameter that it names.
    pub(super) fn parameter(&self) -> Option<&str> {
        self.0.iter().find_map(|part| match part {
            Part::Parameter { key } => Some(key.as_str()),
            _ => None,
        })
    }

    /// As text that is kept for later, when the settings that it points to are out of reach.
    pub fn without_settings(&self) -> String {
        let mut parts = self.0.clone();
        parts.retain(|part| !matches!(part, Part::Setting { .. }));
        Self(parts).to_string()
    }

    /// The phrase as text.
    pub fn worded(&self, wording: &dyn Wording) -> String {
        let mut words = String::new();
        for part in &self.0 {
            match part {
                Part::Text(text) => words += text,
                Part::Parameter { key } => words += wording.label(key).unwrap_or(key),
                Part::Setting { setting, example } => {
                    words += &format!(" ({})", wording.setting(*setting, example));
                }
            }
        }
        words
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.worded(&Keys))
    }
}

impl From<String> for Phrase {
    fn from(text: String) -> Self {
        Self(vec![Part::Text(text)])
    }
}

impl<T: AsRef<str> + ?Sized> From<&T> for Phrase {
    fn from(text: &T) -> Self {
        Self::from(text.as_ref().to_string())
    }
}

/// For checks in a loop: the text is put together only if the check fails.
impl From<fmt::Arguments<'_>> for Phrase {
    fn from(text: fmt::Arguments) -> Self {
        Self::from(text.to_string())
    }
}

impl From<Key<'_>> for Phrase {
    fn from(Key(key): Key) -> Self {
        let key = key.to_string();
        Self(vec![Part::Parameter { key }])
    }
}
