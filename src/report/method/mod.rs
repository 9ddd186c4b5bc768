//! How does the model work, and what do its terms mean?
//!
//! | File | What it holds |
//! | --- | --- |
//! | `terms` | Tests, jargon and kinds of input, in plain words |
//! | `overview` | A page of method, for any reader |
//! | `paper` | A methods section, for an author |
//! | `uncertainty` | Its paragraph on the PSA |

mod overview;
mod paper;
mod terms;
#[cfg(test)]
mod tests;
mod uncertainty;

pub use overview::overview;
pub use paper::methods;
pub use terms::{
    basis, cut_off_explained, glossary, input_help, kind_of_study, lead, test_help, tests_explained,
};

/// A paragraph under a heading.
#[derive(Debug, Clone, PartialEq)]
pub struct Passage {
    pub heading: String,
    pub text: String,
}

impl Passage {
    fn new(heading: &str, text: impl Into<String>) -> Self {
        Self {
            heading: heading.to_string(),
            text: text.into(),
        }
    }
}
