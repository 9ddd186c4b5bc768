//! The one error type. An error is data: where it arose, what is wrong, what was found and what
//! is allowed. A [`Wording`] turns it into a sentence, so that the command line can name a
//! parameter by its key and the page by its label.

mod number;
mod phrase;
mod problem;
mod sentence;
#[cfg(test)]
mod tests;
mod wording;

use std::fmt::{self, Display};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub use number::{counted, in_figures, with_separators};
pub use phrase::{Key, Phrase};
pub use problem::{Allowed, Found};
use problem::{Fault, Place, Problem};
pub use sentence::excerpt;
pub use wording::{Keys, Setting, Wording};

/// Something that Polypath was asked to do and refused. The message names the cause and what is
/// allowed. Two errors are equal if they say the same.
#[derive(Debug, Clone)]
pub struct Error(Box<Fault>);

/// The result of anything that can be refused.
pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// A problem that only words describe, or another library's error.
    pub(crate) fn new(message: impl Display) -> Self {
        Self::saying(message.to_string())
    }

    /// A problem whose description names a parameter or a setting.
    pub(crate) fn saying(phrase: impl Into<Phrase>) -> Self {
        Self::of(Problem::Other(phrase.into()))
    }

    /// A problem that the user can settle with a setting. `example` is a value for it, or empty.
    pub(crate) fn asking(
        problem: impl Into<Phrase>,
        setting: Setting,
        example: impl Into<String>,
    ) -> Self {
        Self::saying(problem.into().see(setting, example))
    }

    /// Reads as "`what` is `found`, but must be `allowed`".
    pub(crate) fn not_allowed(
        what: impl Into<Phrase>,
        found: impl Into<Found>,
        allowed: impl Into<Allowed>,
    ) -> Self {
        Self::of(Problem::NotAllowed {
            what: what.into(),
            found: found.into(),
            allowed: allowed.into(),
        })
    }

    /// A name that is not among `known`. `what` is the kind of thing, such as "test".
    pub(crate) fn unknown<'a>(
        what: &str,
        found: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        Self::of(Problem::Unknown {
            what: what.to_string(),
            found: excerpt(found),
            known: known.into_iter().map(String::from).collect(),
        })
    }

    fn of(problem: Problem) -> Self {
        let places = Vec::new();
        Self(Box::new(Fault { places, problem }))
    }

    /// Says where the error arose: a cell, a strategy, a scenario.
    pub(crate) fn at(self, place: impl Into<Phrase>) -> Self {
        self.within(Place::Other(place.into()))
    }

    /// Says which of the user's files the error is in.
    pub(crate) fn in_file(self, name: &str) -> Self {
        self.within(Place::File(name.to_string()))
    }

    /// Says which field of the study's model was being read, such as `model.transition.onset`.
    pub(crate) fn in_field(self, path: &str) -> Self {
        self.within(Place::Field(path.to_string()))
    }

    fn within(mut self, place: Place) -> Self {
        self.0.places.insert(0, place);
        self
    }

    /// The error as a sentence, without a capital or a full stop.
    pub(crate) fn worded(&self, wording: &dyn Wording) -> String {
        sentence::sentence(&self.0, wording)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.worded(&Keys))
    }
}

impl std::error::Error for Error {}

/// For a reader that goes on after an error, and mentions it in a note.
impl From<Error> for Phrase {
    fn from(error: Error) -> Self {
        let Problem::Other(problem) = &error.0.problem else {
            // Only that kind of problem can point to a setting.
            return Self::from(error.to_string());
        };
        let mut phrase = Self::default();
        for place in &error.0.places {
            phrase = match place {
                Place::File(name) | Place::Field(name) => phrase.then(name),
                Place::Other(place) => phrase.then(place.clone()),
            };
            phrase = phrase.then(": ");
        }
        phrase.then(problem.clone())
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.worded(&Keys) == other.worded(&Keys)
    }
}

impl Eq for Error {}

/// What other programs see in JSON. Only the compact format of the page's workers has the data.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Error")]
struct Message {
    message: String,
}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            let message = self.to_string();
            Message { message }.serialize(serializer)
        } else {
            self.0.serialize(serializer)
        }
    }
}

impl<'de> Deserialize<'de> for Error {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            let Message { message } = Message::deserialize(deserializer)?;
            Ok(Self::new(message))
        } else {
            Ok(Self(Box::deserialize(deserializer)?))
        }
    }
}
