//! A policymaker's questions, in numbers. docs/questions.md states the method.
//!
//! A `proposal` turns a question into strategies to project. `periods` reads a year's figures off
//! that projection, and `worth` judges the proposal over whole lives.

mod periods;
mod proposal;
#[cfg(test)]
mod tests;
mod worth;

pub use periods::{Estimate, Measure, Payback, Period, running_net_cost};
pub use proposal::{Asked, Change, Proposal, usual_limit};
pub use worth::Worth;
