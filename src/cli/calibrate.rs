//! `calibrate`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::arguments::{self, StudyArguments, key_and_value, name};
use super::output::{Csv, Output};
use super::threads::Threads;
use crate::analysis::calibration::calibrate::calibrate;
use crate::analysis::calibration::problem::{DEFAULT_KEEP, DEFAULT_SETS, Problem, SamplingOptions};
use crate::analysis::job::finish;
use crate::error::{Error, Result};
use crate::import::typed_number;
use crate::report::calibration;
use crate::study::figures::{Calibration, Method, Target};
use crate::study::{Study, find};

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
    #[arg(long, value_parser = name::<Method>)]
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
    fn calibration(&self, study: &Study) -> Result<Calibration> {
        let suits =
            |calibration: &Calibration| study.with(&calibration.set).is_ok_and(|set| set == *study);
        let place = match &self.calibration {
            Some(name) => find("calibration", name, study.calibrations.keys())?,
            None => study.calibrations.values().position(suits).unwrap_or(0),
        };
        let missing =
            || Error::new("this study has no calibration targets: give some with --import FILE");
        let mut calibration = study
            .calibrations
            .get_index(place)
            .ok_or_else(missing)?
            .1
            .clone();
        calibration.method = self.method.unwrap_or(calibration.method);
        if !self.parameters.is_empty() {
            calibration.bounds.clear();
        }
        for parameter in &self.parameters {
            let form = "KEY=LOW:HIGH";
            let (key, bounds) = key_and_value("--parameter", parameter, form)?;
            let (low, high) = bounds
                .split_once(':')
                .ok_or_else(|| Error::not_allowed("--parameter", parameter, form))?;
            calibration.bounds.insert(
                study.key(study.slot(key)?).into(),
                [typed_number(key, low)?, typed_number(key, high)?],
            );
        }
        Ok(calibration)
    }

    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let workspace = self.study.load()?;
        let study = workspace.study;
        let saved = workspace.settings;
        let sampling = SamplingOptions {
            sets: self.sets,
            keep: self.keep,
            seed: self.seed.unwrap_or(saved.seed),
        };
        let problem = Problem::new(&study, self.calibration(&study)?, sampling)?;
        let solution = finish(calibrate(threads, &problem))?;
        if let Some(path) = &self.output {
            super::files::write(path, &solution.apply(&problem, &study)?.to_toml()?)?;
        }
        let Calibration {
            method,
            bounds,
            targets,
            ..
        } = &problem.calibration;
        let parameter = |((key, bounds), value): ((&String, &[f64; 2]), &f64)| json!({ "key": key, "value": value, "low": bounds[0], "high": bounds[1] });
        let target = |(target, model): (&Target, &f64)| json!({ "label": calibration::describe(&study, target), "target": target.value, "model": model });
        let json = json!({
            "method": method,
            "squared_error": solution.squared_error,
            "evaluations": solution.evaluations,
            "identifiable": solution.identified == bounds.len(),
            "warnings": solution.warnings(&problem),
            "parameters": bounds.iter().zip(&solution.values).map(parameter).collect::<Vec<_>>(),
            "targets": targets.iter().zip(&solution.modelled).map(target).collect::<Vec<_>>(),
            "kept_sets": solution.kept,
        });
        Ok(Output {
            blocks: calibration::report(&study, &problem, &solution),
            json,
            csv: Csv::Field("parameters"),
        })
    }
}
