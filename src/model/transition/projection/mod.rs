//! A whole population in the state-transition model.
//!
//! Each programme is unfolded once, as an `era` that all birth cohorts share, and `history` chains
//! the eras. A cohort then passes through them on the cohort engine (`expected`) or on the
//! individual engine (`sampled`).

mod era;
mod expected;
mod history;
mod sampled;

use expected::Crowd;
use history::{History, Switch};
use sampled::Sample;

use super::inputs::Model;
use crate::error::Result;
use crate::model::ledger::{Ledger, Procedure};
use crate::model::projection::{CalendarYear, Eras, Lexis};
use crate::study::{Resolver, Strategy};

/// Each sampled person lives in this many of the birth cohorts, spread over the ages.
const COHORTS_PER_PERSON: usize = 8;

/// A population and its past, ready for any strategy. Where a method takes none, the programme so
/// far carries on.
pub struct Projection {
    eras: Eras,
    history: History,
    /// With every what-if.
    future: Model<f64>,
    /// By cohort.
    found: Vec<Crowd>,
}

impl Projection {
    /// Brings every cohort up to the first year.
    pub fn new(eras: &Eras) -> Result<Self> {
        let history = History::new(eras)?;
        Ok(Self {
            found: expected::as_found(&history, &eras.timeline, &eras.cohorts),
            future: Model::resolve(&Resolver::new(&eras.future, &eras.future.values()))?,
            history,
            eras: eras.clone(),
        })
    }

    /// The exact expectation for each year.
    pub fn expected(&self, strategy: Option<&Strategy>) -> Result<Vec<CalendarYear>> {
        let Eras {
            timeline, cohorts, ..
        } = &self.eras;
        self.add_cohorts(strategy, &|place, switch| {
            let found = &self.found[place];
            expected::follow(&self.history, timeline, &cohorts[place], found, switch)
        })
    }

    /// An estimate for each year, from this many people.
    pub fn sampled(
        &self,
        strategy: Option<&Strategy>,
        seed: u64,
        people: usize,
    ) -> Result<Vec<CalendarYear>> {
        let cohorts = &self.eras.cohorts;
        let groups = cohorts.len().div_ceil(COHORTS_PER_PERSON).clamp(1, people);
        self.add_cohorts(strategy, &|place, switch| {
            let sample = Sample {
                history: &self.history,
                timeline: &self.eras.timeline,
                cohort: &cohorts[place],
                seed,
            };
            sample.follow((place % groups..people).step_by(groups), switch)
        })
    }

    /// `follow` gives the ledger of the cohort at a place, for any number of its people.
    fn add_cohorts(
        &self,
        strategy: Option<&Strategy>,
        follow: &dyn Fn(usize, Option<&Switch>) -> Ledger,
    ) -> Result<Vec<CalendarYear>> {
        let eras = &self.eras;
        let mut model = &self.history.model;
        let mut switch = None;
        if let Some(strategy) = strategy {
            model = &self.future;
            switch = Some(self.history.switch(model, eras.handover(strategy)?)?);
        }

        let mut lexis = Lexis::new(&eras.timeline);
        for (place, cohort) in eras.cohorts.iter().enumerate() {
            let mut ledger = follow(place, switch.as_ref());
            ledger.count_people();
            let counted = eras.timeline.ages_of(cohort).counted;
            lexis.add(cohort, &ledger, counted, cohort.scale_for(ledger.people));
        }
        Ok(lexis.into_years(&model.programme, Procedure::Colonoscopy))
    }
}
