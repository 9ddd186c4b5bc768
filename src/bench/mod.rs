//! What the programs in benches/ and examples/ need. Not part of the stable interface.

mod engine;
mod refits;
mod uncertainty;

pub use engine::Sweep;
pub use refits::refits;
pub use uncertainty::against_brute_force;
