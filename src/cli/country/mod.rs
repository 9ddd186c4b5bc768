//! What is the model for my own population?

mod fit;

pub use fit::Fit;
