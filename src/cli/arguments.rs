//! The arguments that several subcommands share, and the files that they name.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;
use serde::de::DeserializeOwned;

pub use super::files::{read, write};
pub use super::messages::warn_about_strategies as warn;
use super::tell;
use crate::analysis::decision::compare::Sampling;
use crate::error::{Error, Result};
use crate::import::{self, Decimal, Import, Pair, ReadOptions};
use crate::limits;
use crate::model::{self, Effect, Engine};
use crate::report::Framing;
use crate::study::{BUILT_IN, Study, Unit, find, from_id};
use crate::workspace::{Settings, Workspace, is_saved_page};

#[derive(Args)]
pub struct StudyArguments {
    /// A built-in study, a study file or a saved page
    study: String,
    /// A strategy, such as "FIT 45-75, 1"; repeat for more [default: the study's]
    #[arg(long = "strategy", value_name = "STRATEGY")]
    pub strategies: Vec<String>,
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

/// What settles how a CSV or xlsx file is read.
#[derive(Args)]
pub struct ReadingArguments {
    /// Say what a file's column is, by its heading or letter: cost="Total cost", unused=D; repeat for more
    #[arg(long = "column", value_name = "ROLE=HEADING", value_parser = |text: &str| Pair::parse(text, "ROLE=HEADING"))]
    columns: Vec<Pair>,
    /// Say what a file's numbers are in: cost=thousands, effect=DALYs, probability="per 1,000"; repeat for more
    #[arg(long = "unit", value_name = "ROLE=UNIT", value_parser = |text: &str| Pair::parse(text, "ROLE=UNIT"))]
    units: Vec<Pair>,
    /// Read only a file's rows that have this value in this column; repeat for more
    #[arg(long = "where", value_name = "COLUMN=VALUE", value_parser = |text: &str| Pair::parse(text, "COLUMN=VALUE"))]
    filters: Vec<Pair>,
    /// Read this sheet of a workbook; repeat for more [default: those that are not hidden]
    #[arg(long = "sheet", value_name = "NAME")]
    sheets: Vec<String>,
    /// Leave out the rows and columns that a workbook hides
    #[arg(long)]
    skip_hidden: bool,
    /// The files' decimal mark, where they leave it in doubt: point or comma
    #[arg(long, value_name = "MARK", value_parser = name::<Decimal>)]
    decimal: Option<Decimal>,
    /// The encoding of CSV files that are not Unicode, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl ReadingArguments {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            decimal: self.decimal,
            encoding: self.encoding.clone(),
            sheets: self.sheets.clone(),
            columns: self.columns.clone(),
            units: self.units.clone(),
            filters: self.filters.clone(),
            skip_hidden: self.skip_hidden,
        }
    }

    /// `study` with the figures of some files in it.
    fn import(&self, study: Study, paths: &[PathBuf]) -> Result<Study> {
        let options = self.options();
        if paths.is_empty() {
            if options
                != (ReadOptions {
                    decimal: self.decimal,
                    ..ReadOptions::default()
                })
            {
                return Err(Error::new(
                    "--column, --unit, --where, --sheet, --skip-hidden and --encoding need --import",
                ));
            }
            return Ok(study);
        }
        let files: Vec<_> = paths.iter().map(|path| read(path)).collect::<Result<_>>()?;
        let import = Import::read(&study, &files, &options)?;
        for line in &import.understood {
            tell("import", line);
        }
        Ok(import.study)
    }
}

#[derive(Args)]
pub struct SamplingArguments {
    /// cohort, individual or lesion [default: the study's]
    #[arg(long, value_parser = name::<Engine>)]
    engine: Option<Engine>,
    /// How many people the individual or lesion engine simulates
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    people: Option<usize>,
    /// Equal seeds give equal numbers [default: a saved page's, or 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

#[derive(Args)]
pub struct FramingArguments {
    /// What health is counted in: qalys or life-years [default: a saved page's, or qalys]
    #[arg(long, value_parser = name::<Effect>)]
    effect: Option<Effect>,
    /// The strategy that the others are set against [default: the study's, or no screening, or the first]
    #[arg(long, value_name = "STRATEGY")]
    pub comparator: Option<String>,
}

pub fn built_in_ids() -> String {
    BUILT_IN.map(|study| study.id).join(", ")
}

pub fn name<T: DeserializeOwned>(text: &str) -> Result<T> {
    from_id(text)
}

pub fn amount(text: &str) -> Result<f64> {
    let amount = import::typed_number("the amount", text)?;
    Unit::Money.check("the amount", amount).map(|()| amount)
}

pub fn key_and_value<'a>(flag: &str, text: &'a str, form: &str) -> Result<(&'a str, &'a str)> {
    text.split_once('=')
        .map(|(key, value)| (key.trim(), value))
        .ok_or_else(|| Error::not_allowed(flag, text, form))
}

