//! From a study and a strategy to outcomes. docs/model.md states every rule.

mod ignored;
pub mod ledger;
pub mod lesion;
pub mod measure;
mod outcomes;
mod programme;
mod schedule;
pub mod transition;
mod weights;

use serde::{Deserialize, Serialize};

pub use ignored::{check_nothing_is_ignored, ignored};
pub use outcomes::{Effect, Outcome, Totals, is_exam_of};
pub use programme::counted_ages;
pub use schedule::Schedule;
pub use weights::{CostCategory, Valued, Weights};

use crate::error::{Error, Result};
use crate::study::{Resolver, Strategy, Study, Unit, id_of};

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
    pub(crate) fn usual(study: &Study) -> Self {
        if study.model.lesion.is_some() {
            Self::Lesion
        } else {
            Self::Cohort
        }
    }

    /// The engine that was asked for, if it can run the study; otherwise an error. Unasked, the usual one.
    pub(crate) fn choose(study: &Study, asked: Option<Self>) -> Result<Self> {
        let usual = Self::usual(study);
        match asked {
            Some(engine) if (engine == Self::Lesion) != (usual == Self::Lesion) => {
                let allowed = if usual == Self::Lesion {
                    "lesion"
                } else {
                    "cohort or individual"
                };
                Err(Error::not_allowed(
                    "the engine",
                    id_of(&engine),
                    format!("{allowed} for this study"),
                ))
            }
            _ => Ok(asked.unwrap_or(usual)),
        }
    }
}

/// Which of a study's parameters, and then of its tables, matter with its present choices.
pub struct Usage {
    /// These change what happens to people.
    pub simulation: Vec<bool>,
    /// These only weigh what happens.
    pub weights: Vec<bool>,
}

impl Usage {
    pub fn in_use(&self, index: usize) -> bool {
        self.simulation[index] || self.weights[index]
    }
}

/// Checks that a well-formed study's model can be run.
pub fn usage(study: &Study) -> Result<Usage> {
    let values = study.values();
    let (simulation, weights) = (Resolver::new(study, &values), Resolver::new(study, &values));
    match (&study.model.transition, &study.model.lesion) {
        (Some(_), None) => drop(transition::Model::resolve(&simulation)?),
        (None, Some(_)) => drop(lesion::Model::resolve(&simulation)?),
        _ => {
            return Err(Error::new(
                "a study needs either [model.transition] or [model.lesion]",
            ));
        }
    }
    Weights::resolve(&weights)?;
    Schedule::new(study, &Strategy::default())?;
    Ok(Usage {
        simulation: simulation.used(),
        weights: weights.used(),
    })
}

/// Everything that must hold before a study is run.
pub fn check(study: &Study) -> Result<()> {
    study.check()?;
    usage(study).map(drop)
}

pub fn weights(study: &Study) -> Result<Weights<f64>> {
    Weights::resolve(&Resolver::new(study, &study.values()))
}

pub fn ages(study: &Study) -> Result<std::ops::Range<usize>> {
    counted_ages(&Resolver::new(study, &study.values()))
}

/// What a user should know about a strategy before trusting its results.
pub fn cautions(study: &Study, strategy: &Strategy) -> Vec<String> {
    let name = strategy.to_string();
    let applies = |subject: &str| subject == name || strategy.tests().any(|test| test == subject);
    let warnings = study
        .warnings
        .iter()
        .filter(|(subject, _)| applies(subject));
    let mut cautions: Vec<String> = warnings.map(|(_, warning)| warning.clone()).collect();
    if let (Ok(ages), Some(first), Some(last)) = (
        ages(study),
        strategy.phases().first(),
        strategy.phases().last(),
    ) {
        if first.first_age < ages.start {
            let remedy = match earlier_start_age(study, std::slice::from_ref(strategy)) {
                Some(age) if age == first.first_age => {
                    format!("A start age of {age} would count them.")
                }
                Some(age) => {
                    format!("The start age can go down to {age}, where this model begins.")
                }
                None => "This model begins at that age, so they cannot be counted.".into(),
            };
            cautions.push(format!(
                "Screens before the cohort's start age of {} do not happen. {remedy}",
                ages.start
            ));
        }
        if last.last_age >= ages.end {
            cautions.push(format!(
                "Screens from the cohort's end age of {} on do not happen.",
                ages.end
            ));
        }
    }
    cautions
}

/// The start age that would count the strategies' first screens, or as many as the model can. None if the present
/// one does as well.
pub fn earlier_start_age(study: &Study, strategies: &[Strategy]) -> Option<usize> {
    let first_screen = strategies.iter().filter_map(Strategy::first_age).min()?;
    let wanted = first_screen.max(entry_age(study).ok()?);
    (wanted < ages(study).ok()?.start).then_some(wanted)
}

/// Each caution once, with the strategies that it is about.
pub fn grouped_cautions(study: &Study) -> Vec<(String, String)> {
    let mut groups: indexmap::IndexMap<String, Vec<String>> = indexmap::IndexMap::new();
    for strategy in &study.strategies {
        cautions(study, strategy).into_iter().for_each(|caution| {
            groups
                .entry(caution)
                .or_default()
                .push(strategy.to_string())
        });
    }
    let named = |names: Vec<String>| {
        if names.len() > 4 {
            format!("{} and {} others", names[0], names.len() - 1)
        } else {
            names.join(" · ")
        }
    };
    groups
        .into_iter()
        .map(|(caution, names)| (caution, named(names)))
        .collect()
}

/// Years from a clear colonoscopy to the next invitation; 0 where people keep to the calendar.
pub fn resume_interval(study: &Study) -> Result<usize> {
    Resolver::new(study, &study.values()).whole(
        "model.colonoscopy",
        &study.model.colonoscopy.resume_after,
        Unit::Years,
        &[],
    )
}

pub fn entry_age(study: &Study) -> Result<usize> {
    Resolver::new(study, &study.values()).whole(
        "model.entry_age",
        &study.model.entry_age,
        Unit::Age,
        &[],
    )
}
