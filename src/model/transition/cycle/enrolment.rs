//! How people come into a programme: from no screening, or from an earlier programme.

use super::{Cycle, Fork, Next};
use crate::model::programme::HabitGroup;
use crate::model::transition::person::{Person, Recall};
use crate::numeric::Scalar;

impl<S: Scalar> Cycle<'_, S> {
    /// People divide, for as long as the programme lasts, by their habits of attendance.
    pub(super) fn enrolment(&self, age: usize, person: Person, fork: &mut Fork<S>) {
        let programme = &self.model.programme;
        if person.health.is_diagnosed() {
            let state = self.birthday(age, person);
            fork.branch(S::one(), Next::Now(state.moment, state.person));
        } else if let Some(predecessor) = &self.predecessor
            && person.recall != Recall::Finished
        {
            let before = &predecessor.model.programme;
            let handover = predecessor.handover;
            let groups = programme.habit_groups_after(before, handover, person.habits);
            // A surveillance visit that has been set stands.
            let mut recall = person.recall;
            if let Recall::Routine(routine) = &mut recall {
                *routine = programme.routine_after(handover, age, *routine);
            }
            self.enrol(age, Person { recall, ..person }, groups, fork);
        } else {
            let groups = programme.habit_groups(self.schedule);
            let recall = Recall::ON_CALENDAR;
            self.enrol(age, Person { recall, ..person }, groups, fork);
        }
    }

    fn enrol(&self, age: usize, person: Person, groups: Vec<HabitGroup<S>>, fork: &mut Fork<S>) {
        for HabitGroup { share, habits } in groups {
            let state = self.birthday(age, Person { habits, ..person });
            fork.branch(share, Next::Now(state.moment, state.person));
        }
    }
}
