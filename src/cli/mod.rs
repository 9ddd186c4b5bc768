//! The command line. docs/command-line.md is its manual.

mod arguments;
mod calibration;
mod files;
mod messages;
mod output;
mod planning;
mod run;
mod threads;
mod uncertainty;

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::error::{Error, Result};
use arguments::StudyArguments;
use messages::tell;
use output::{Format, Output};
use threads::Threads;

/// The cost-effectiveness of colorectal cancer screening.
#[derive(Parser)]
#[command(name = "polypath", version, after_help = format!("STUDY is {}, or a study file.", arguments::built_in_ids()))]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// How to print the results
    #[arg(long, global = true, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// How many threads to use; the results do not depend on it [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Costs, outcomes and ICERs
    Run(run::Run),
    /// Probabilistic sensitivity analysis, and the value of information
    Psa(uncertainty::Psa),
    /// One-way, two-way and threshold analyses
    Dsa(uncertainty::Dsa),
    /// The study's named scenarios, side by side
    Scenarios(uncertainty::Scenarios),
    /// Every strategy of a grid, and which are efficient
    Sweep(planning::Sweep),
    /// Tests, staff and money in a programme's first years
    Capacity(planning::Capacity),
    /// Fit parameters to targets
    Calibrate(calibration::Calibrate),
    /// Each published figure beside ours
    Replicate(run::Replicate),
    /// The parameter table; as CSV, the sheet that --import reads
    Params(StudyArguments),
    /// The study as a TOML file
    Export(StudyArguments),
    /// Analyse the results of any model
    Cea(uncertainty::Cea),
}

fn execute(arguments: Arguments) -> Result<String> {
    let threads = Threads::new(arguments.threads)?;
    let output: Output = match arguments.command {
        Command::Run(command) => command.execute(&threads, arguments.format)?,
        Command::Psa(command) => command.execute(&threads)?,
        Command::Dsa(command) => command.execute(&threads)?,
        Command::Scenarios(command) => command.execute(&threads)?,
        Command::Sweep(command) => command.execute(&threads)?,
        Command::Capacity(command) => command.execute(&threads)?,
        Command::Calibrate(command) => command.execute(&threads)?,
        Command::Replicate(command) => command.execute(&threads)?,
        Command::Params(study) => run::parameters(&study.open()?)?,
        Command::Export(study) => return study.open()?.to_toml(),
        Command::Cea(command) => command.execute(&threads)?,
    };
    output.render(arguments.format)
}

/// Runs the command. Not part of the library's stable interface.
pub fn main() -> ExitCode {
    let printed = execute(Arguments::parse()).and_then(|text| {
        match std::io::stdout().write_all(text.as_bytes()) {
            // A reader such as `head` may stop early.
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
                Err(Error::new(error).at("cannot print the results"))
            }
            _ => Ok(()),
        }
    });
    match printed {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            tell("error", error);
            ExitCode::from(2)
        }
    }
}
