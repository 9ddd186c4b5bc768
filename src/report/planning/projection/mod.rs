//! The whole population, year by year.
//!
//! `setting` says who is counted and from what past, and `cautions` what a reader must know first.
//! `verdict` and `charts` set one strategy against that past, `summary` compares them all, and
//! `tables` has every one of the `figures`. `ranges` says how sure they are. A download gets
//! the `context`, and `counted` names what else changes with a switch.

mod cautions;
mod charts;
mod context;
mod counted;
pub mod figures;
mod ranges;
mod setting;
mod summary;
mod tables;
mod verdict;

pub use cautions::cautions;
pub use charts::charts;
pub use context::context;
pub use counted::{AlsoCounted, what_ifs};
pub use figures::Topic;
pub use ranges::{deaths_off_centre, how_sure, method_of_ranges, noisy_deaths};
pub use setting::{baseline, setting};
pub use summary::summary;
pub use tables::{Basis, by_year};
pub use verdict::{rises_at_first, verdict};
