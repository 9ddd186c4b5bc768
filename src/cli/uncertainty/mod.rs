//! How sure is the decision, and what would change it?

mod cea;
mod dsa;
mod information;
pub mod profiles;
mod psa;
mod scenarios;

pub use cea::Cea;
pub use dsa::Dsa;
pub use psa::Psa;
pub use scenarios::Scenarios;
