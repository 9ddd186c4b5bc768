//! The three ways of computing outcomes, and which of them can run a study.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::study::{Study, id_of};

/// How outcomes are computed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Engine {
    /// The exact expectation of a state-transition model.
    Cohort,
    /// People sampled through a state-transition model.
    Individual,
    /// People sampled with each of their adenomas.
    Lesion,
}

impl Engine {
    /// The engine that runs this study unless another is asked for.
    pub(crate) fn usual(study: &Study) -> Self {
        if study.model.lesion.is_some() {
            Self::Lesion
        } else {
            Self::Cohort
        }
    }

    /// The engine that was asked for, or else the usual one. Refuses one that cannot run the study.
    pub(crate) fn choose(study: &Study, asked: Option<Self>) -> Result<Self> {
        let usual = Self::usual(study);
        let engine = asked.unwrap_or(usual);
        let allowed = match usual {
            Self::Lesion if engine != Self::Lesion => "lesion for this study",
            Self::Cohort if engine == Self::Lesion => "cohort or individual for this study",
            _ => return Ok(engine),
        };
        Err(Error::not_allowed("the engine", id_of(&engine), allowed))
    }
}
