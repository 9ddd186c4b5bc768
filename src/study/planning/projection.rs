//! The calendar years of a projection, and the programme that the population has had so far.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::limits;
use crate::study::strategy::Strategy;
use crate::study::unit::Unit;

/// Saved work that names no year depends on this, so it must not change.
const USUAL_FIRST_YEAR: usize = 2027;
const USUAL_YEARS: usize = 30;
/// The bounds on a calendar year.
const EARLIEST_YEAR: usize = 1800;
const LATEST_YEAR: usize = 2200;

/// The `[projection]` table of a study file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ProjectionSpec {
    /// The calendar year in which the strategies take over.
    pub first_year: usize,
    /// For how many years they are followed.
    pub years: usize,
    /// The years over which they reach everyone. With 0 or 1 they do so at once.
    pub phase_in: usize,
    /// What a reader must know before taking the projection for a forecast.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub warning: String,
    /// None where nobody has been screened.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub current: Option<CurrentProgramme>,
}

/// The programme so far.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CurrentProgramme {
    pub strategy: Strategy,
    /// The calendar year of its first invitations. None if it has run all of everyone's life.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub since: Option<usize>,
    /// The share who have accepted an invitation to it. None for the study's own participation.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub uptake: Option<f64>,
}

impl Default for ProjectionSpec {
    fn default() -> Self {
        Self {
            first_year: USUAL_FIRST_YEAR,
            years: USUAL_YEARS,
            phase_in: 1,
            warning: String::new(),
            current: None,
        }
    }
}

impl ProjectionSpec {
    /// The strategy of the programme so far, which may be no screening.
    pub fn current_strategy(&self) -> Strategy {
        match &self.current {
            Some(current) => current.strategy.clone(),
            None => Strategy::default(),
        }
    }

    /// Makes this the strategy so far, with the starting year and uptake of any before it.
    pub fn set_current_strategy(&mut self, strategy: Strategy) {
        let before = self.current.take();
        if strategy.is_no_screening() {
            return;
        }
        self.current = Some(CurrentProgramme {
            strategy,
            since: before.as_ref().and_then(|before| before.since),
            uptake: before.and_then(|before| before.uptake),
        });
    }

    /// The programme so far, in order to say `what` of it. Refused if there is none.
    pub fn current_mut(&mut self, what: &str) -> Result<&mut CurrentProgramme> {
        let problem = || format!("{what} needs a programme so far, and there is none");
        self.current.as_mut().ok_or_else(|| Error::new(problem()))
    }

    /// Refuses years that are out of bounds or out of order, and an uptake that is no share.
    pub fn check(&self) -> Result<()> {
        let first_year = self.first_year;
        check_year("the first year", first_year, LATEST_YEAR)?;
        limits::check("the number of years", self.years, 1, limits::YEARS)?;
        limits::check("the years of roll-out", self.phase_in, 0, limits::YEARS)?;
        let Some(current) = &self.current else {
            return Ok(());
        };
        if let Some(since) = current.since {
            check_year(
                "the year in which the programme so far began",
                since,
                first_year,
            )?;
        }
        if let Some(uptake) = current.uptake {
            Unit::Probability.check("the participation so far", uptake)?;
        }
        Ok(())
    }
}

/// Years are worded here, because other numbers get thousands separators.
fn check_year(what: &str, year: usize, latest: usize) -> Result<()> {
    if (EARLIEST_YEAR..=latest).contains(&year) {
        return Ok(());
    }
    Err(Error::new(format!(
        "{what} is {year}, but must be from {EARLIEST_YEAR} to {latest}"
    )))
}
