//! How sure is the decision, and what would change it?
//!
//! - [`psa`] runs the model at random draws of all its inputs, which come from the [`sampler`].
//! - [`draws`] says what such results mean: acceptability, expected loss and EVPI.
//! - [`voi`] says which inputs are worth researching (EVPPI).
//! - [`dsa`] moves one or two inputs at a time, and finds where the best strategy changes.
//! - [`scenarios`] runs named sets of changes.
//! - [`profiles`] says whether the verdict holds under each natural history.
//!
//! The PSA and the DSA both run the model through an [`evaluator`], which gives [`outputs`]. For a
//! lesion-level study it uses a response [`surface`], which in a PSA is made of [`slopes`].

#[cfg(any(test, feature = "bench"))]
pub mod brute_force;
pub mod draws;
pub mod dsa;
pub mod evaluator;
mod outputs;
pub mod profiles;
pub mod psa;
pub mod sampler;
pub mod scenarios;
pub mod slopes;
pub mod surface;
pub mod voi;
