//! Which programme should a population have, and what will it take?
//!
//! - [`sweep`] lists the strategies of a grid of tests, ages and intervals.
//! - [`efficiency`] says which of those give the most benefit for their burden.
//! - [`projection`] follows a population by calendar year, and [`capacity`] is a view of it.
//! - [`search`] finds the best strategy that stays within [`yearly_limits`] in every year.
//! - [`questions`] puts those together to answer a policymaker.

pub mod bands;
pub mod capacity;
pub mod efficiency;
pub mod projection;
pub mod questions;
pub mod search;
pub mod sweep;
pub mod yearly_limits;
