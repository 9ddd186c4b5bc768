//! Whether a study's model can be run, and which of its inputs it reads.

use super::schedule::Schedule;
use super::valuation::Weights;
use super::{lesion, transition};
use crate::error::{Error, Result};
use crate::study::{Resolver, Strategy, Study};

/// Which of a study's parameters, and then of its tables, matter with its present choices.
pub struct Usage {
    /// These change what happens to people.
    pub simulation: Vec<bool>,
    /// These only weigh what happens.
    pub weights: Vec<bool>,
}

impl Usage {
    /// Whether the model or its weights read the parameter or table at this place.
    pub fn in_use(&self, index: usize) -> bool {
        self.simulation[index] || self.weights[index]
    }
}

/// Checks that a well-formed study's model can be run, and notes what it reads on the way.
pub fn usage(study: &Study) -> Result<Usage> {
    let values = study.values();

    let for_simulation = Resolver::new(study, &values);
    match (&study.model.transition, &study.model.lesion) {
        (Some(_), None) => {
            transition::Model::resolve(&for_simulation)?;
        }
        (None, Some(_)) => {
            lesion::Model::resolve(&for_simulation)?;
        }
        _ => {
            let problem = "a study needs either [model.transition] or [model.lesion]";
            return Err(Error::new(problem));
        }
    }

    let for_weights = Resolver::new(study, &values);
    Weights::resolve(&for_weights)?;

    // Every schedule, even that of no screening, needs the study's colonoscopy.
    Schedule::new(study, &Strategy::default())?;

    Ok(Usage {
        simulation: for_simulation.used(),
        weights: for_weights.used(),
    })
}

/// Everything that must hold before a study is run.
pub fn check(study: &Study) -> Result<()> {
    study.check()?;
    usage(study)?;
    Ok(())
}
