//! The flags that say how a decision among a study's strategies is framed.

use std::path::Path;

use clap::Args;

use super::simulation::{Setup, SimulationArguments};
use super::values::strategy_place;
use crate::cli::messages::warn_about_strategies;
use crate::error::Result;
use crate::model::Effect;
use crate::report::Framing;
use crate::study::from_id;
use crate::workspace::Settings;

/// `--effect`.
#[derive(Args)]
pub struct EffectArgument {
    /// What health is counted in: qalys or life-years [default: a saved page's, or qalys]
    #[arg(long, value_parser = from_id::<Effect>)]
    effect: Option<Effect>,
}

impl EffectArgument {
    /// The flag overrides the setting that a page was saved with.
    pub fn or_saved(&self, saved: &Settings) -> Effect {
        self.effect.unwrap_or(saved.effect)
    }
}

/// For the subcommands that say which strategy is best value: `run`, `psa` and `dsa`.
#[derive(Args)]
pub struct DecisionArguments {
    #[command(flatten)]
    simulation: SimulationArguments,
    #[command(flatten)]
    effect: EffectArgument,
    /// The strategy that the others are set against [default: the study's, or no screening, or the
    /// first]
    #[arg(long, value_name = "STRATEGY")]
    comparator: Option<String>,
}

/// A study that is ready to be simulated, and the terms in which to judge its strategies.
pub struct DecisionSetup {
    pub setup: Setup,
    pub effect: Effect,
    pub framing: Framing,
}

impl DecisionArguments {
    /// Reads and changes the study, and gives any cautions about its strategies on stderr.
    pub fn load(&self) -> Result<DecisionSetup> {
        let setup = self.simulation.load()?;
        let study = &setup.study;
        warn_about_strategies(study);

        let effect = self.effect.or_saved(&setup.saved);
        let comparator = match &self.comparator {
            Some(text) => strategy_place(study, text)?,
            None => study.comparator(),
        };
        let framing = Framing::new(study, effect, comparator);
        Ok(DecisionSetup {
            setup,
            effect,
            framing,
        })
    }

    /// Every file that these arguments name.
    pub fn inputs(&self) -> Vec<&Path> {
        self.simulation.study.inputs()
    }

    /// Whether `--comparator` was given.
    pub fn names_comparator(&self) -> bool {
        self.comparator.is_some()
    }
}
