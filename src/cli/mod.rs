//! The command line. docs/command-line.md is its manual.
//!
//! Each subcommand loads a study, runs an analysis and reports it. It has a file in the folder of
//! its question, under the same name as in `report`.
//!
//! | Folder | Subcommands |
//! | --- | --- |
//! | `decision` | `run` |
//! | `uncertainty` | `psa`, `cea`, `dsa`, `scenarios` |
//! | `planning` | `sweep`, `project`, `capacity` |
//! | `calibration` | `calibrate` |
//! | `country` | `fit`, `survival` |
//! | `evidence` | `replicate` |
//! | `inputs` | `params`, `export` |
//!
//! `command` chooses among them, and the rest is what they share. The doc comment of a subcommand
//! or a flag is its `--help` text.

mod arguments;
mod calibration;
mod command;
mod country;
mod decision;
mod evidence;
mod files;
mod inputs;
mod messages;
mod output;
mod output_file;
mod planning;
mod threads;
mod uncertainty;

pub use command::main;
#[cfg(feature = "bench")]
pub use threads::Threads;
