//! `fit`: a plan for any population, from its files or from six figures.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::analysis::country::fit::fit;
use crate::analysis::country::prices::Money;
use crate::analysis::job::block_on;
use crate::cli::arguments::{
    ReadingArguments, amount, key_and_value, number, open_study, study_file,
};
use crate::cli::files;
use crate::cli::messages::tell;
use crate::cli::output::{Csv, Output};
use crate::cli::output_file::OutputFile;
use crate::cli::threads::Threads;
use crate::error::Result;
use crate::import::{PlanRequest, typed_number};
use crate::model;
use crate::report::country::json::FitJson;
use crate::report::country::{PUBLISHERS, report, understood};
use crate::study::figures::country::Figure;
use crate::study::planning::Outlook;
use crate::study::{BuiltIn, from_id};

/// The arguments of `fit`.
#[derive(Args)]
#[command(after_help = where_to_find())]
pub struct Fit {
    /// A life table, a population, a registry or a sheet of parameters; repeat for more
    #[arg(long = "import", value_name = "FILE", num_args = 1..)]
    imports: Vec<PathBuf>,
    #[command(flatten)]
    reading: ReadingArguments,
    /// In place of a file: population, share_over_65, life_expectancy_at_60, incidence, mortality
    /// (both per 100,000, standardised to the World population) or health_spending (US dollars a
    /// head); repeat for more
    #[arg(long = "figure", value_name = "NAME=VALUE")]
    figures: Vec<String>,
    /// The study to start from: a built-in one, or a file
    #[arg(long, value_name = "STUDY", default_value = "us-plan")]
    from: String,
    /// The year of the figures [default: the registry's, or else the plan's first year]
    #[arg(long, value_name = "YEAR")]
    year: Option<usize>,
    /// The programme so far, such as "FIT 50-74, 2" [default: none]
    #[arg(long, value_name = "STRATEGY")]
    current: Option<String>,
    /// The year in which it began [default: it has always run]
    #[arg(long, value_name = "YEAR")]
    since: Option<usize>,
    /// Give a parameter its value before the fit, as in tests.FIT.uptake=0.45; repeat for more
    #[arg(long = "set", value_name = "KEY=VALUE")]
    changes: Vec<String>,
    /// The symbol of the plan's currency [default: the starting study's]
    #[arg(long, value_name = "SYMBOL")]
    currency: Option<String>,
    /// Units of that currency to the US dollar
    #[arg(long, value_name = "RATE", allow_hyphen_values = true, value_parser = number)]
    exchange_rate: Option<f64>,
    /// Willingness to pay for a QALY [default: the starting study's, scaled as prices are]
    #[arg(long, value_name = "AMOUNT", allow_hyphen_values = true, value_parser = amount)]
    threshold: Option<f64>,
    /// The plan's title
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// Part of a study file, to lay over the plan before the fit
    #[arg(long, value_name = "FILE")]
    details: Option<PathBuf>,
    /// Write the plan as a study file
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write only how it differs from the built-in study that it starts from
    #[arg(long, requires = "output")]
    extend: bool,
}

fn where_to_find() -> String {
    let lines = PUBLISHERS.map(|(kind, publishers)| format!("  {kind:18}{publishers}"));
    format!("Where to find the files:\n{}", lines.join("\n"))
}

impl Fit {
    /// Reads the figures, fits the plan, writes it if asked to, and reports the fit.
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let output = OutputFile::check("--output", self.output.as_deref(), &self.inputs())?;
        let mut parent = None;
        if self.extend {
            let needs = "--extend needs --from to name a built-in study";
            parent = Some(BuiltIn::find(&self.from).map_err(|error| error.at(needs))?);
        }
        let start = open_study(&self.from)?;
        let request = self.request()?;
        let mut reading = request.read();
        let draft = request.draft(&start, &mut reading)?;
        for line in &reading.account.lines {
            tell("import", line);
        }

        let fit = block_on(fit(threads, &draft))?;

        for caution in model::plan_cautions(&fit.plan) {
            tell("warning", caution);
        }
        match (output, parent) {
            (Some(output), Some(parent)) => output.write(&fit.plan.to_toml_extending(parent)?)?,
            (Some(output), None) => output.write(&fit.plan.to_toml()?)?,
            (None, _) => tell("note", "to keep the plan, add --output plan.toml"),
        }
        let mut blocks = vec![understood(&draft).into()];
        blocks.extend(report(&fit.plan, &fit.agreement));
        Output::new(blocks, FitJson::new(&draft, &fit), Csv::Field("parameters"))
    }

    /// Every file that the arguments name.
    fn inputs(&self) -> Vec<&Path> {
        let mut inputs = Vec::from_iter(study_file(&self.from));
        inputs.extend(self.imports.iter().map(PathBuf::as_path));
        inputs.extend(self.details.as_deref());
        inputs
    }

    fn request(&self) -> Result<PlanRequest> {
        let mut request = PlanRequest {
            options: self.reading.options(),
            year: self.year,
            outlook: Outlook {
                current: self.current.clone(),
                since: self.since,
                ..Outlook::default()
            },
            money: Money {
                currency: self.currency.clone(),
                exchange_rate: self.exchange_rate,
                threshold: self.threshold,
            },
            title: self.title.clone(),
            details: self.details.as_deref().map(files::read).transpose()?,
            ..PlanRequest::default()
        };
        for path in &self.imports {
            request.files.push(files::read(path)?);
        }
        for text in &self.figures {
            let (name, value) = key_and_value("--figure", text, "NAME=VALUE")?;
            let figure: Figure = from_id(name).map_err(|error| error.at("--figure"))?;
            request.figures.push((figure, typed_number(name, value)?));
        }
        for text in &self.changes {
            let (key, value) = key_and_value("--set", text, "KEY=VALUE")?;
            request.set.push((key.to_string(), value.to_string()));
        }
        Ok(request)
    }
}
