//! The individual engine: each person takes one path.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::cycle::Cycle;
use super::flow::Flow;
use super::graph::{Graph, Node};
use super::inputs::Model;
use super::routes::{Routes, pick_start, population};
use super::states::StateId;
use super::unfold::unfold;
use crate::error::Result;
use crate::model::ledger::{Ledger, Tally};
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
            let schedule = Schedule::new(study, strategy)?;
            let cycle = Cycle {
                counts_interval_cancers: true,
                ..Cycle::new(&model, &schedule)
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

/// One strategy's graph, ready for walking.
struct Paths {
    graph: Graph<f64>,
    routes: Routes,
}

impl Paths {
    fn new(mut graph: Graph<f64>) -> Self {
        graph.shrink_to_fit();
        let routes = Routes::new(&graph);
        Self { graph, routes }
    }

    /// A walk only counts the edges that are taken. The tallies are added up once, at the end.
    fn sample(&self, population: Stream, people: Range<usize>) -> Ledger {
        let graph = &self.graph;
        let mut flow = Flow::new(graph);
        let mut taken = vec![0u32; graph.edges.len()];
        for person in people.clone() {
            let start = self.walk(population.child(person), |edge| taken[edge] += 1);
            flow.enter(start, 1.0);
        }
        flow.pass(&graph.nodes, |edge, _at_node| taken[edge].into());
        flow.ledger(people.len() as f64)
    }

    /// Walks one life, and calls `take` with the place of each edge on the way. Gives the state in
    /// which it began.
    fn walk(&self, person: Stream, take: impl FnMut(usize)) -> StateId {
        let starts = &self.graph.starts;
        let shares = starts.iter().map(|start| start.share);
        let start = starts[pick_start(person, shares)].id;
        self.routes.walk(person, start, self.graph.ages.end, take);
        start
    }

    /// The node that the edge at this place leaves from.
    fn node_of(&self, edge: usize) -> &Node {
        let nodes = &self.graph.nodes;
        &nodes[nodes.partition_point(|node| node.edges.places().end <= edge)]
    }
}
