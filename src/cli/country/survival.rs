//! `survival`: curves from a registry's records or its published survival, for any study.

use std::path::PathBuf;

use clap::Args;

use crate::analysis::survival::apply::{Application, apply};
use crate::cli::arguments::{ReadingArguments, key_and_value, open_study, study_file};
use crate::cli::files;
use crate::cli::messages::tell;
use crate::cli::output::{Csv, Output};
use crate::cli::output_file::OutputFile;
use crate::error::Result;
use crate::import::SurvivalReading;
use crate::report::Block;
use crate::report::survival::json::SurvivalJson;
use crate::report::survival::{curves, report};
use crate::study::from_id;
use crate::study::survival::Law;

/// The arguments of `survival`.
#[derive(Args)]
pub struct Survival {
    /// CSV or xlsx: a row for each patient (time, status, stage), or survival by year and stage
    file: PathBuf,
    #[command(flatten)]
    reading: ReadingArguments,
    /// How many patients are behind each published curve [default: 1000]
    #[arg(long, value_name = "N")]
    patients: Option<usize>,
    /// exponential, weibull, gompertz, log-normal or log-logistic [default: the lowest AIC]
    #[arg(long, value_name = "FORM", value_parser = from_id::<Law>)]
    curve: Option<Law>,
    /// Put that curve into this study: a built-in one, or a file
    #[arg(long, value_name = "STUDY")]
    study: Option<String>,
    /// The deaths are of every cause [default: of the cancer, as in net or relative survival]
    #[arg(long, requires = "study")]
    all_causes: bool,
    /// Say which of the file's groups stands for a stage of the study; repeat for more
    #[arg(long = "stage", value_name = "STAGE=GROUP", requires = "study")]
    stages: Vec<String>,
    /// Write that study as a file
    #[arg(long, value_name = "FILE", requires = "study")]
    output: Option<PathBuf>,
}

impl Survival {
    /// Fits every form, and applies one if asked to.
    pub fn execute(self) -> Result<Output> {
        let mut inputs = vec![self.file.as_path()];
        inputs.extend(self.study.as_deref().and_then(study_file));
        let output = OutputFile::check("--output", self.output.as_deref(), &inputs)?;
        let study = self.study.as_deref().map(open_study).transpose()?;
        let application = self.application()?;

        let file = files::read(&self.file)?;
        let reading = SurvivalReading::new(&file, &self.reading.options())?;
        for line in &reading.account.lines {
            tell("import", line);
        }
        // A study cites the file, and not the folder that it was in.
        let name = self.file.file_name().unwrap_or_default();
        let comparison = reading.fit(&name.to_string_lossy(), self.patients)?;
        let chosen = comparison.choose(self.curve)?;
        let mut blocks = report(&comparison);

        let mut cautions = Vec::new();
        if let Some(study) = &study {
            let applied = apply(study, &comparison, &application)?;
            match output {
                Some(output) => output.write(&applied.study.to_toml()?)?,
                None => tell("note", "to keep the study, add --output study.toml"),
            }
            cautions = applied.cautions;
            blocks.push(Block::Finding(applied.note));
            blocks.extend(cautions.iter().cloned().map(Block::Caution));
        }
        for caution in comparison.cautions.iter().chain(&cautions) {
            tell("warning", caution);
        }
        let json = SurvivalJson::new(&comparison, chosen, &cautions);
        Output::new(blocks, json, Csv::Table(curves(&comparison)))
    }

    fn application(&self) -> Result<Application> {
        let mut stages = Vec::new();
        for text in &self.stages {
            let (stage, group) = key_and_value("--stage", text, "STAGE=GROUP")?;
            stages.push((stage.to_string(), group.to_string()));
        }
        Ok(Application {
            law: self.curve,
            all_causes: self.all_causes,
            stages,
        })
    }
}
