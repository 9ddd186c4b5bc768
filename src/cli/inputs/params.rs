//! `params`: the parameter table.

use clap::Args;

use crate::cli::arguments::StudyArguments;
use crate::cli::output::{Csv, Output};
use crate::error::Result;
use crate::report::inputs;
use crate::report::inputs::json::ParametersJson;

/// The arguments of `params`.
#[derive(Args)]
pub struct Params {
    #[command(flatten)]
    study: StudyArguments,
}

impl Params {
    /// Its CSV is the sheet that `--import` reads.
    pub fn execute(self) -> Result<Output> {
        let study = self.study.open()?;
        let sheet = inputs::sheet(&study);
        let json = ParametersJson::new(&study)?;
        Output::new(vec![sheet.clone().into()], json, Csv::Table(sheet))
    }
}
