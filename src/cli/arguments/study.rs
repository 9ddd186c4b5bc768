//! The study that a command names, and the flags that change it.

use std::path::{Path, PathBuf};

use clap::Args;

use super::reading::ReadingArguments;
use super::values::{amount, key_and_value};
use crate::cli::files;
use crate::cli::messages::tell;
use crate::error::{Error, Result};
use crate::import::{self, Import, NamedFile};
use crate::model;
use crate::study::{BUILT_IN, BuiltIn, Study, find};
use crate::workspace::{Workspace, is_saved_page};

/// What every subcommand but `cea` begins with.
#[derive(Args)]
pub struct StudyArguments {
    /// A built-in study, a study file or a saved page
    study: String,
    /// A strategy, such as "FIT 45-75, 1"; repeat for more [default: the study's]
    #[arg(long = "strategy", value_name = "STRATEGY")]
    strategies: Vec<String>,
    /// Change a parameter; repeat for more
    #[arg(long = "set", value_name = "KEY=VALUE")]
    changes: Vec<String>,
    /// Start from one of the study's named scenarios
    #[arg(long, value_name = "NAME")]
    scenario: Option<String>,
    /// Take parameters, a life table, a population or targets from CSV or xlsx; repeat for more
    #[arg(long = "import", value_name = "FILE")]
    imports: Vec<PathBuf>,
    #[command(flatten)]
    reading: ReadingArguments,
    /// Willingness to pay for a unit of effect [default: the study's]
    #[arg(long, value_name = "AMOUNT", allow_hyphen_values = true, value_parser = amount)]
    threshold: Option<f64>,
}

/// What the command's first argument names, before any flag has changed it.
struct Named {
    workspace: Workspace,
    is_saved_page: bool,
}

/// "japan, england, norway, us".
pub fn built_in_ids() -> String {
    BUILT_IN.map(|study| study.id).join(", ")
}

/// A built-in study, a study file or a saved page's study, as it is.
pub fn open_study(name: &str) -> Result<Study> {
    Ok(named(name)?.workspace.study)
}

/// The file that [`open_study`] reads for this name. A built-in study has none.
pub fn study_file(name: &str) -> Option<&Path> {
    BuiltIn::find(name).is_err().then_some(Path::new(name))
}

fn named(study: &str) -> Result<Named> {
    let Some(path) = study_file(study) else {
        return Ok(Named {
            workspace: Workspace::new(Study::built_in(study)?),
            is_saved_page: false,
        });
    };
    if !path.exists() {
        let allowed = format!("one of {}, or a file that exists", built_in_ids());
        return Err(Error::not_allowed("the study", study, allowed));
    }
    let NamedFile { name, bytes } = files::read(path)?;
    let workspace = Workspace::open(&bytes).map_err(|error| error.in_file(&name))?;
    let awaits_fit = workspace.country.as_ref().is_some_and(|it| it.needs_fit);
    if workspace.is_unfitted() || awaits_fit {
        let problem = "its plan has not been fitted to its answers yet. Open it in a browser, \
                       finish “Your country”, and save it again";
        return Err(Error::new(problem).in_file(&name));
    }
    if let Some(news) = workspace.study.news() {
        let id = &workspace.study.id;
        let note = format!(
            "{name} keeps its own inputs. The study \"{id}\" has since been revised. {news}"
        );
        tell("note", note);
    }
    Ok(Named {
        workspace,
        is_saved_page: is_saved_page(&bytes),
    })
}

impl StudyArguments {
    /// The study with every change that the flags ask for, to show or write out.
    pub fn open(&self) -> Result<Study> {
        self.change(open_study(&self.study)?)
    }

    /// The same study to compute with, and the settings that it was saved with. Refuses one that
    /// has a part which its model would pass over.
    pub fn load(&self) -> Result<Workspace> {
        let named = named(&self.study)?;
        let mut workspace = named.workspace;
        workspace.study = self.change(workspace.study)?;
        if named.is_saved_page {
            // It is a record of what its authors ran, and its reader cannot correct it.
            for ignored in model::ignored(&workspace.study) {
                tell("warning", ignored);
            }
        } else {
            model::check_nothing_is_ignored(&workspace.study)
                .map_err(|error| error.in_file(&self.study))?;
        }
        Ok(workspace)
    }

    /// Every file that these arguments name.
    pub fn inputs(&self) -> Vec<&Path> {
        let mut inputs = Vec::from_iter(study_file(&self.study));
        inputs.extend(self.imports.iter().map(PathBuf::as_path));
        inputs
    }

    /// Whether `--strategy` replaces the study's own.
    pub fn names_strategies(&self) -> bool {
        !self.strategies.is_empty()
    }

    /// Its scenario, then imports, then single changes.
    fn change(&self, mut study: Study) -> Result<Study> {
        if let Some(name) = &self.scenario {
            let names = study.scenarios.iter().map(|scenario| &scenario.name);
            let scenario = &study.scenarios[find("scenario", name, names)?];
            study = study.in_scenario(scenario)?;
        }
        if self.imports.is_empty() {
            self.reading.check_unused()?;
        } else {
            study = self.import(&study)?;
        }
        for change in &self.changes {
            let (key, text) = key_and_value("--set", change, "KEY=VALUE")?;
            let value = import::typed_value(&study, key, text)?;
            study.set(key, value)?;
        }
        if self.names_strategies() {
            study.set_strategies(&self.strategies)?;
        }
        if let Some(threshold) = self.threshold {
            study.threshold = threshold;
        }
        model::check(&study)?;
        Ok(study)
    }

    /// `study` with the figures of the imported files in it. Tells the user how those were read.
    fn import(&self, study: &Study) -> Result<Study> {
        let mut contents = Vec::new();
        for path in &self.imports {
            contents.push(files::read(path)?);
        }
        let import = Import::read(study, &contents, &self.reading.options())?;
        for line in &import.understood {
            tell("import", line);
        }
        Ok(import.study)
    }
}
