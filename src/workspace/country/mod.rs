//! A plan for the user's own country, with all that it takes to fit it again.
//!
//! | File | Its job |
//! | --- | --- |
//! | `answers` | What the user has said of their country |
//! | `files` | What was read from their files |
//! | `plan` | The answers beside the plan that they gave, and what a new fit keeps of the old |

mod answers;
mod files;
mod plan;
#[cfg(test)]
mod tests;

pub use answers::{Answers, Programme};
pub use plan::{Country, USUAL_START};
