//! The panel of inputs: the threshold and the few that matter most, then all of them by group.

mod distribution;
mod input;
mod panel;
mod range;
mod scenario;
mod slider;
mod threshold;

pub use distribution::DistributionEditor;
pub use panel::{InputPanel, ResetAllButton, Sliders};
pub use range::RangeInput;
