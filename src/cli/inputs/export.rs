//! `export`: the study as a file.

use clap::Args;

use crate::cli::arguments::StudyArguments;
use crate::error::Result;

/// The arguments of `export`.
#[derive(Args)]
pub struct Export {
    #[command(flatten)]
    study: StudyArguments,
}

impl Export {
    /// The text is TOML, whatever `--format` says.
    pub fn execute(self) -> Result<String> {
        self.study.open()?.to_toml()
    }
}
