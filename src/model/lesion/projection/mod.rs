//! A whole population in the lesion model.
//!
//! Natural histories are drawn once, and every birth cohort lives the same ones, so no year has
//! sampling noise of its own. `programmes` says what a cohort goes through, `lives` replays that,
//! and `lesion_free` adds those who never get an adenoma. An `arm` turns both into ledgers.

mod arm;
mod lesion_free;
mod lives;
mod programmes;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub(super) use arm::Arm;
use programmes::Switch;
pub(super) use programmes::{Itinerary, SoFar};

use super::block::{Block, Source};
use super::inputs::{Model, Subcohort};
use super::thinning::Chances;
use crate::error::Result;
use crate::model::ledger::{Procedure, Tally};
use crate::model::projection::{BirthCohort, CalendarYear, Eras, Lexis};
use crate::numeric::Scalar;
use crate::study::{Resolver, Sex, Strategy};

/// A population and its past, ready for any strategies.
pub struct Projection {
    eras: Eras,
    so_far: SoFar,
    /// With every what-if.
    future: Model,
}

/// Some simulated people, who stand for the whole population as if it all lay in one region.
pub struct Batch {
    pub seed: u64,
    /// Their numbers.
    pub people: Range<usize>,
    /// It switches in the year with this number.
    pub region: usize,
}

impl Projection {
    /// Reads the models of the past and of the future.
    pub fn new(eras: &Eras) -> Result<Self> {
        Ok(Self {
            so_far: SoFar::new(&eras.past, &eras.current)?,
            future: Model::resolve(&Resolver::new(&eras.future, &eras.future.values()))?,
            eras: eras.clone(),
        })
    }

    /// Each year of the programme so far, if it carries on, and then of each strategy.
    pub fn sample(&self, strategies: &[Strategy], batch: &Batch) -> Result<Vec<Vec<CalendarYear>>> {
        let eras = &self.eras;
        let model = &self.so_far.model;
        let mut switches = Vec::new();
        let mut carrying_on = Lexis::new(&eras.timeline);
        let mut switching = Vec::new();
        for strategy in strategies {
            switches.push(Switch::new(eras, &self.so_far, &self.future, strategy)?);
            switching.push(Lexis::new(&eras.timeline));
        }

        for (index, subcohort) in model.subcohorts.iter().enumerate() {
            let source = Source {
                model,
                subcohort: index,
                chances_of_keeping: &Chances::for_population(subcohort, eras.timeline.ages.end),
                weight: 1.0,
            };
            source.draw(batch.seed, batch.people.clone(), usize::MAX, |block| {
                let sex = OneSex {
                    projection: self,
                    subcohort,
                    block: &block,
                    region: batch.region,
                };
                sex.add_cohorts(&switches, &mut carrying_on, &mut switching);
            });
        }

        let mut years = vec![carrying_on.into_years(&model.programme, Procedure::Polypectomy)];
        for lexis in switching {
            years.push(lexis.into_years(&self.future.programme, Procedure::Polypectomy));
        }
        Ok(years)
    }

    /// The share of a cohort who are of this sex. Where the population does not say, it follows
    /// from the study's share at its start age, and its life tables.
    fn share_of_sex(&self, subcohort: &Subcohort, cohort: &BirthCohort) -> f64 {
        let subcohorts = &self.so_far.model.subcohorts;
        if let [_men, _women] = &subcohorts[..]
            && let Some(male_share) = cohort.male_share
        {
            return match subcohort.sex {
                Sex::Male => male_share,
                Sex::Female => 1.0 - male_share,
            };
        }
        let age = self.eras.timeline.age_in(cohort, 0);
        let alive = |sex: &Subcohort| {
            let alive = &sex.life_table.alive;
            sex.share * alive[age].share_of(alive[self.eras.start_age])
        };
        alive(subcohort).share_of(subcohorts.iter().map(|sex| alive(sex)).sum())
    }
}

/// The men of a batch, or its women.
struct OneSex<'a> {
    projection: &'a Projection,
    subcohort: &'a Subcohort,
    block: &'a Block,
    region: usize,
}

impl OneSex<'_> {
    /// `switching` has a grid for each of the `switches`.
    fn add_cohorts(&self, switches: &[Switch], carrying_on: &mut Lexis, switching: &mut [Lexis]) {
        let Projection { eras, so_far, .. } = self.projection;
        let timeline = &eras.timeline;
        let arm = |switch| Arm::new(so_far, switch, self.subcohort, self.block);
        let mut carry_on = arm(None);
        let mut arms: Vec<Arm> = switches.iter().map(Some).map(arm).collect();

        for cohort in &eras.cohorts {
            let ages = timeline.ages_of(cohort);
            let counted = ages.counted;
            let without_switch = Itinerary {
                began: ages.began,
                switch_age: timeline.ages.end,
                share_in_step: 0.0,
            };
            carry_on.move_to(without_switch, None);

            let ledger = &carry_on.ledger;
            let alive = ledger.row(Tally::People).unwrap_or_default();
            let share = self.projection.share_of_sex(self.subcohort, cohort);
            let scale = share * cohort.scale_for(alive[counted.start - timeline.ages.start]);
            carrying_on.add(cohort, ledger, counted.clone(), scale);

            let switch_age = timeline.age_in(cohort, self.region).min(counted.end);
            for (place, arm) in arms.iter_mut().enumerate() {
                let handover = &switches[place].handover;
                let itinerary = Itinerary {
                    switch_age,
                    share_in_step: handover.share_in_step(cohort.age + self.region as isize),
                    ..without_switch
                };
                arm.move_to(itinerary, Some(&carry_on));
                switching[place].add(cohort, ledger, counted.start..switch_age, scale);
                switching[place].add(cohort, &arm.ledger, switch_age..counted.end, scale);
            }
        }
    }
}
