//! The frontier of a whole grid of strategies.
//!
//! A [`Design`], in `grid`, holds the results and says how they are judged. It is shown by `table`
//! and `chart`, and `limits` picks the best strategy that can be afforded over a lifetime. `yearly`
//! and the files named after it report a search within limits on each year.

mod chart;
mod grid;
mod limits;
mod table;
mod yearly;
mod yearly_chart;
mod yearly_risk;
mod yearly_rivals;

pub use grid::{Design, PEOPLE_PER_COUNT, class_name, count};
pub use yearly::SearchReport;
