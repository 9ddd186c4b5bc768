//! The sampling and framing flags, each by itself.

use clap::Args;
use serde::de::DeserializeOwned;

use super::place;
use crate::analysis::decision::compare::Sampling;
use crate::cli::messages::tell;
use crate::error::Result;
use crate::model::{Effect, Engine};
use crate::report::Framing;
use crate::study::{Study, from_id};
use crate::workspace::Settings;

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

pub fn name<T: DeserializeOwned>(text: &str) -> Result<T> {
    from_id(text)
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
