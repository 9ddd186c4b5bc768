//! Questions asked of outcomes. Each analysis is written once, over a [`job::Runner`], and runs alike on threads
//! and on a browser's workers.

pub mod calibration;
pub mod decision;
pub mod evidence;
pub mod job;
pub mod planning;
#[cfg(test)]
mod properties;
pub mod uncertainty;
