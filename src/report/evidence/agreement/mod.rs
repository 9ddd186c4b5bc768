//! How well a study agrees with its paper, in a few lines.
//!
//! `grades` counts every figure and names the worst. `departures` warns, beside the results, where
//! a figure that the decision rests on is far out.

mod departures;
mod grades;

pub use departures::departures;
pub use grades::summary;
