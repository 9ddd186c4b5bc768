//! Results as words, tables, charts and JSON. The page and the command line show the same ones.
//!
//! There is a folder for each of the user's questions. All but the last two are named as in
//! `analysis`.
//!
//! | Folder | The user's question |
//! | --- | --- |
//! | [`decision`] | Which strategy is best value, and what does each one do? |
//! | [`uncertainty`] | How sure is the decision, and what would change it? |
//! | [`planning`] | Which programme should a population have, and what will it take? |
//! | [`calibration`] | Which inputs make the model match what has been observed? |
//! | [`country`] | What is the model for my own population? |
//! | [`survival`] | Which curve describes survival after a diagnosis? |
//! | [`evidence`] | How well does a study reproduce its paper? |
//! | [`inputs`] | What went into the model? |
//! | [`method`] | How does it work, and what do its terms mean? |
//!
//! The rest is what they are made of. A report is a list of [`Block`]s: sentences, a [`table`] or
//! a [`chart`]. A [`Framing`] holds the names and units that they use.

mod block;
pub mod calibration;
mod cautions;
pub mod chart;
pub mod country;
pub mod decision;
pub mod evidence;
pub mod export;
pub mod format;
mod framing;
pub mod inputs;
pub mod json;
pub mod method;
pub mod planning;
pub mod style;
pub mod survival;
pub mod table;
mod table_width;
pub mod uncertainty;

pub use block::Block;
pub use cautions::cautions;
pub use framing::Framing;
