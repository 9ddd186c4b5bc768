//! What each strategy does, beyond its cost and effect.
//!
//! `benefits` counts benefits and harms for a number of people, `charts` breaks them down by age,
//! stage and kind of cost, and `baseline` says how they have changed with the inputs.

mod baseline;
mod benefits;
mod charts;

pub use baseline::WhatIf;
pub use benefits::benefits_and_harms;
pub use charts::charts;
