//! What follows a diagnosis: years of care, with their risks of death and of recurrence.

use serde::Deserialize;

use crate::error::Result;
use crate::limits;
use crate::numeric::Scalar;
use crate::study::natural_history::CareSpec;
use crate::study::{Input, Resolver, Unit};

const FIELD: &str = "model.transition.care";
const MOST_YEARS: usize = 30;

/// Life after a diagnosis of cancer.
pub struct CancerCare<S> {
    /// The years since diagnosis that are told apart.
    pub years: usize,
    /// Whether the last of those years repeats for life, instead of ending in cure.
    pub lifelong: bool,
    /// The yearly chance as the study states it, by stage, age and year of care.
    pub mortality: Vec<Vec<Vec<S>>>,
    pub mortality_from: MortalityFrom,
    /// The yearly chance, by stage, age and year of care.
    pub recurrence: Vec<Vec<Vec<S>>>,
    pub recurrence_to: RecurrenceTo,
}

/// Which deaths a stated mortality includes.
#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum MortalityFrom {
    /// Only those from the cancer, among people who escape other causes.
    Cancer,
    /// All of them, even where that is fewer than the life table gives.
    AllCauses,
    /// All of them, but never fewer than the life table gives.
    AllCausesWithFloor,
}

/// Where care starts again after a recurrence.
#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RecurrenceTo {
    /// The first year, at the same stage.
    SameStage,
    /// The first year, a stage later.
    NextStage,
    /// The first year, at the last stage.
    LastStage,
    /// The second year, at the same stage.
    FollowUp,
}

impl<S: Scalar> CancerCare<S> {
    /// Reads `[model.transition.care]`.
    pub(super) fn resolve(resolver: &Resolver<S>, spec: &CareSpec) -> Result<Self> {
        let years = resolver.whole_number(FIELD, &spec.years, Unit::Years, &[])?;
        limits::check("the years of cancer care", years, 1, MOST_YEARS)?;
        let recurrence_to = spec.recurrence_to.as_deref().unwrap_or("same_stage");
        Ok(Self {
            years,
            lifelong: resolver.switch(FIELD, &spec.lifelong, &[])?,
            mortality: by_stage_age_and_year(resolver, &spec.mortality, years)?,
            mortality_from: resolver.option(FIELD, &spec.mortality_from)?,
            recurrence: by_stage_age_and_year(resolver, &spec.recurrence, years)?,
            recurrence_to: resolver.option(FIELD, recurrence_to)?,
        })
    }
}

fn by_stage_age_and_year<S: Scalar>(
    resolver: &Resolver<S>,
    input: &Input,
    years: usize,
) -> Result<Vec<Vec<Vec<S>>>> {
    let stages = resolver.study.model.stages.iter();
    stages
        .map(|stage| resolver.by_age_and_year(FIELD, input, years, &[("stage", stage)]))
        .collect()
}
