//! People on their way through a graph, and what has been counted of them so far.

use super::graph::{Graph, Node, Span};
use super::states::{DEAD, StateId};
use crate::model::ledger::Ledger;
use crate::numeric::Scalar;

/// Some people in one graph.
pub struct Flow<'a, S> {
    graph: &'a Graph<S>,
    /// By id: how many have got to that state.
    reaching: Vec<S>,
    /// A row of ages for each of the graph's tallies, laid end to end.
    cells: Vec<S>,
}

impl<'a, S: Scalar> Flow<'a, S> {
    /// With nobody in it yet.
    pub fn new(graph: &'a Graph<S>) -> Self {
        Self {
            graph,
            reaching: vec![S::zero(); graph.next_id as usize],
            cells: vec![S::zero(); graph.tallies.len() * graph.ages.len()],
        }
    }

    /// Puts people into a state whose node has yet to be passed. A negative number takes them out.
    #[inline(always)]
    pub fn enter(&mut self, id: StateId, people: S) {
        increase(&mut self.reaching[id as usize], people);
    }

    /// How many have got to this state so far.
    pub fn reaching(&self, id: StateId) -> S {
        self.reaching[id as usize]
    }

    /// Splits the people at each of these nodes among its edges by their chances.
    pub fn pass_by_chances(&mut self, nodes: &[Node]) {
        let edges = &self.graph.edges;
        self.pass(nodes, |edge, at_node| at_node * edges[edge].chance);
    }

    /// Sends people on from each of these nodes in turn. `taking(place, at_node)` is how many take
    /// the edge at that place, when `at_node` have got to its node.
    pub fn pass(&mut self, nodes: &[Node], taking: impl Fn(usize, S) -> S) {
        let graph = self.graph;
        let years = graph.ages.len();
        let Self {
            reaching, cells, ..
        } = self;
        for node in nodes {
            let at_node = reaching[node.id as usize];
            if at_node.is_zero() {
                continue;
            }
            let year = usize::from(node.age) - graph.ages.start;
            let mut count = |counts: Span, people: S| {
                for count in &graph.counts[counts.places()] {
                    let cell = &mut cells[count.row as usize * years + year];
                    increase(cell, people * count.amount.into());
                }
            };
            count(node.counts, at_node);
            for place in node.edges.places() {
                let edge = &graph.edges[place];
                let on_edge = taking(place, at_node);
                count(edge.counts, on_edge);
                if edge.to != DEAD {
                    increase(&mut reaching[edge.to as usize], on_edge);
                }
            }
        }
    }

    /// Adds all that has been counted to a ledger of the graph's ages.
    pub fn add_to(&self, ledger: &mut Ledger<S>) {
        let rows = self.cells.chunks(self.graph.ages.len().max(1));
        for (&tally, row) in self.graph.tallies.iter().zip(rows) {
            ledger.add(tally, row.iter().copied());
        }
    }

    /// All that has been counted, as the ledger of this many people.
    pub fn ledger(&self, people: f64) -> Ledger<S> {
        let mut ledger = Ledger::new(self.graph.ages.clone(), people);
        self.add_to(&mut ledger);
        ledger
    }
}

#[inline(always)]
fn increase<S: Scalar>(sum: &mut S, amount: S) {
    *sum = *sum + amount;
}
