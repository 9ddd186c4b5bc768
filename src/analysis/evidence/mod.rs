//! How well does a study reproduce its paper?

pub mod agreement;
pub mod conclusions;
pub mod replicate;
