//! A policymaker's questions, and the brief that answers one.
//!
//! | File | Its job |
//! | --- | --- |
//! | `live`, `lifetimes`, `capacity`, `step` | Working an answer out, as the entries change |
//! | `controls`, `entries` | What is entered for each question |
//! | `tab`, `parts` | The questions on screen |
//! | `brief` | An answer on one page, and its annex |

mod brief;
mod capacity;
mod controls;
mod entries;
mod lifetimes;
mod live;
mod parts;
mod step;
mod tab;

pub use brief::StudyBrief;
pub use tab::QuestionsAndBrief;
