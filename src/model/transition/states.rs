//! Numbers the states that people reach, so that paths which meet are followed once from there on.

use std::collections::hash_map::Entry;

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
        match self.ids.entry(state) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                let id = *next_id;
                *next_id += 1;
                new.insert(id);
                self.waiting[state.moment.order()].push((id, state));
                id
            }
        }
    }

    /// Forgets every state, but keeps the memory for another year.
    pub fn clear(&mut self) {
        self.ids.clear();
        for waiting in &mut self.waiting {
            waiting.clear();
        }
    }
}
