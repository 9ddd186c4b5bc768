//! `psa` and `cea`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::arguments::{
    self, FramingArguments, ReadingArguments, SamplingArguments, StudyArguments, amount,
};
use super::output::{Csv, Output};
use super::tell;
use super::threads::Threads;
use crate::analysis::job::{Runner, finish};
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::psa;
use crate::analysis::uncertainty::sampler::Sampler;
use crate::analysis::uncertainty::voi::{self, Inputs};
use crate::error::{Error, Result};
use crate::import::{DEFAULT_THRESHOLD, OwnResults, Upload};
use crate::report::uncertainty::{self, information};
use crate::report::{self, Block, Framing, decision};
use crate::study::{find, threshold_limit};

#[derive(Args)]
struct InformationArguments {
    /// Estimate the EVPPI of every parameter, and of a study's groups of them
    #[arg(long)]
    evppi: bool,
    /// Estimate the EVPPI of these parameters together; repeat for more groups
    #[arg(long = "group", value_name = "KEY,KEY")]
    groups: Vec<String>,
    /// How many people the decision affects, for the population's EVPI
    #[arg(long, value_name = "N", default_value = "100000", value_parser = amount)]
    population: f64,
}

/// The results of a PSA, ours or anyone's.
struct PsaResults {
    draws: Draws,
    /// False for a file with one row a strategy.
    probabilistic: bool,
    inputs: Inputs,
    notes: Vec<String>,
}

impl InformationArguments {
    fn report(&self, threads: &Threads, framing: &Framing, results: &PsaResults) -> Result<Output> {
        let PsaResults {
            draws,
            probabilistic,
            inputs,
            notes,
        } = results;
        notes.iter().for_each(|note| tell("note", note));
        let frontier = draws.frontier();
        let mut json =
            report::json::decision(draws, *probabilistic, framing.threshold, framing.comparator);
        json["notes"] = json!(notes);
        let table = decision::icer_table(
            framing,
            &frontier,
            None,
            Some(draws).filter(|_| *probabilistic),
        );
        let mut blocks = vec![
            Block::Finding(decision::verdict(framing, &frontier)),
            table.into(),
        ];
        if *probabilistic {
            let evpi = draws.decision(framing.threshold).evpi;
            json["population_evpi"] = json!(evpi * self.population);
            blocks.extend([
                uncertainty::quadrants(framing, draws).into(),
                Block::Finding(information::evpi(framing, evpi, self.population)),
            ]);
        }
        if self.evppi || !self.groups.is_empty() {
            let mut subsets = if self.evppi {
                inputs.usual_subsets()?
            } else {
                Vec::new()
            };
            for group in &self.groups {
                subsets
                    .push(inputs.subset(&group.split(',').map(String::from).collect::<Vec<_>>())?);
            }
            if subsets.is_empty() {
                return Err(Error::new(
                    "EVPPI needs the draws of at least one parameter",
                ));
            }
            let answers = finish(voi::evppi(
                threads,
                draws,
                inputs,
                subsets,
                framing.threshold,
            ))?;
            json["evppi"] = json!(answers);
            blocks.push(information::evppi(framing, &answers, self.population).into());
        }
        Ok(Output {
            blocks,
            json,
            csv: Csv::Field("strategies"),
        })
    }
}

#[derive(Args)]
pub struct Psa {
    #[command(flatten)]
    study: StudyArguments,
    #[command(flatten)]
    sampling: SamplingArguments,
    #[command(flatten)]
    framing: FramingArguments,
    /// How many draws [default: a saved page's, or 1000]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    draws: Option<usize>,
    /// Keep each utility below its anchor, so that cancer is never drawn as better than health
    #[arg(long)]
    keep_order: bool,
    /// Write every draw, with its parameters, as CSV
    #[arg(long, value_name = "FILE")]
    save_draws: Option<PathBuf>,
    #[command(flatten)]
    information: InformationArguments,
}

