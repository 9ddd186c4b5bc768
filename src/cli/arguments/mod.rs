//! The arguments that several subcommands share. Each group takes in the one before it.
//!
//! | File | Its flags say |
//! | --- | --- |
//! | `reading` | How a CSV or xlsx file is read |
//! | `study` | Which study, and with what changes |
//! | `simulation` | On which engine, and with how many people |
//! | `framing` | By what effect the strategies are judged, and against which of them |
//!
//! `values` reads the text that follows a flag.

mod framing;
mod reading;
mod simulation;
mod study;
mod values;

pub use framing::{DecisionArguments, DecisionSetup, EffectArgument};
pub use reading::ReadingArguments;
pub use simulation::SimulationArguments;
pub use study::{StudyArguments, built_in_ids, open_study, study_file};
pub use values::{amount, key_and_value, number, strategy_place};
