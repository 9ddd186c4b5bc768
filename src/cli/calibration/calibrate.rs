//! `calibrate`: fits parameters to targets.

use std::path::PathBuf;

use clap::Args;

use crate::analysis::calibration::calibrate::calibrate;
use crate::analysis::calibration::problem::{DEFAULT_KEEP, DEFAULT_SETS, Problem, SamplingOptions};
use crate::analysis::job::block_on;
use crate::cli::arguments::{StudyArguments, key_and_value};
use crate::cli::output::{Csv, Output};
use crate::cli::output_file::OutputFile;
use crate::cli::threads::Threads;
use crate::error::{Error, Result};
use crate::import::typed_number;
use crate::report;
use crate::report::calibration::json::CalibrationJson;
use crate::study::figures::{Calibration, Method};
use crate::study::{Study, find, from_id};

/// The arguments of `calibrate`.
#[derive(Args)]
pub struct Calibrate {
    #[command(flatten)]
    study: StudyArguments,
    /// Which of the study's calibrations [default: imported targets, or else the first]
    #[arg(long, value_name = "NAME")]
    calibration: Option<String>,
    /// A parameter to fit and its bounds; repeat for more [default: the calibration's]
    #[arg(long = "parameter", value_name = "KEY=LOW:HIGH")]
    parameters: Vec<String>,
    /// bobyqa or sampling [default: the calibration's]
    #[arg(long, value_parser = from_id::<Method>)]
    method: Option<Method>,
    /// For sampling: how many sets to draw
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SETS)]
    sets: usize,
    /// For sampling: how many of the best to keep
    #[arg(long, value_name = "N", default_value_t = DEFAULT_KEEP)]
    keep: usize,
    /// For sampling: equal seeds give equal sets [default: a saved page's, or 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Write the study with the fitted values in it
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Calibrate {
    /// Finds the values, writes the study with them if asked to, and reports the fit.
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let output = OutputFile::check("--output", self.output.as_deref(), &self.study.inputs())?;
        let workspace = self.study.load()?;
        let study = &workspace.study;
        let sampling = SamplingOptions {
            sets: self.sets,
            keep: self.keep,
            seed: self.seed.unwrap_or(workspace.settings.seed),
        };
        let problem = Problem::new(study, self.calibration(study)?, sampling)?;

        let solution = block_on(calibrate(threads, &problem))?;

        if let Some(output) = output {
            let fitted = solution.apply(&problem, study)?;
            output.write(&fitted.to_toml()?)?;
        }
        let blocks = report::calibration::report(study, &problem, &solution);
        let json = CalibrationJson::new(study, &problem, &solution);
        Output::new(blocks, json, Csv::Field("parameters"))
    }

    /// One of the study's calibrations, with any method and parameters that the flags name.
    fn calibration(&self, study: &Study) -> Result<Calibration> {
        let place = match &self.calibration {
            Some(name) => find("calibration", name, study.calibrations.keys())?,
            None => usual_calibration(study),
        };
        let Some((_, chosen)) = study.calibrations.get_index(place) else {
            let problem = "this study has no calibration targets: give some with --import FILE";
            return Err(Error::new(problem));
        };
        let mut calibration = chosen.clone();
        if let Some(method) = self.method {
            calibration.method = method;
        }
        if !self.parameters.is_empty() {
            calibration.bounds.clear();
        }
        for text in &self.parameters {
            let (key, bounds) = key_and_bounds(study, text)?;
            calibration.bounds.insert(key, bounds);
        }
        Ok(calibration)
    }
}

/// The place of the first calibration whose fixed values the study already has, or else 0.
fn usual_calibration(study: &Study) -> usize {
    let changes_nothing = |calibration: &Calibration| {
        let changed = study.with(&calibration.set);
        changed.is_ok_and(|changed| changed == *study)
    };
    let place = study.calibrations.values().position(changes_nothing);
    place.unwrap_or(0)
}

/// Reads one `--parameter`. The key comes back as the study spells it.
fn key_and_bounds(study: &Study, text: &str) -> Result<(String, [f64; 2])> {
    let form = "KEY=LOW:HIGH";
    let (key, bounds) = key_and_value("--parameter", text, form)?;
    let Some((low, high)) = bounds.split_once(':') else {
        return Err(Error::not_allowed("--parameter", text, form));
    };
    let slot = study.slot(key)?;
    let bounds = [typed_number(key, low)?, typed_number(key, high)?];
    Ok((study.key(slot).to_string(), bounds))
}
