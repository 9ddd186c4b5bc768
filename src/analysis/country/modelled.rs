//! What a plan's model gives for the year and the programme of its registry.

use std::sync::Arc;

use enum_map::EnumMap;
use serde::{Deserialize, Serialize};

use super::exposure::Exposure;
use crate::analysis::job::{Job, Runner};
use crate::error::{Error, Result};
use crate::limits::AGES;
use crate::model::lesion::{Adjustment, CrossSection, Rates};
use crate::study::figures::{Endpoint, FittedTo, Observation};
use crate::study::{Profile, Study, as_json};

/// Between these ages a fit is expected to be near the registry in every band.
pub const SCREENING_AGES: [usize; 2] = [45, 80];

/// A registry's rates beside the model's.
#[derive(Debug, Clone, PartialEq)]
pub struct Agreement {
    pub fitted_to: Arc<FittedTo>,
    pub exposure: Exposure,
    /// The plan's own natural history is first.
    pub profiles: Vec<ProfileRates>,
}

/// The model's rates under one natural history.
#[derive(Debug, Clone, PartialEq)]
pub struct ProfileRates {
    pub profile: Profile,
    pub rates: Rates,
}

/// Cases or deaths at all ages.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Total {
    pub observed: f64,
    pub modelled: f64,
}

impl Agreement {
    /// Works the model's rates out afresh. None for a study that was not fitted.
    pub async fn of(runner: &impl Runner, plan: &Study) -> Result<Option<Self>> {
        if plan.fit.is_none() {
            return Ok(None);
        }
        let rates = runner
            .collect(RatesJob {
                plan: for_workers(plan),
            })
            .await?;
        Self::new(plan, rates).map(Some)
    }

    /// `rates` are by natural history.
    pub(super) fn new(plan: &Study, rates: Vec<Rates>) -> Result<Self> {
        let with_rates = Profile::all(plan).into_iter().zip(rates);
        let profiles = with_rates.map(|(profile, rates)| ProfileRates { profile, rates });
        Ok(Self {
            fitted_to: fitted_to(plan)?.clone(),
            exposure: Exposure::new(plan)?,
            profiles: profiles.collect(),
        })
    }

    /// The model's figure for an observation, under the natural history at this place.
    pub fn rate(&self, profile: usize, observation: &Observation) -> f64 {
        self.exposure
            .rate(&self.profiles[profile].rates, observation)
    }

    /// Over the registry's person-years. None unless the endpoint was observed by age.
    pub fn total(&self, profile: usize, endpoint: Endpoint) -> Option<Total> {
        let bands = self
            .fitted_to
            .of(endpoint)
            .filter(|each| !each.standardised);
        let modelled = |band: &Observation| band.events_at(self.rate(profile, band));
        bands.clone().next().map(|_| Total {
            observed: bands.clone().map(Observation::events).sum(),
            modelled: bands.clone().map(modelled).sum(),
        })
    }

    /// The band within [`SCREENING_AGES`] in which the model is furthest off, and by what share.
    pub fn worst_band(&self, profile: usize, endpoint: Endpoint) -> Option<(&Observation, f64)> {
        let [from, to] = SCREENING_AGES;
        let bands = self.fitted_to.of(endpoint);
        bands
            .filter(|band| band.ages[0] >= from && band.ages[1] <= to && band.rate > 0.0)
            .map(|band| (band, self.rate(profile, band) / band.rate - 1.0))
            .max_by(|(_, one), (_, other)| one.abs().total_cmp(&other.abs()))
    }
}

/// What a plan was, or is to be, fitted to.
pub(super) fn fitted_to(plan: &Study) -> Result<&Arc<FittedTo>> {
    let fitted_to = plan.fit.as_ref();
    fitted_to.ok_or_else(|| Error::new("the plan has no registry rates"))
}

/// Only what a worker needs of a plan.
pub(super) fn for_workers(plan: &Study) -> Study {
    let without_figures = |fit: &Arc<FittedTo>| FittedTo {
        figures: None,
        ..FittedTo::clone(fit)
    };
    Study {
        fit: plan.fit.as_ref().map(without_figures).map(Arc::new),
        population: plan.population.clone(),
        ..plan.lean()
    }
}

/// What the registry's programme had done to its rates by then, as ratios.
pub(super) fn programme_effect(section: &CrossSection, plan: &Study) -> Result<Option<Rates>> {
    let fitted_to = fitted_to(plan)?;
    let Some(programme) = &fitted_to.programme else {
        return Ok(None);
    };
    let years = match programme.since {
        Some(since) if since > fitted_to.year => return Ok(None),
        Some(since) => fitted_to.year - since,
        None => AGES,
    };
    let mut as_it_was = plan.clone();
    if let Some(uptake) = programme.uptake {
        as_it_was.set_uptake_of(&programme.strategy, uptake)?;
    }
    section
        .effect_of(&as_it_was, &programme.strategy, years)
        .map(Some)
}

/// A plan's rates, in a chunk for each natural history.
#[derive(Serialize, Deserialize)]
pub struct RatesJob {
    #[serde(with = "as_json")]
    plan: Study,
}

impl Job for RatesJob {
    type Prepared = Vec<Profile>;
    type Part = Rates;

    fn chunks(&self) -> usize {
        Profile::all(&self.plan).len()
    }

    fn prepare(&self) -> Result<Vec<Profile>> {
        Ok(Profile::all(&self.plan))
    }

    fn work(&self, profiles: &Vec<Profile>, chunk: usize) -> Result<Rates> {
        let plan = profiles[chunk].chosen_in(&self.plan)?;
        let section = CrossSection::new(&plan)?;
        let unscreened = section.unscreened(&EnumMap::from_fn(|_| Adjustment::NONE));
        Ok(match programme_effect(&section, &plan)? {
            Some(effect) => unscreened.times(&effect),
            None => unscreened,
        })
    }
}
