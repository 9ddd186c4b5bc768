//! How well does a study reproduce its paper?

mod replicate;

pub use replicate::Replicate;
