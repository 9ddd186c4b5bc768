//! The individual engine: each person takes one path. The random number for a person, age and moment is the same
//! under every strategy, so differences between strategies are far more precise than their levels.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::graph::{Graph, span};
use super::inputs::Model;
use super::moment::Moment;
use crate::error::Result;
use crate::model::ledger::{Ledger, Tally};
use crate::numeric::random::Stream;
use crate::study::{Resolver, Strategy, Study};

/// Something that was counted in one person's life.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Episode {
    pub age: usize,
    pub tally: Tally,
}

pub struct Microsimulation {
    model: Model<f64>,
    walks: Vec<Walk>,
}

/// A graph laid out for walking.
struct Walk {
    graph: Graph<f64>,
    /// By id: the first edge, and the address of the random number. Ids that end a life have none.
    nodes: Vec<Option<(u32, u32)>>,
    /// By edge: its chance added to those before it, and where it leads.
    edges: Vec<(f64, u32)>,
}

impl Walk {
    fn new(graph: Graph<f64>) -> Self {
        let (mut nodes, mut edges) = (vec![None; graph.ids as usize], Vec::new());
        for node in &graph.nodes {
            let address = 1 + usize::from(node.age) * Moment::COUNT + node.moment.order();
            nodes[node.id as usize] = Some((node.edges.start, address as u32));
            let mut cumulative = 0.0;
            for index in span(&node.edges) {
                cumulative += graph.edges[index].chance;
                // The last edge takes whatever rounding leaves over.
                edges.push((
                    if index + 1 == node.edges.end as usize {
                        1.0
                    } else {
                        cumulative
                    },
                    graph.edges[index].to,
                ));
            }
        }
        Self {
            graph,
            nodes,
            edges,
        }
    }

    /// Gives the place in `graph.start` where the person began.
    fn live(&self, person: Stream, mut take: impl FnMut(usize)) -> usize {
        let mut left = person.uniform(0);
        let reached = |&(share, _): &(f64, u32)| {
            left -= share;
            left < 0.0
        };
        let start = self.graph.start.iter().position(reached).unwrap_or(0);
        let mut id = self.graph.start[start].1;
        while let Some((first, address)) = self.nodes[id as usize] {
            let (mut edge, luck) = (first as usize, person.uniform(address as usize));
            while self.edges[edge].0 < luck {
                edge += 1;
            }
            take(edge);
            id = self.edges[edge].1;
        }
        start
    }
}

fn population(seed: u64) -> Stream {
    Stream::new(seed, "people")
}

impl Microsimulation {
    pub fn new(study: &Study, strategies: &[Strategy]) -> Result<Self> {
        let model = Model::resolve(&Resolver::new(study, &study.values()))?;
        let start = model.at_start(study)?;
        let walk = |strategy| Ok(Walk::new(model.graph(study, strategy, &start, true)?));
        Ok(Self {
            walks: strategies.iter().map(walk).collect::<Result<_>>()?,
            model,
        })
    }

    /// A ledger for each strategy, of the people with these numbers.
    pub fn sample(&self, seed: u64, people: Range<usize>) -> Vec<Ledger> {
        let population = population(seed);
        let ledger = |walk: &Walk| {
            let (mut started, mut taken) = (
                vec![0u32; walk.graph.start.len()],
                vec![0u32; walk.edges.len()],
            );
            for person in people.clone() {
                started[walk.live(population.child(person), |edge| taken[edge] += 1)] += 1;
            }
            let start = started
                .iter()
                .zip(&walk.graph.start)
                .map(|(&count, &(_, id))| (count.into(), id));
            let (mut ledger, _) = walk
                .graph
                .follow(people.len() as f64, start, |_, edge| taken[edge].into());
            self.model.programme.add_consequences(&mut ledger);
            ledger
        };
        self.walks.iter().map(ledger).collect()
    }

    /// One person's life under the strategy at this place.
    pub fn life(&self, strategy: usize, seed: u64, person: usize) -> Vec<Episode> {
        let walk = &self.walks[strategy];
        let graph = &walk.graph;
        let mut episodes = Vec::new();
        walk.live(population(seed).child(person), |edge| {
            let node = &graph.nodes[graph
                .nodes
                .partition_point(|node| node.edges.end as usize <= edge)];
            for tally in graph
                .tallies(&node.counts)
                .chain(graph.tallies(&graph.edges[edge].counts))
            {
                episodes.push(Episode {
                    age: node.age.into(),
                    tally,
                });
            }
        });
        episodes
    }
}
