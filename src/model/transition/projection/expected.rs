//! The cohort engine: each birth cohort flows along every path of each era in turn.

use super::era::Era;
use super::history::{History, Switch};
use crate::model::ledger::Ledger;
use crate::model::projection::{BirthCohort, Timeline};
use crate::model::transition::flow::Flow;

/// How many are in each of an era's [states](Era::states) on one birthday.
pub type Crowd = Vec<f64>;

/// Some of a cohort, in one era.
struct Stay<'a> {
    era: &'a Era,
    flow: Flow<'a, f64>,
}

impl<'a> Stay<'a> {
    fn new(era: &'a Era) -> Self {
        let flow = Flow::new(&era.graph);
        Self { era, flow }
    }

    /// Takes in a share of those who are in the era before.
    fn enrol(&mut self, age: usize, crowd: &[f64], share: f64) {
        for (&entrance, people) in self.era.entrances(age).iter().zip(crowd) {
            self.flow.enter(entrance, share * people);
        }
    }

    /// Adds a share of some who are in this era already. A negative share takes them out.
    fn add(&mut self, age: usize, crowd: &[f64], share: f64) {
        for (&state, people) in self.era.states(age).iter().zip(crowd) {
            self.flow.enter(state, share * people);
        }
    }

    /// Those who are about to live this year of age.
    fn crowd(&self, age: usize) -> Crowd {
        let states = self.era.states(age).iter();
        states.map(|&state| self.flow.reaching(state)).collect()
    }

    fn live(&mut self, age: usize) {
        self.flow.pass_by_chances(self.era.nodes(age));
    }
}

/// Each cohort as the projection finds it, in the programme so far, for one person at the entry
/// age. Every cohort must have some counted ages.
pub fn as_found(history: &History, timeline: &Timeline, cohorts: &[BirthCohort]) -> Vec<Crowd> {
    let entry_age = timeline.ages.start;
    let at_entry = history.model.at_entry.iter();
    let entrants: Crowd = at_entry.map(|state| state.share).collect();
    let mut unscreened = Stay::new(&history.unscreened);
    unscreened.enrol(entry_age, &entrants, 1.0);
    let mut unscreened_by_age = Vec::new();
    for age in timeline.ages.clone() {
        unscreened_by_age.push(unscreened.crowd(age));
        unscreened.live(age);
    }

    let mut crowds = Vec::new();
    for cohort in cohorts {
        let ages = timeline.ages_of(cohort);
        let mut so_far = Stay::new(&history.so_far);
        so_far.enrol(ages.began, &unscreened_by_age[ages.began - entry_age], 1.0);
        for age in ages.began..ages.counted.start {
            so_far.live(age);
        }
        crowds.push(so_far.crowd(ages.counted.start));
    }
    crowds
}

/// What happens to those who were `found`, at the cohort's counted ages. Without a `switch`, the
/// programme so far carries on.
pub fn follow(
    history: &History,
    timeline: &Timeline,
    cohort: &BirthCohort,
    found: &Crowd,
    switch: Option<&Switch>,
) -> Ledger {
    let counted = timeline.ages_of(cohort).counted;
    let mut so_far = Stay::new(&history.so_far);
    so_far.add(counted.start, found, 1.0);
    let mut on_calendar = switch.map(|switch| Stay::new(&switch.on_calendar));
    let mut in_step = switch.and_then(|switch| switch.in_step.as_ref().map(Stay::new));

    let mut region = 0;
    for age in counted {
        while let Some(switch) = switch
            && region < timeline.regions
            && timeline.age_in(cohort, region) == age
        {
            let crowd = so_far.crowd(age);
            let leaving = 1.0 / (timeline.regions - region) as f64;
            let keeping_step = switch.handover.share_in_step(cohort.age + region as isize);
            so_far.add(age, &crowd, -leaving);
            if let Some(stay) = &mut on_calendar {
                stay.enrol(age, &crowd, leaving * (1.0 - keeping_step));
            }
            if let Some(stay) = &mut in_step {
                stay.enrol(age, &crowd, leaving * keeping_step);
            }
            region += 1;
        }
        so_far.live(age);
        for stay in on_calendar.iter_mut().chain(&mut in_step) {
            stay.live(age);
        }
    }

    let mut ledger = so_far.flow.ledger(found.iter().sum());
    for stay in on_calendar.iter().chain(&in_step) {
        stay.flow.add_to(&mut ledger);
    }
    ledger
}
