//! How sure the decision is, what it turns on, and what it would be worth to know more.

mod information;
mod own_results;
mod pair;
mod probabilistic;
mod psa_report;
mod scenarios;
mod sensitivity;
mod sweep;
mod tab;

pub use tab::UncertaintyTab;
