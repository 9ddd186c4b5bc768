//! The whole population, year by year.
//!
//! `setting` says who is counted and from what past, and `cautions` what a reader must know first.
//! `summary` and `charts` compare the strategies, and `tables` has all the `figures` of one.

mod cautions;
mod charts;
pub mod figures;
mod setting;
mod summary;
mod tables;

pub use cautions::cautions;
pub use charts::charts;
pub use figures::Topic;
pub use setting::{baseline, setting, what_ifs};
pub use summary::{summary, verdict};
pub use tables::{Basis, by_year};
