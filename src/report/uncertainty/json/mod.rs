//! The JSON of `psa` and `cea`, of `dsa`, and of `scenarios`.

mod dsa;
mod psa;
mod scenarios;

pub use dsa::{OneWayJson, ThresholdsJson, TwoWayJson};
pub use psa::{DecisionJson, PsaJson, SourceJson};
pub use scenarios::ScenariosJson;
