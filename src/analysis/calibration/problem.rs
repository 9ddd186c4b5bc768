//! What is to be calibrated, and how.

use serde::{Deserialize, Serialize};

use super::objective::Objective;
use crate::error::Result;
use crate::limits;
use crate::study::figures::{Calibration, Method};
use crate::study::{Study, as_json};

/// How many sets are drawn, unless the user says.
pub const DEFAULT_SETS: usize = 60_000;
/// How many of those are kept.
pub const DEFAULT_KEEP: usize = 100;
const MOST_KEPT: usize = 5_000;
const MOST_PARAMETERS: usize = 60;

/// A study, with the parameters to fit and the targets to fit them to.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    /// Only what the model needs of it.
    #[serde(with = "as_json")]
    pub(super) study: Study,
    #[serde(with = "as_json")]
    pub calibration: Calibration,
    pub(super) sampling: SamplingOptions,
}

/// For calibration by sampling. BOBYQA has no use for them.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct SamplingOptions {
    /// How many sets of values to draw.
    pub sets: usize,
    /// How many of the best to keep.
    pub keep: usize,
    pub seed: u64,
}

impl Problem {
    /// Refuses a calibration that does not suit the study, or that is too large.
    pub fn new(study: &Study, calibration: Calibration, sampling: SamplingOptions) -> Result<Self> {
        study.check_calibration(&calibration)?;
        let parameters = calibration.bounds.len();
        let targets = calibration.targets.len();
        let SamplingOptions { sets, keep, .. } = sampling;
        limits::check(
            "the number of parameters to calibrate",
            parameters,
            1,
            MOST_PARAMETERS,
        )?;
        limits::check("the number of targets", targets, 1, limits::TARGETS)?;
        limits::check("the number of sets", sets, 1, limits::CALIBRATION_SETS)?;
        if calibration.method == Method::Sampling {
            limits::check("the number of sets to keep", keep, 1, sets.min(MOST_KEPT))?;
        }
        Ok(Self {
            study: study.lean(),
            calibration,
            sampling,
        })
    }

    /// The low and the high bound of each parameter being fitted.
    pub(super) fn bounds(&self) -> impl Iterator<Item = [f64; 2]> + '_ {
        self.calibration.bounds.values().copied()
    }

    /// Makes the model ready to be set against the targets.
    pub(super) fn objective(&self) -> Result<Objective> {
        Objective::new(&self.study, &self.calibration)
    }
}
