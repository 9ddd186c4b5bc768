//! A study with imported figures in it, before the user has accepted them.

use crate::error::Phrase;
use crate::study::Study;

/// A study with some files' figures in it, not yet taken up. The original is untouched, so it is
/// all or nothing.
#[derive(Debug, Clone, PartialEq)]
pub struct Import {
    pub study: Study,
    /// What was read and what was not, in words, to be shown before it is applied.
    pub understood: Vec<Phrase>,
}

impl Import {
    /// Adds a line to what was understood.
    pub(super) fn note(&mut self, line: impl Into<Phrase>) {
        self.understood.push(line.into());
    }
}
