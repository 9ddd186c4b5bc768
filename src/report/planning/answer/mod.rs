//! The answer to a policymaker's question: a few sentences, three charts and a table, in people and
//! money a year.
//!
//! | File | Its job |
//! | --- | --- |
//! | `content` | What an answer holds |
//! | `compose`, `capacity`, `budget` | Which of the parts below each question gets |
//! | `effects`, `value` | Sentences: what a change does, and its worth |
//! | `words` | The phrases that those share |
//! | `charts`, `table` | The years |

mod budget;
mod capacity;
mod charts;
mod compose;
mod content;
mod effects;
mod table;
#[cfg(test)]
mod tests;
mod value;
mod words;

pub use compose::Answering;
pub use content::{Answer, Finding};
pub use words::today;
