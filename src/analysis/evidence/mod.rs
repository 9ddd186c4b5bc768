//! How well does a study reproduce its paper?
//!
//! - [`replicate`] sets our results beside everything that the study quotes.
//! - [`comparison`] is one published figure beside ours, and [`agreement`] grades the gap.
//! - [`conclusions`] says whether our results bear out what the paper concludes.
//! - [`registry`] gives the model's rates in the age bands of a cancer registry.
//! - [`trials`] and [`yields`] replay trials and real programmes, by following their [`entrants`].
//! - [`decisive`] picks the few figures that a decision rests on, for a quick check.
//!
//! Each of our figures is read from the analysis that is its [`source`].

pub mod agreement;
pub mod comparison;
pub mod conclusions;
pub mod decisive;
pub mod entrants;
pub mod registry;
pub mod replicate;
pub mod source;
pub mod trials;
pub mod yields;
