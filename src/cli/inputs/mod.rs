//! What went into the model?

mod export;
mod params;

pub use export::Export;
pub use params::Params;
