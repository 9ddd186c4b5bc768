//! The individual engine: each person takes one path.
//!
//! The random number for a person, age and moment is the same under every strategy (common random
//! numbers), so differences between strategies are far more precise than their levels.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::cycle::Cycle;
use super::graph::{Graph, Node};
use super::inputs::Model;
use super::moment::Moment;
use super::states::StateId;
use super::unfold::unfold;
use crate::error::Result;
use crate::model::ledger::{Ledger, Tally};
use crate::model::sampling::pick;
use crate::model::schedule::Schedule;
use crate::numeric::random::Stream;
use crate::study::{Resolver, Strategy, Study};

/// Something that was counted in one person's life.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Episode {
    /// The year of age in which it fell.
    pub age: usize,
    pub tally: Tally,
}

/// A study's strategies, ready for people to be sampled through them.
pub struct Microsimulation {
    model: Model<f64>,
    /// By strategy.
    paths: Vec<Paths>,
}

impl Microsimulation {
    /// People start from the cohort's exact distribution at the start age.
    pub fn new(study: &Study, strategies: &[Strategy]) -> Result<Self> {
        let model = Model::resolve(&Resolver::new(study, &study.values()))?;
        let start = model.at_start(study)?;
        let mut paths = Vec::new();
        for strategy in strategies {
            let cycle = Cycle {
                model: &model,
                schedule: &Schedule::new(study, strategy)?,
                counts_interval_cancers: true,
            };
            let graph = unfold(&cycle, model.programme.ages.clone(), &start)?;
            paths.push(Paths::new(graph));
        }
        Ok(Self { model, paths })
    }

    /// A ledger for each strategy, of the people with these numbers.
    pub fn sample(&self, seed: u64, people: Range<usize>) -> Vec<Ledger> {
        let mut ledgers = Vec::new();
        for paths in &self.paths {
            let mut ledger = paths.sample(population(seed), people.clone());
            self.model.programme.add_consequences(&mut ledger);
            ledgers.push(ledger);
        }
        ledgers
    }

    /// One person's life under the strategy at this place, in time order.
    pub fn life(&self, strategy: usize, seed: u64, person: usize) -> Vec<Episode> {
        let paths = &self.paths[strategy];
        let mut edges = Vec::new();
        paths.walk(population(seed).child(person), |edge| edges.push(edge));

        let graph = &paths.graph;
        let mut episodes = Vec::new();
        for edge in edges {
            let node = paths.node_of(edge);
            let age = node.age.into();
            let at_node = graph.tallies_in(node.counts);
            let on_edge = graph.tallies_in(graph.edges[edge].counts);
            episodes.extend(at_node.chain(on_edge).map(|tally| Episode { age, tally }));
        }
        episodes
    }
}

/// The random stream whose children are the people.
fn population(seed: u64) -> Stream {
    Stream::new(seed, "people")
}

/// The address of the random number that picks a person's health at the start age.
const START_ADDRESS: usize = 0;

/// The address of the random number that picks one of a node's edges.
fn address(node: &Node) -> usize {
    START_ADDRESS + 1 + usize::from(node.age) * Moment::COUNT + node.moment.order()
}

/// One strategy's graph, laid out for walking.
struct Paths {
    graph: Graph<f64>,
    /// By id. None for a state that ends a life.
    junctions: Vec<Option<Junction>>,
    /// One for each of the graph's edges.
    steps: Vec<Step>,
}

#[derive(Clone, Copy)]
struct Junction {
    first_edge: u32,
    address: u32,
}

struct Step {
    /// The edge's chance, added to those of its node's earlier edges.
    cumulative_chance: f64,
    to: StateId,
}

impl Paths {
    fn new(mut graph: Graph<f64>) -> Self {
        graph.shrink_to_fit();
        let mut junctions = vec![None; graph.next_id as usize];
        let mut steps = Vec::with_capacity(graph.edges.len());
        for node in &graph.nodes {
            let edges = node.edges.places();
            junctions[node.id as usize] = Some(Junction {
                first_edge: edges.start as u32,
                address: address(node) as u32,
            });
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
        Self {
            graph,
            junctions,
            steps,
        }
    }

    /// A walk only counts the edges that are taken. The tallies are added up once, at the end.
    fn sample(&self, population: Stream, people: Range<usize>) -> Ledger {
        let mut started = vec![0u32; self.graph.starts.len()];
        let mut taken = vec![0u32; self.steps.len()];
        for person in people.clone() {
            let start = self.walk(population.child(person), |edge| taken[edge] += 1);
            started[start] += 1;
        }
        let starting = |start: usize| started[start].into();
        let taking = |edge: usize, _at_node| taken[edge].into();
        let flows = self.graph.follow(people.len() as f64, starting, taking);
        flows.ledger
    }

    /// Walks one life, and calls `take` with the place of each edge on the way. Gives the place
    /// among the graph's starts where it began.
    #[inline(never)] // On its own, its loop keeps everything in the processor's registers.
    fn walk(&self, person: Stream, mut take: impl FnMut(usize)) -> usize {
        let starts = &self.graph.starts;
        let shares = starts.iter().map(|start| start.share);
        let start = pick(person.uniform(START_ADDRESS), shares).unwrap_or(0);
        let mut id = starts[start].id;
        while let Some(junction) = self.junctions[id as usize] {
            let uniform = person.uniform(junction.address as usize);
            let mut edge = junction.first_edge as usize;
            while self.steps[edge].cumulative_chance < uniform {
                edge += 1;
            }
            take(edge);
            id = self.steps[edge].to;
        }
        start
    }

    /// The node that the edge at this place leaves from.
    fn node_of(&self, edge: usize) -> &Node {
        let nodes = &self.graph.nodes;
        &nodes[nodes.partition_point(|node| node.edges.places().end <= edge)]
    }
}
