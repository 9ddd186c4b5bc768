//! Numbers the states that people reach, so that paths which meet are followed once from there on.

use rustc_hash::FxHashMap;

use super::moment::Moment;
use super::person::Person;

/// A state's number. The graph's states are numbered in the order in which they are first reached.
pub type StateId = u32;

/// Where dead people go.
pub const DEAD: StateId = 0;

/// A person at a moment of a year.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct State {
    pub moment: Moment,
    pub person: Person,
}

/// The states that have been reached so far in one year of age.
#[derive(Default)]
pub struct StatesOfYear {
    ids: FxHashMap<State, StateId>,
    /// Those whose branches have yet to be followed, by [`Moment::order`].
    pub waiting: [Vec<(StateId, State)>; Moment::COUNT],
}

impl StatesOfYear {
    /// The state's id. A state that is new to this year takes `next_id`, and waits for its turn.
    #[inline(always)]
    pub fn reach(&mut self, state: State, next_id: &mut StateId) -> StateId {
        let id = *next_id;
        // Paths cannot meet at `Disease`, which only the same person's `Survival` leads to. Not
        // looking those states up spares a quarter of the look-ups.
        if !matches!(state.moment, Moment::Disease) {
            let known = *self.ids.entry(state).or_insert(id);
            if known != id {
                return known;
            }
        }
        *next_id += 1;
        self.waiting[state.moment.order()].push((id, state));
        id
    }

    /// Forgets every state, but keeps the memory for another year.
    pub fn clear(&mut self) {
        self.ids.clear();
        for waiting in &mut self.waiting {
            waiting.clear();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::ledger::Reason;
    use crate::model::programme::{Habit, Habits};
    use crate::model::transition::health::Health;
    use crate::model::transition::person::{InARow, Recall, Visit};

    /// A state, and for each of its parts one that differs in that alone.
    fn near_twins() -> Vec<State> {
        let in_surveillance = |due, interval, high_risk, clear| {
            Recall::Surveillance(Visit {
                due,
                interval,
                in_a_row: InARow { high_risk, clear },
            })
        };
        let first = State {
            moment: Moment::Colonoscopy(Reason::FollowUp),
            person: Person {
                health: Health::Cancer { stage: 0, site: 0 },
                recall: in_surveillance(60, 3, 0, 0),
                habits: Habits::NONE,
                up_to_date: false,
            },
        };
        let mut states = vec![first; 11];
        states[1].moment = Moment::Colonoscopy(Reason::Surveillance);
        states[2].person.health = Health::Cancer { stage: 1, site: 0 };
        states[3].person.health = Health::Cancer { stage: 0, site: 1 };
        states[4].person.health = Health::InCare { stage: 0, year: 0 };
        states[5].person.recall = in_surveillance(61, 3, 0, 0);
        states[6].person.recall = in_surveillance(60, 5, 0, 0);
        states[7].person.recall = in_surveillance(60, 3, 1, 0);
        states[8].person.recall = in_surveillance(60, 3, 0, 1);
        states[9].person.habits = Habits::NONE.with(15, Habit::Always);
        states[10].person.up_to_date = true;
        states
    }

    #[test]
    fn only_equal_states_merge_and_ids_follow_the_order_of_arrival() {
        let states = near_twins();
        let expected: Vec<StateId> = (1..=states.len() as StateId).collect();
        let mut year = StatesOfYear::default();
        let mut next_id = DEAD + 1;
        for _visit in 0..2 {
            let mut ids = Vec::new();
            for &state in &states {
                ids.push(year.reach(state, &mut next_id));
            }
            assert_eq!(ids, expected);
        }
        assert_eq!(year.waiting.iter().flatten().count(), states.len());
    }
}
