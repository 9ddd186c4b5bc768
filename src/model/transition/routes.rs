//! Walks one person along one path of a graph.
//!
//! The random number for a person, age and moment is the same under every strategy (common random
//! numbers), so differences between strategies are far more precise than their levels.

use super::graph::Graph;
use super::moment::Moment;
use super::states::StateId;
use crate::model::sampling::pick;
use crate::numeric::random::Stream;

/// The address of the random number that picks a person's health on their first birthday.
const START_ADDRESS: usize = 0;
/// The address of a state that ends a life. It comes after that of any age.
const NO_ADDRESS: u32 = u32::MAX;

/// The random stream whose children are the people.
pub fn population(seed: u64) -> Stream {
    Stream::new(seed, "people")
}

/// The place of the state that a person starts in, among some with these `shares`.
pub fn pick_start(person: Stream, shares: impl IntoIterator<Item = f64>) -> usize {
    pick(person.uniform(START_ADDRESS), shares).unwrap_or(0)
}

/// The address of the random number for the first moment of a year of age.
fn first_address(age: usize) -> usize {
    START_ADDRESS + 1 + age * Moment::COUNT
}

/// A graph's nodes and edges, laid out for walking.
pub struct Routes {
    /// By id.
    junctions: Vec<Junction>,
    /// One for each of the graph's edges.
    steps: Vec<Step>,
}

#[derive(Clone, Copy)]
struct Junction {
    first_edge: u32,
    /// Of the random number that picks one of its edges.
    address: u32,
}

struct Step {
    /// The edge's chance, added to those of its node's earlier edges.
    cumulative_chance: f64,
    to: StateId,
}

impl Routes {
    /// States and edges keep the ids and places that they have in the graph.
    pub fn new(graph: &Graph<f64>) -> Self {
        let end_of_life = Junction {
            first_edge: 0,
            address: NO_ADDRESS,
        };
        let mut junctions = vec![end_of_life; graph.next_id as usize];
        let mut steps = Vec::with_capacity(graph.edges.len());
        for node in &graph.nodes {
            let edges = node.edges.places();
            junctions[node.id as usize] = Junction {
                first_edge: edges.start as u32,
                address: (first_address(node.age.into()) + node.moment.order()) as u32,
            };
            let mut cumulative_chance = 0.0;
            for edge in &graph.edges[edges] {
                cumulative_chance += edge.chance;
                steps.push(Step {
                    cumulative_chance,
                    to: edge.to,
                });
            }
            // The last edge takes whatever rounding leaves over.
            if let Some(last) = steps.last_mut() {
                last.cumulative_chance = 1.0;
            }
        }
        Self { junctions, steps }
    }

    /// Walks from a state until the birthday at `end_age`, and calls `take` with the place of each
    /// edge on the way. Gives the state that is reached, which may be death.
    #[inline(never)] // On its own, its loop keeps everything in the processor's registers.
    pub fn walk(
        &self,
        person: Stream,
        from: StateId,
        end_age: usize,
        mut take: impl FnMut(usize),
    ) -> StateId {
        let end_address = first_address(end_age);
        let mut id = from;
        loop {
            let junction = self.junctions[id as usize];
            let address = junction.address as usize;
            if address >= end_address {
                return id;
            }
            let uniform = person.uniform(address);
            let mut edge = junction.first_edge as usize;
            while self.steps[edge].cumulative_chance < uniform {
                edge += 1;
            }
            take(edge);
            id = self.steps[edge].to;
        }
    }
}
