//! Which programme should a population have, and what will it take?
//!
//! - [`sweep`] lists the strategies of a grid of tests, ages and intervals.
//! - [`efficiency`] says which of those give the most benefit for their burden.
//! - [`capacity`] counts the tests, staff and money that a programme needs in its first years.

pub mod capacity;
pub mod efficiency;
pub mod sweep;
