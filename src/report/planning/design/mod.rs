//! The frontier of a whole grid of strategies.
//!
//! A [`Design`], in `grid`, holds the results and says how they are judged. It is shown by `table`
//! and `chart`, and `limits` picks the best strategy that can be afforded.

mod chart;
mod grid;
mod limits;
mod table;

pub use grid::{Design, PEOPLE_PER_COUNT, count};
