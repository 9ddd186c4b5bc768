//! How sure is the decision, and what would change it?
//!
//! - [`psa`] runs the model at random draws of all its inputs, which come from the [`sampler`].
//! - [`draws`] says what such results mean: acceptability, expected loss and EVPI.
//! - [`voi`] says which inputs are worth researching (EVPPI).
//! - [`dsa`] moves one or two inputs at a time, and finds where the best strategy changes.
//! - [`scenarios`] runs named sets of changes.
//!
//! The PSA and the DSA both run the model through an [`evaluator`], which gives [`outputs`]. For a
//! lesion-level study it uses a response [`surface`].

pub mod draws;
pub mod dsa;
pub mod evaluator;
mod outputs;
pub mod psa;
pub mod sampler;
pub mod scenarios;
pub mod surface;
pub mod voi;
