//! From a study and a strategy to outcomes. docs/model.md states every rule.
//!
//! 1. `programme` holds the tests, participation and harms, and `schedule` says when a strategy
//!    invites people.
//! 2. One of two disease models, [`transition`] or [`lesion`], counts what then happens to them,
//!    in a [`ledger`].
//! 3. `valuation` turns the counts into costs and QALYs. `outcomes` sums them up, and [`measure`]
//!    reads off the figures that papers report.
//!
//! A [`projection`] does the same for every birth cohort of a population, whose `past` had another
//! programme.

mod ages;
mod cautions;
mod classification;
mod engine;
mod ignored;
pub mod ledger;
pub mod lesion;
pub mod measure;
mod outcomes;
mod past;
mod programme;
pub mod projection;
mod sampling;
mod schedule;
pub mod transition;
mod usage;
mod valuation;

pub use ages::{ages, entry_age, from_entry, resume_interval};
pub use cautions::{cautions, earlier_start_age, extrapolations, grouped_cautions, plan_cautions};
pub use engine::Engine;
pub use ignored::{check_nothing_is_ignored, ignored};
pub use outcomes::{Effect, Outcome, Totals, is_exam_of};
pub use past::{as_so_far, changes_to_disease};
pub use usage::{check, slots_bearing_on, untouched, usage};
pub use valuation::{CostCategory, Discounting, Valued, Weights, weights};