impl Psa {
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let workspace = self.study.load()?;
        let mut study = workspace.study;
        let saved = workspace.settings;
        super::messages::warn_about_strategies(&study);
        study.keep_order |= self.keep_order;
        let (framing, sampling) = (
            self.framing.framing(&study, &saved)?,
            self.sampling.usual(&study, &saved)?,
        );
        let count = self.draws.unwrap_or(saved.draws);
        let psa = finish(psa::Psa::prepare(
            threads,
            &study,
            self.framing.effect(&saved),
            sampling,
            count,
        ))?;
        let draws = finish(psa.run(threads, study.threshold_limit(), |_| {}))?;
        let notes = Sampler::new(&study, sampling.seed)?
            .notes
            .into_iter()
            .map(|note| format!("{}: {}", note.key, note.text))
            .collect();
        let results = PsaResults {
            draws,
            probabilistic: true,
            inputs: Inputs::Study {
                study: study.into(),
                seed: sampling.seed,
            },
            notes,
        };
        if let Some(path) = &self.save_draws {
            super::files::write(
                path,
                &uncertainty::draws_csv(&results.draws, &results.inputs)?,
            )?;
        }
        let mut output = self.information.report(threads, &framing, &results)?;
        output.json["seed"] = json!(sampling.seed);
        Ok(output)
    }
}

#[derive(Args)]
pub struct Cea {
    /// CSV or xlsx with the columns strategy, cost and effect, and for a PSA also draw; or with a row for each draw,
    /// and a cost and an effect column for each strategy
    #[arg(required_unless_present = "costs", conflicts_with_all = ["costs", "effects", "parameters"])]
    file: Option<PathBuf>,
    /// A matrix of costs: a row for each draw, a column for each strategy
    #[arg(long, value_name = "FILE", requires = "effects")]
    costs: Option<PathBuf>,
    /// The matching matrix of effects
    #[arg(long, value_name = "FILE", requires = "costs")]
    effects: Option<PathBuf>,
    /// The matching matrix of parameters, for EVPPI
    #[arg(long, value_name = "FILE", requires = "costs")]
    parameters: Option<PathBuf>,
    /// Willingness to pay for a unit of effect
    #[arg(long, value_name = "AMOUNT", default_value_t = DEFAULT_THRESHOLD, allow_hyphen_values = true, value_parser = amount)]
    threshold: f64,
    /// The strategy that the others are set against [default: the first]
    #[arg(long, value_name = "STRATEGY")]
    comparator: Option<String>,
    #[command(flatten)]
    reading: ReadingArguments,
    #[command(flatten)]
    information: InformationArguments,
}

impl Cea {
    pub fn execute(mut self, threads: &Threads) -> Result<Output> {
        let paths = [&self.file, &self.costs, &self.effects, &self.parameters]
            .into_iter()
            .flatten();
        let files = paths
            .map(|path| super::files::read(path))
            .collect::<Result<_>>()?;
        let threshold_limit = threshold_limit(self.threshold);
        let upload = Upload {
            files,
            options: self.reading.options(),
            threshold_limit,
        };
        let OwnResults {
            draws,
            probabilistic,
            counts_dalys,
            inputs,
            account,
        } = finish(threads.collect(upload))?.remove(0).results?;
        let comparator = self
            .comparator
            .as_ref()
            .map_or(Ok(0), |name| find("strategy", name, draws.names.iter()))?;
        let framing =
            Framing::foreign(&draws.names, self.threshold, comparator).counting_dalys(counts_dalys);
        // Whoever supplies parameters wants to know what they are worth.
        self.information.evppi |= self.information.groups.is_empty()
            && !inputs.keys()?.is_empty()
            && draws.len() >= voi::LEAST_DRAWS;
        let results = PsaResults {
            draws,
            probabilistic,
            inputs,
            notes: account.lines.iter().map(ToString::to_string).collect(),
        };
        let mut output = self.information.report(threads, &framing, &results)?;
        output.json["columns"] = json!(account.columns);
        output.json["cautions"] = account.cautions.iter().map(ToString::to_string).collect();
        Ok(output)
    }
}
