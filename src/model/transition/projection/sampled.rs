//! The individual engine: each person walks one path through each era in turn.

use std::ops::Range;

use super::era::Era;
use super::history::{History, Switch};
use crate::model::ledger::Ledger;
use crate::model::projection::{BirthCohort, Timeline};
use crate::model::transition::flow::Flow;
use crate::model::transition::routes::{pick_start, population};
use crate::model::transition::states::StateId;
use crate::numeric::random::Stream;

/// The people of one birth cohort who are simulated.
pub struct Sample<'a> {
    pub history: &'a History,
    pub timeline: &'a Timeline,
    pub cohort: &'a BirthCohort,
    pub seed: u64,
}

/// The edges that a cohort's people have taken in one era.
struct Tracks<'a> {
    era: &'a Era,
    flow: Flow<'a, f64>,
    /// By edge.
    taken: Vec<u32>,
}

impl<'a> Tracks<'a> {
    fn new(era: &'a Era) -> Self {
        Self {
            era,
            flow: Flow::new(&era.graph),
            taken: vec![0; era.graph.edges.len()],
        }
    }

    /// Counts someone's years from a state until the birthday at `end_age`. Gives their state then.
    fn walk(&mut self, person: Stream, from: StateId, end_age: usize) -> StateId {
        let take = |edge: usize| self.taken[edge] += 1;
        let reached = self.era.routes.walk(person, from, end_age, take);
        self.flow.enter(from, 1.0);
        self.flow.enter(reached, -1.0);
        reached
    }

    fn add_to(mut self, ages: Range<usize>, ledger: &mut Ledger) {
        for age in ages {
            let taking = |edge: usize, _at_node| self.taken[edge].into();
            self.flow.pass(self.era.nodes(age), taking);
        }
        self.flow.add_to(ledger);
    }
}

/// Where someone in this state of one era enrols in the `next`. None if they are dead.
fn entrance(era: &Era, state: StateId, age: usize, next: &Era) -> Option<StateId> {
    let place = era.states(age).binary_search(&state).ok()?;
    Some(next.entrances(age)[place])
}

impl Sample<'_> {
    /// What happens, at the cohort's counted ages, to those of these `people` who live to see them.
    /// Without a `switch`, the programme so far carries on.
    pub fn follow(&self, people: impl Iterator<Item = usize>, switch: Option<&Switch>) -> Ledger {
        let timeline = self.timeline;
        let counted = timeline.ages_of(self.cohort).counted;
        let mut ledger = Ledger::new(timeline.ages.clone(), 0.0);
        let mut so_far = Tracks::new(&self.history.so_far);
        let mut on_calendar = switch.map(|switch| Tracks::new(&switch.on_calendar));
        let mut in_step = switch.and_then(|switch| switch.in_step.as_ref().map(Tracks::new));

        let lives = population(self.seed);
        let calendars = Stream::new(self.seed, "in step");
        for (place, number) in people.enumerate() {
            let person = lives.child(number);
            let Some(found) = self.as_found(person) else {
                continue;
            };
            ledger.people += 1.0;

            let region = place % timeline.regions;
            let age = timeline.age_in(self.cohort, region);
            let Some(switch) = switch.filter(|_| age < counted.end) else {
                so_far.walk(person, found, counted.end);
                continue;
            };
            let at_switch = so_far.walk(person, found, age);
            let share_in_step = switch
                .handover
                .share_in_step(self.cohort.age + region as isize);
            let tracks = if calendars.uniform(number) < share_in_step {
                &mut in_step
            } else {
                &mut on_calendar
            };
            if let Some(tracks) = tracks
                && let Some(state) = entrance(so_far.era, at_switch, age, tracks.era)
            {
                tracks.walk(person, state, counted.end);
            }
        }

        for tracks in [Some(so_far), on_calendar, in_step].into_iter().flatten() {
            tracks.add_to(counted.clone(), &mut ledger);
        }
        ledger
    }

    /// Someone's state in the programme so far when the projection finds them. None if they are
    /// dead by then.
    fn as_found(&self, person: Stream) -> Option<StateId> {
        let History {
            model,
            unscreened,
            so_far,
        } = self.history;
        let ages = self.timeline.ages_of(self.cohort);
        let uncounted = |_edge| {};

        let shares = model.at_entry.iter().map(|state| state.share);
        let at_entry = unscreened.entrances(self.timeline.ages.start)[pick_start(person, shares)];
        let state = unscreened
            .routes
            .walk(person, at_entry, ages.began, uncounted);
        let enrolled = entrance(unscreened, state, ages.began, so_far)?;
        let first_age = ages.counted.start;
        let state = so_far.routes.walk(person, enrolled, first_age, uncounted);
        let is_alive = so_far.states(first_age).binary_search(&state).is_ok();
        is_alive.then_some(state)
    }
}
