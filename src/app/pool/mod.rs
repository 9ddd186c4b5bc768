//! Runs jobs on the browser's workers, or between frames where there are none.
//!
//! An analysis gives its job to a [`PoolRunner`], which submits it to the one pool. The pool sends
//! its chunks to workers, and the runner merges their results in order.

mod connection;
mod dispatch;
mod message;
mod pending;
mod runner;
mod submission;
mod worker;

pub use dispatch::start;
pub use runner::PoolRunner;
