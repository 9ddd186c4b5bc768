//! What `psa` and `cea` both make of their draws: the decision, and the value of information.

use clap::Args;

use super::profiles::report_verdicts;
use crate::analysis::job::block_on;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::profiles::Verdicts;
use crate::analysis::uncertainty::voi::{self, Evppi, Inputs, Subset};
use crate::cli::arguments::amount;
use crate::cli::messages::tell;
use crate::cli::output::{Csv, Output};
use crate::cli::threads::Threads;
use crate::error::{Error, Result};
use crate::report::uncertainty::json::{DecisionJson, PsaJson, SourceJson};
use crate::report::uncertainty::profiles::WithVerdicts;
use crate::report::uncertainty::{information, quadrants};
use crate::report::{Block, Framing, decision};

/// The flags that ask for the value of information.
#[derive(Args)]
pub struct InformationArguments {
    /// Estimate the EVPPI of every parameter, and of a study's groups of them
    #[arg(long)]
    pub evppi: bool,
    /// Estimate the EVPPI of these parameters together; repeat for more groups
    #[arg(long = "group", value_name = "KEY,KEY")]
    pub groups: Vec<String>,
    /// How many people the decision affects, for the population's EVPI
    #[arg(long, value_name = "N", default_value = "100000", value_parser = amount)]
    population: f64,
}

/// The results of a PSA, ours or anyone's.
pub struct PsaResults {
    pub draws: Draws,
    /// False for a file with one row a strategy.
    pub probabilistic: bool,
    /// The values that the parameters had in each draw.
    pub inputs: Inputs,
    /// What the user should know of how the draws were made or read.
    pub notes: Vec<String>,
    pub source: SourceJson,
    /// For a study with several natural histories.
    pub verdicts: Option<Verdicts>,
}

impl InformationArguments {
    /// Refuses an EVPPI that so many draws of these inputs could not give.
    pub fn check(&self, inputs: &Inputs, draws: usize) -> Result<()> {
        match self.subsets(inputs)? {
            Some(_) => voi::check_draws(draws),
            None => Ok(()),
        }
    }

    /// Gives the notes on stderr, estimates any EVPPI that was asked for, and reports it all.
    pub fn report(
        &self,
        threads: &Threads,
        framing: &Framing,
        results: PsaResults,
    ) -> Result<Output> {
        for note in &results.notes {
            tell("note", note);
        }
        let evppi = self.estimate_evppi(threads, &results, framing.threshold)?;

        let draws = &results.draws;
        let frontier = draws.frontier();
        let mut blocks = vec![Block::Finding(decision::verdict(framing, &frontier))];
        let ranges = results.probabilistic.then_some(draws);
        blocks.push(decision::icer_table(framing, &frontier, None, ranges).into());
        blocks
            .extend(decision::comparator_table(framing, &frontier, None, ranges).map(Block::from));
        let mut population_evpi = None;
        let mut decision = if results.probabilistic {
            if let Some(evpi) = framing.if_priced(draws.decision(framing.threshold).evpi) {
                population_evpi = Some(evpi * self.population);
                blocks.extend([
                    quadrants(framing, draws).into(),
                    Block::Finding(information::evpi(framing, evpi, self.population)),
                ]);
            }
            DecisionJson::probabilistic(framing, draws)
        } else {
            DecisionJson::deterministic(framing, draws)
        };
        if let Inputs::Study { study, .. } = &results.inputs {
            decision = decision.of_study(study);
        }
        if let Some(estimates) = &evppi {
            blocks.push(information::evppi(framing, estimates, self.population).into());
        }
        let report = |verdicts| report_verdicts(&mut blocks, framing, verdicts, Some(draws));
        let verdicts = results.verdicts.as_ref().map(report);
        let json = PsaJson {
            decision,
            notes: results.notes,
            population_evpi,
            evppi,
            source: results.source,
        };
        Output::new(
            blocks,
            WithVerdicts { json, verdicts },
            Csv::Field("strategies"),
        )
    }

    /// None where no flag asks for it.
    fn estimate_evppi(
        &self,
        threads: &Threads,
        PsaResults { draws, inputs, .. }: &PsaResults,
        threshold: f64,
    ) -> Result<Option<Vec<Evppi>>> {
        let Some(subsets) = self.subsets(inputs)? else {
            return Ok(None);
        };
        let estimates = block_on(voi::evppi(threads, draws, inputs, subsets, threshold))?;
        Ok(Some(estimates))
    }

    /// Those whose EVPPI is asked for, if any is.
    fn subsets(&self, inputs: &Inputs) -> Result<Option<Vec<Subset>>> {
        if !self.evppi && self.groups.is_empty() {
            return Ok(None);
        }
        if let Inputs::Study { study, .. } = inputs {
            study.require_prices()?;
        }
        let mut subsets = Vec::new();
        if self.evppi {
            subsets = inputs.usual_subsets()?;
        }
        for group in &self.groups {
            let keys: Vec<String> = group.split(',').map(String::from).collect();
            subsets.push(inputs.subset(&keys)?);
        }
        if subsets.is_empty() {
            let problem = "EVPPI needs the draws of at least one parameter";
            return Err(Error::new(problem));
        }
        Ok(Some(subsets))
    }
}
