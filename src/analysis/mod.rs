//! The questions that are asked of a model, with a folder for each. docs/analyses.md states the
//! methods.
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
//!
//! Each analysis is written once, as an `async fn` that gives its long work to a [`job::Runner`],
//! and so runs alike on threads and on a browser's workers.
//!
//! Throughout, a `usize` that stands for a strategy is its place in the study's list, and a *slot*
//! is an input's place among the study's values. A *threshold* is the willingness to pay for one
//! unit of effect.

pub mod calibration;
pub mod country;
pub mod decision;
pub mod evidence;
pub mod job;
pub mod planning;
#[cfg(test)]
mod properties;
pub mod survival;
mod tape;
pub mod uncertainty;
