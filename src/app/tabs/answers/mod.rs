//! A policymaker's questions, and the brief that answers one.
//!
//! | File | Its job |
//! | --- | --- |
//! | `live`, `capacity` | Working an answer out, as the entries change |
//! | `controls`, `entries` | What is entered for each question |
//! | `tab`, `parts` | The questions on screen |
//! | `brief` | An answer on one page, and its annex |

mod brief;
mod capacity;
mod controls;
mod entries;
mod live;
mod parts;
mod tab;

pub use brief::StudyBrief;
pub use tab::QuestionsAndBrief;
