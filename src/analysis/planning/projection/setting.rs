//! From a study to what the engines are to follow, and from their estimates to a projection.

use super::estimates::Estimates;
use super::population;
use super::results::Projection;
use crate::analysis::decision::compare::Sampling;
use crate::error::Result;
use crate::limits;
use crate::model;
use crate::model::projection::{BirthCohort, Eras, Timeline};
use crate::study::planning::Population;
use crate::study::{Strategy, Study};

/// A study with its population.
pub struct Setting<'a> {
    study: &'a Study,
    sampling: Sampling,
    population: Population,
    /// Also those who stay too young for the model.
    cohorts: Vec<BirthCohort>,
    pub eras: Eras,
    /// The strategies that change anything, in the study's order.
    pub switches: Vec<Strategy>,
}

impl<'a> Setting<'a> {
    /// Refuses a programme so far whose uptake cannot be set.
    pub fn new(study: &'a Study, sampling: Sampling, population: Population) -> Result<Self> {
        let spec = &study.projection;
        let entry_age = model::entry_age(study)?;
        let from_entry = model::from_entry(study)?;

        let ages = model::ages(study)?;
        let since = spec.current.as_ref().and_then(|current| current.since);
        let timeline = Timeline {
            ages: entry_age..ages.end,
            years_so_far: since.map_or(limits::AGES, |since| spec.first_year - since),
            years: spec.years,
            regions: spec.phase_in.max(1),
        };
        let cohorts = population::cohorts(&population, spec.years);
        let mut modelled = cohorts.clone();
        modelled.retain(|cohort| !timeline.ages_of(cohort).counted.is_empty());
        let eras = Eras {
            past: model::as_so_far(&from_entry)?.lean(),
            future: from_entry.lean(),
            current: spec.current_strategy(),
            timeline,
            cohorts: modelled,
            start_age: ages.start,
        };

        let mut switches = study.strategies.clone();
        if eras.past.values() == eras.future.values() {
            switches.retain(|strategy| *strategy != eras.current);
        }
        Ok(Self {
            study,
            sampling,
            population,
            cohorts,
            eras,
            switches,
        })
    }

    /// With an arm for the programme so far, and one for each switch.
    pub fn no_estimates(&self) -> Estimates {
        Estimates::new(1 + self.switches.len(), &self.eras.timeline)
    }

    /// The estimates, with those who are too young for the model.
    pub fn projection(&self, estimates: Estimates) -> Projection {
        let mut arms = estimates.arms;
        let timeline = &self.eras.timeline;
        for year in 0..timeline.years {
            let young = population::too_young(&self.cohorts, year, timeline.ages.start);
            for arm in &mut arms {
                arm[year].people += young;
                arm[year].life_years += young;
            }
        }

        let mut strategies = Vec::new();
        for strategy in &self.study.strategies {
            let place = self.switches.iter().position(|switch| switch == strategy);
            strategies.push(arms[place.map_or(0, |place| place + 1)].clone());
        }
        Projection {
            study: self.study.clone(),
            sampling: self.sampling,
            population: self.population.clone(),
            current: arms.swap_remove(0),
            strategies,
            bands: None,
            first_year: estimates.first_year,
        }
    }
}
