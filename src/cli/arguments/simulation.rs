//! A study, and the flags that say how it is simulated.

use clap::Args;

use super::study::StudyArguments;
use crate::analysis::decision::compare::Sampling;
use crate::cli::messages::tell;
use crate::error::Result;
use crate::model::Engine;
use crate::study::{Study, from_id};
use crate::workspace::Settings;

/// For the subcommands that run a study's strategies.
#[derive(Args)]
pub struct SimulationArguments {
    #[command(flatten)]
    pub study: StudyArguments,
    #[command(flatten)]
    sampling: SamplingArguments,
}

#[derive(Args, Clone, Copy)]
struct SamplingArguments {
    /// cohort, individual or lesion [default: the study's]
    #[arg(long, value_parser = from_id::<Engine>)]
    engine: Option<Engine>,
    /// How many people the individual or lesion engine simulates
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    people: Option<usize>,
    /// Equal seeds give equal numbers [default: a saved page's, or 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

/// A study that is ready to be simulated.
///
/// Its sampling is settled only when it is asked for, so that a subcommand can first change the
/// study, and report any fault in its own flags.
pub struct Setup {
    pub study: Study,
    /// Those of a saved page, or else the defaults. A flag overrides them.
    pub saved: Settings,
    flags: SamplingArguments,
}

impl SimulationArguments {
    /// Reads the study, and makes every change that the flags ask for.
    pub fn load(&self) -> Result<Setup> {
        let workspace = self.study.load()?;
        Ok(Setup {
            study: workspace.study,
            saved: workspace.settings,
            flags: self.sampling,
        })
    }
}

impl Setup {
    fn engine(&self) -> Option<Engine> {
        self.flags.engine.or(self.saved.engine)
    }

    /// The engine, people and seed to run the study with.
    pub fn sampling(&self) -> Result<Sampling> {
        let people = self.flags.people.or(self.saved.people);
        let seed = self.flags.seed.unwrap_or(self.saved.seed);
        let sampling = Sampling::new(&self.study, self.engine(), people, seed)?;
        if self.flags.people.is_some() && sampling.engine == Engine::Cohort {
            let warning = "the cohort engine is exact and samples nobody; --engine individual does";
            tell("warning", warning);
        }
        Ok(sampling)
    }

    /// The same, for analyses that always use the study's usual engine. They sweep the model's
    /// expectation, which the individual engine only estimates.
    pub fn sampling_for_usual_engine(&self) -> Result<Sampling> {
        if self.engine() == Some(Engine::Individual) {
            let warning = "this analysis uses the cohort engine, which gives the individual \
                           engine's exact expectation";
            tell("warning", warning);
        }
        self.sampling()
    }
}
