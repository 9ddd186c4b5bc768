//! Which inputs make the model match what has been observed?
//!
//! - [`problem`] says what is to be fitted.
//! - [`objective`] says how far the model is from the targets.
//! - [`calibrate`] solves a problem, by one of two methods: [`bobyqa`] searches for the best point,
//!   and [`sampling`] draws many sets and keeps the best.
//! - [`identifiability`] says whether the targets pin the parameters down.
//! - [`solution`] is the result, with its warnings, and puts it into a study.
//! - `refit` finds the other natural histories that the built-in studies state, for their PSA.
//!
//! Parameters of unlike sizes are searched and compared on the [`unit_cube`].

mod bobyqa;
pub mod calibrate;
mod identifiability;
pub mod objective;
pub mod problem;
#[cfg(feature = "bench")]
pub mod refit;
pub mod sampling;
pub mod solution;
#[cfg(test)]
mod tests;
mod unit_cube;
