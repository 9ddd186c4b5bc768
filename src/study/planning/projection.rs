//! The calendar years of a projection, and the programme that the population has had so far.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::limits;
use crate::study::is_default;
use crate::study::strategy::Strategy;
use crate::study::unit::Unit;

/// Saved work that names no year depends on this, so it must not change.
const USUAL_FIRST_YEAR: usize = 2027;
const USUAL_YEARS: usize = 30;
/// The bounds on a calendar year.
const EARLIEST_YEAR: usize = 1800;
const LATEST_YEAR: usize = 2200;
/// A trend in risk is among the young, whose cancers no registry has seen yet.
pub const TREND_BELOW_AGE: isize = 50;
/// Either way, as a share for each year of birth.
const STEEPEST_TREND: f64 = 0.03;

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
    /// How many more adenomas each birth cohort gets than the one before, as a share. It holds for
    /// those who are under [`TREND_BELOW_AGE`] in the first year.
    #[serde(skip_serializing_if = "is_default")]
    pub risk_trend: f64,
    /// What a reader must know before taking the projection for a forecast.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub warning: String,
    /// The same for one programme so far, by its strategy. It is shown only with that programme.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub warning_about: IndexMap<Strategy, String>,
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

/// The programme so far, and the years to follow. Start from [`Outlook::default`], which leaves
/// each as the study has it.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Outlook {
    /// The programme so far, in the notation. It keeps the starting year and uptake of any that it
    /// replaces.
    pub current: Option<String>,
    /// The year in which it began.
    pub since: Option<usize>,
    /// The share who have taken part in it.
    pub current_uptake: Option<f64>,
    /// The year in which the study's strategies take over.
    pub first_year: Option<usize>,
    /// For how many years they are followed, at most 50.
    pub years: Option<usize>,
    /// The years over which they reach everyone.
    pub phase_in: Option<usize>,
    /// How much higher the risk is for each later year of birth among those under 50, as a share.
    pub risk_trend: Option<f64>,
}

impl Default for ProjectionSpec {
    fn default() -> Self {
        Self {
            first_year: USUAL_FIRST_YEAR,
            years: USUAL_YEARS,
            phase_in: 1,
            risk_trend: 0.0,
            warning: String::new(),
            warning_about: IndexMap::new(),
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

    /// Whether there has been any screening so far.
    pub fn has_programme(&self) -> bool {
        !self.current_strategy().is_no_screening()
    }

    /// Makes the changes, with `strategy` for the one that they name.
    pub(in crate::study) fn change(
        &mut self,
        changes: &Outlook,
        strategy: Option<Strategy>,
    ) -> Result<()> {
        self.first_year = changes.first_year.unwrap_or(self.first_year);
        self.years = changes.years.unwrap_or(self.years);
        self.phase_in = changes.phase_in.unwrap_or(self.phase_in);
        self.risk_trend = changes.risk_trend.unwrap_or(self.risk_trend);

        let before = self.current.take();
        let since = before.as_ref().and_then(|before| before.since);
        let uptake = before.as_ref().and_then(|before| before.uptake);
        match strategy.or(before.map(|before| before.strategy)) {
            Some(strategy) if strategy.is_no_screening() => {}
            Some(strategy) => {
                self.current = Some(CurrentProgramme {
                    strategy,
                    since: changes.since.or(since),
                    uptake: changes.current_uptake.or(uptake),
                });
            }
            None if changes.since.is_some() || changes.current_uptake.is_some() => {
                return Err(Error::new(
                    "the programme so far must be named before its starting year or participation",
                ));
            }
            None => {}
        }
        self.check()
    }

    /// Refuses years that are out of bounds or out of order, and an uptake that is no share.
    pub fn check(&self) -> Result<()> {
        let first_year = self.first_year;
        check_year("the first year", first_year)?;
        limits::check("the number of years", self.years, 1, limits::YEARS)?;
        limits::check("the years of roll-out", self.phase_in, 0, limits::YEARS)?;
        let trend = self.risk_trend;
        limits::check_number("the trend in risk", trend, -STEEPEST_TREND, STEEPEST_TREND)?;
        let Some(current) = &self.current else {
            return Ok(());
        };
        if let Some(since) = current.since {
            check_year_up_to(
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

/// Refuses a number that is no calendar year.
pub fn check_year(what: &str, year: usize) -> Result<()> {
    check_year_up_to(what, year, LATEST_YEAR)
}

/// Years are worded here, because other numbers get thousands separators.
fn check_year_up_to(what: &str, year: usize, latest: usize) -> Result<()> {
    if (EARLIEST_YEAR..=latest).contains(&year) {
        return Ok(());
    }
    Err(Error::new(format!(
        "{what} is {year}, but must be from {EARLIEST_YEAR} to {latest}"
    )))
}