impl StudyArguments {
    /// The study that is named, and whether it came in a saved page.
    fn named(&self) -> Result<(Workspace, bool)> {
        if let Ok(study) = Study::built_in(&self.study) {
            return Ok((Workspace::new(study), false));
        }
        if !Path::new(&self.study).exists() {
            let allowed = format!("one of {}, or a file that exists", built_in_ids());
            return Err(Error::not_allowed("the study", &self.study, allowed));
        }
        let (name, bytes) = read(Path::new(&self.study))?;
        let workspace = Workspace::open(&bytes).map_err(|error| error.in_file(&name))?;
        if let Some(news) = workspace.study.news() {
            let id = &workspace.study.id;
            tell(
                "note",
                format!(
                    "{name} keeps its own inputs. The study \"{id}\" has since been revised. {news}"
                ),
            );
        }
        Ok((workspace, is_saved_page(&bytes)))
    }

    /// The study with every change that the flags ask for, to show or write out.
    pub fn open(&self) -> Result<Study> {
        self.change(self.named()?.0.study)
    }

    /// The study to compute with, and the settings that it was saved with.
    pub fn load(&self) -> Result<(Study, Settings)> {
        let (workspace, is_saved_page) = self.named()?;
        let study = self.change(workspace.study)?;
        if is_saved_page {
            // It is a record of what its authors ran, and its reader cannot correct it.
            for ignored in model::ignored(&study) {
                tell("warning", ignored);
            }
        } else {
            model::check_nothing_is_ignored(&study).map_err(|error| error.in_file(&self.study))?;
        }
        Ok((study, workspace.settings))
    }

    /// Its scenario, then imports, then single changes.
    fn change(&self, mut study: Study) -> Result<Study> {
        if let Some(name) = &self.scenario {
            let place = find(
                "scenario",
                name,
                study.scenarios.iter().map(|scenario| &scenario.name),
            )?;
            study = study
                .without_changes()
                .in_scenario(&study.scenarios[place])?;
        }
        study = self.reading.import(study, &self.imports)?;
        for change in &self.changes {
            let (key, value) = key_and_value("--set", change, "KEY=VALUE")?;
            study.set(key, import::typed_value(&study, key, value)?)?;
        }
        if !self.strategies.is_empty() {
            study.set_strategies(&self.strategies)?;
        }
        study.threshold = self.threshold.unwrap_or(study.threshold);
        model::check(&study)?;
        Ok(study)
    }

    /// As [`StudyArguments::load`], with any cautions about its strategies on stderr.
    pub fn load_to_run(&self) -> Result<(Study, Settings)> {
        self.load().inspect(|(study, _)| warn(study))
    }
}

impl SamplingArguments {
    /// A flag overrides the setting that a page was saved with.
    pub fn sampling(&self, study: &Study, saved: &Settings) -> Result<Sampling> {
        let (engine, people) = (self.engine.or(saved.engine), self.people.or(saved.people));
        let sampling = Sampling::new(study, engine, people, self.seed.unwrap_or(saved.seed))?;
        if self.people.is_some() && sampling.engine == Engine::Cohort {
            tell(
                "warning",
                "the cohort engine is exact and samples nobody; --engine individual does",
            );
        }
        Ok(sampling)
    }

    /// For analyses that sweep the model's expectation, which the individual engine only estimates.
    pub fn usual(&self, study: &Study, saved: &Settings) -> Result<Sampling> {
        if self.engine.or(saved.engine) == Some(Engine::Individual) {
            tell(
                "warning",
                "this analysis uses the cohort engine, which gives the individual engine's exact expectation",
            );
        }
        self.sampling(study, saved)
    }
}

/// The place among the study's strategies of one given in the notation.
pub fn place(study: &Study, text: &str) -> Result<usize> {
    let names: Vec<String> = study.strategies.iter().map(ToString::to_string).collect();
    find(
        "strategy",
        &study.recognise(&text.parse()?)?.to_string(),
        names.iter(),
    )
}

impl FramingArguments {
    pub fn effect(&self, saved: &Settings) -> Effect {
        self.effect.unwrap_or(saved.effect)
    }

    pub fn framing(&self, study: &Study, saved: &Settings) -> Result<Framing> {
        let comparator = self
            .comparator
            .as_ref()
            .map_or(Ok(study.comparator()), |text| place(study, text))?;
        Ok(Framing::new(study, self.effect(saved), comparator))
    }
}
