//! Every path that a life can take under one strategy, with its chances and what it counts.

use std::ops::Range;

use super::health::Health;
use super::moment::Moment;
use super::states::StateId;
use crate::model::ledger::Tally;
use crate::numeric::Scalar;

/// A decision tree whose branches join again wherever they reach the same state.
pub struct Graph<S> {
    /// The years of age that it covers.
    pub ages: Range<usize>,
    /// Where people are on the first birthday.
    pub starts: Vec<Start<S>>,
    /// In time order, so that every edge leads to a later node.
    pub nodes: Vec<Node>,
    /// Those of each node lie together, in the order of the nodes.
    pub edges: Vec<Edge<S>>,
    /// Those of each node and of each edge lie together.
    pub counts: Vec<Count>,
    /// Each tally that is counted anywhere, once.
    pub tallies: Vec<Tally>,
    /// The states of those who are alive at the last birthday. They have ids, but no nodes.
    pub survivors: Vec<Survivor>,
    /// Every id is below this.
    pub next_id: StateId,
}

/// A state that people start in.
pub struct Start<S> {
    pub id: StateId,
    /// Of the cohort.
    pub share: S,
}

/// A state at a moment of a year.
pub struct Node {
    pub id: StateId,
    pub age: u8,
    pub moment: Moment,
    /// What is counted for everyone who gets here.
    pub counts: Span,
    /// What can happen next. Their chances sum to one.
    pub edges: Span,
}

/// One of the things that can happen at a node.
pub struct Edge<S> {
    pub chance: S,
    /// The id of a node, of a survivor, or [`DEAD`](super::states::DEAD).
    pub to: StateId,
    /// What is counted for everyone to whom it happens.
    pub counts: Span,
}

/// What one person adds to one tally.
pub struct Count {
    /// The tally's place in [`Graph::tallies`].
    pub row: u32,
    /// Events or years.
    pub amount: f64,
}

/// A state that people end in.
pub struct Survivor {
    pub id: StateId,
    pub health: Health,
}

/// A run of places in one of the graph's lists, in half the memory of a `Range<usize>`.
#[derive(Clone, Copy)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The span of these places.
    #[inline(always)]
    pub fn of(places: Range<usize>) -> Self {
        Self {
            start: places.start as u32,
            end: places.end as u32,
        }
    }

    /// Its places, for indexing the list.
    #[inline(always)]
    pub fn places(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl<S: Scalar> Graph<S> {
    /// Gives back the room that was not needed, for a graph that is to be kept.
    pub fn shrink_to_fit(&mut self) {
        self.nodes.shrink_to_fit();
        self.edges.shrink_to_fit();
        self.counts.shrink_to_fit();
    }

    /// The tallies that a node or an edge counts.
    pub fn tallies_in(&self, counts: Span) -> impl Iterator<Item = Tally> + '_ {
        let counts = &self.counts[counts.places()];
        counts.iter().map(|count| self.tallies[count.row as usize])
    }
}
