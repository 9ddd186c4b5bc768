//! What is the model for my own population?

mod fit;
mod survival;

pub use fit::Fit;
pub use survival::Survival;
