//! The cost-effectiveness of colorectal cancer screening.
//!
//! Open a [`Study`], change what you like, and run it:
//!
//! ```
//! use polypath::{Options, Status, Study};
//!
//! let mut study = Study::built_in("japan")?;
//! study.set("tests.FIT.uptake", 0.7)?;
//! study.set_strategies(&["FIT 40-75, 1", "FIT 40-75, 2"])?;
//!
//! let outcomes = study.run(&Options::default())?;
//! assert!(outcomes[0].qalys > outcomes[1].qalys);
//! assert_eq!(outcomes[0].status, Status::Efficient);
//! # Ok::<(), polypath::Error>(())
//! ```
//!
//! What is documented here keeps working in every later release.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// The page and the command line each use a part of the core. With both on, as CI checks,
// nothing may be unused.
#![cfg_attr(
    not(all(feature = "cli", feature = "web")),
    allow(dead_code, unused_imports)
)]

mod analysis;
mod api;
#[cfg(feature = "web")]
mod app;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;
#[cfg(feature = "cli")]
mod cli;
mod error;
mod import;
mod limits;
mod model;
mod numeric;
mod report;
mod study;
#[cfg(test)]
mod testing;
mod workspace;

pub use analysis::decision::frontier::Status;
pub use api::{
    Country, Fitted, FittedRate, Options, Outcomes, ProjectedYear, Projection, StrategyYears,
    Study, Survival, SurvivalCurve, SurvivalOptions, Uncertainty,
};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as command_line;
pub use error::Error;
pub use model::Engine;
pub use study::planning::Outlook;
pub use study::survival::Law;
