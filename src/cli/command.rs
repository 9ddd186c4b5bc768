//! Reads the command line, runs the subcommand that it names, and prints the results.

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand, value_parser};

use super::arguments::built_in_ids;
use super::messages::tell;
use super::output::Format;
use super::threads::Threads;
use super::{calibration, country, decision, evidence, inputs, planning, uncertainty};
use crate::error::{Error, Result};

/// The exit code for any error. It is also clap's, for flags that it cannot read.
const FAILURE: u8 = 2;

/// The cost-effectiveness of colorectal cancer screening.
#[derive(Parser)]
#[command(name = "polypath", version)]
#[command(after_help = format!("STUDY is {}, or a study file.", built_in_ids()))]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// How to print the results
    #[arg(long, global = true, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// How many threads to use; the results do not depend on it [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Costs, outcomes and ICERs
    Run(decision::Run),
    /// The price, and the participation, at which a test matches another strategy
    BreakEven(decision::BreakEven),
    /// Probabilistic sensitivity analysis, and the value of information
    Psa(uncertainty::Psa),
    /// One-way, two-way and threshold analyses
    Dsa(uncertainty::Dsa),
    /// The study's named scenarios, side by side
    Scenarios(uncertainty::Scenarios),
    /// Every strategy of a grid, and which are efficient
    Sweep(planning::Sweep),
    /// The whole population, year by year
    Project(planning::Project),
    /// Tests, staff and money in a programme's first years
    Capacity(planning::Capacity),
    /// A plan for any population, from its life table, people and cancer registry
    Fit(country::Fit),
    /// Survival curves from a registry's records or its published figures
    Survival(country::Survival),
    /// Fit parameters to targets
    Calibrate(calibration::Calibrate),
    /// Each published figure beside ours
    Replicate(evidence::Replicate),
    /// The parameter table; as CSV, the sheet that --import reads
    Params(inputs::Params),
    /// The study as a TOML file
    Export(inputs::Export),
    /// Analyse the results of any model
    Cea(uncertainty::Cea),
}

/// Runs the command. Not part of the library's stable interface.
pub fn main() -> ExitCode {
    match execute(Arguments::parse()).and_then(|text| print(&text)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            tell("error", error);
            ExitCode::from(FAILURE)
        }
    }
}

/// The text for stdout.
fn execute(arguments: Arguments) -> Result<String> {
    let threads = Threads::new(arguments.threads)?;
    let output = match arguments.command {
        Command::Run(command) => command.execute(&threads, arguments.format)?,
        Command::BreakEven(command) => command.execute(&threads)?,
        Command::Psa(command) => command.execute(&threads)?,
        Command::Dsa(command) => command.execute(&threads)?,
        Command::Scenarios(command) => command.execute(&threads)?,
        Command::Sweep(command) => command.execute(&threads)?,
        Command::Project(command) => command.execute(&threads)?,
        Command::Capacity(command) => command.execute(&threads)?,
        Command::Fit(command) => command.execute(&threads)?,
        Command::Survival(command) => command.execute()?,
        Command::Calibrate(command) => command.execute(&threads)?,
        Command::Replicate(command) => command.execute(&threads)?,
        Command::Params(command) => command.execute()?,
        Command::Export(command) => return command.execute(),
        Command::Cea(command) => command.execute(&threads)?,
    };
    output.render(arguments.format)
}

fn print(text: &str) -> Result<()> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Ok(()) => Ok(()),
        // A reader such as `head` may stop early.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        Err(error) => Err(Error::new(error).at("cannot print the results")),
    }
}
