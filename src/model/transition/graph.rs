//! Every path that a life can take under one strategy, with its chances and what it counts.

use std::ops::Range;

use enum_map::{Array, Enum};
use rustc_hash::FxHashMap;

use super::cycle::{Cycle, Fork, Next};
use super::health::Health;
use super::moment::Moment;
use super::person::Person;
use crate::error::{Error, Result};
use crate::model::ledger::{Ledger, Tally};
use crate::numeric::Scalar;

/// Where dead people go.
pub const END: u32 = 0;
/// Far beyond any real programme: those of the built-in studies have about 10,000.
const MOST_NODES: usize = 2_000_000;

/// A state at a moment of a year. Nodes are in time order.
pub struct Node {
    pub id: u32,
    pub age: u8,
    pub moment: Moment,
    pub counts: Range<u32>,
    pub edges: Range<u32>,
}

pub struct Edge<S> {
    pub chance: S,
    /// The id of a node, of a survivor at the last birthday, or [`END`].
    pub to: u32,
    pub counts: Range<u32>,
}

pub struct Graph<S> {
    pub ages: Range<usize>,
    pub start: Vec<(S, u32)>,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge<S>>,
    /// A place in `tallies`, and an amount.
    counts: Vec<(u32, f64)>,
    tallies: Vec<Tally>,
    /// By tally: its place in `tallies`, if it has one.
    rows: Vec<Option<u16>>,
    pub survivors: Vec<(u32, Health)>,
    pub ids: u32,
}

/// The states that one year has reached so far, in the order of their moments.
#[derive(Default)]
struct Year {
    ids: FxHashMap<(Moment, Person), u32>,
    waiting: [Vec<(u32, Moment, Person)>; Moment::COUNT],
}

impl Year {
    #[inline(always)]
    fn reach(&mut self, (moment, person): (Moment, Person), ids: &mut u32) -> u32 {
        *self.ids.entry((moment, person)).or_insert_with(|| {
            self.waiting[moment.order()].push((*ids, moment, person));
            *ids += 1;
            *ids - 1
        })
    }
}

pub fn span(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

impl<S: Scalar> Graph<S> {
    pub fn unfold(cycle: &Cycle<S>, ages: Range<usize>, start: &[(S, Health)]) -> Result<Self> {
        let mut graph = Self {
            ages: ages.clone(),
            start: Vec::new(),
            nodes: Vec::new(),
            edges: Vec::new(),
            counts: Vec::new(),
            tallies: Vec::new(),
            rows: vec![None; <Tally as Enum>::Array::<()>::LENGTH],
            survivors: Vec::new(),
            ids: END + 1,
        };
        let (mut this_year, mut next_year) = (Year::default(), Year::default());
        for &(share, health) in start.iter().filter(|(share, _)| !share.is_zero()) {
            let id = this_year.reach(
                (Moment::Enrolment, Person::outside_programme(health)),
                &mut graph.ids,
            );
            graph.start.push((share, id));
        }
        let mut fork = Fork::new();
        for age in ages {
            for order in 0..Moment::COUNT {
                let mut waiting = std::mem::take(&mut this_year.waiting[order]);
                for (id, moment, person) in waiting.drain(..) {
                    cycle.describe(age, moment, person, &mut fork);
                    let counts = graph.record(fork.common_counts());
                    let first_edge = graph.edges.len() as u32;
                    for (place, branch) in fork.branches().iter().enumerate() {
                        let chance = branch.chance;
                        let to = match branch.next {
                            _ if chance.is_zero() => continue,
                            Next::Now(moment, person) => {
                                this_year.reach((moment, person), &mut graph.ids)
                            }
                            Next::Birthday(person) => {
                                next_year.reach(cycle.birthday(age + 1, person), &mut graph.ids)
                            }
                            Next::Dead => END,
                        };
                        let counts = graph.record(fork.counts_of_branch(place));
                        graph.edges.push(Edge { chance, to, counts });
                    }
                    let edges = first_edge..graph.edges.len() as u32;
                    graph.nodes.push(Node {
                        id,
                        age: age as u8,
                        moment,
                        counts,
                        edges,
                    });
                }
                this_year.waiting[order] = waiting;
            }
            if graph.nodes.len() > MOST_NODES {
                return Err(Error::new(
                    "this programme has too many states: shorten its intervals or surveillance",
                ));
            }
            this_year.ids.clear();
            std::mem::swap(&mut this_year, &mut next_year);
        }
        graph.survivors = this_year
            .waiting
            .iter()
            .flatten()
            .map(|&(id, _, person)| (id, person.health))
            .collect();
        Ok(graph)
    }

    #[inline(always)]
    fn record(&mut self, counts: &[(Tally, f64)]) -> Range<u32> {
        let first = self.counts.len() as u32;
        for &(tally, amount) in counts {
            let row = self.rows[tally.into_usize()].get_or_insert_with(|| {
                self.tallies.push(tally);
                self.tallies.len() as u16 - 1
            });
            self.counts.push((u32::from(*row), amount));
        }
        first..self.counts.len() as u32
    }

    pub fn tallies(&self, counts: &Range<u32>) -> impl Iterator<Item = Tally> + '_ {
        self.counts[span(counts)]
            .iter()
            .map(|&(row, _)| self.tallies[row as usize])
    }

    /// Follows people from `start`, where `flow` says how many of those at a node take an edge.
    /// Gives their ledger, and how many reach each id.
    pub fn follow(
        &self,
        people: f64,
        start: impl Iterator<Item = (S, u32)>,
        flow: impl Fn(S, usize) -> S,
    ) -> (Ledger<S>, Vec<S>) {
        let years = self.ages.len();
        let mut reaching = vec![S::zero(); self.ids as usize];
        start.for_each(|(share, id)| reaching[id as usize] = reaching[id as usize] + share);
        let mut cells = vec![S::zero(); self.tallies.len() * years];
        for node in &self.nodes {
            let year = usize::from(node.age) - self.ages.start;
            let mut count = |counts: &Range<u32>, people: S| {
                for &(row, amount) in &self.counts[span(counts)] {
                    let cell = &mut cells[row as usize * years + year];
                    *cell = *cell + people * amount.into();
                }
            };
            let here = reaching[node.id as usize];
            count(&node.counts, here);
            for index in span(&node.edges) {
                let (edge, people) = (&self.edges[index], flow(here, index));
                count(&edge.counts, people);
                if edge.to != END {
                    reaching[edge.to as usize] = reaching[edge.to as usize] + people;
                }
            }
        }
        let mut ledger = Ledger::new(self.ages.clone(), people);
        for (&tally, row) in self.tallies.iter().zip(cells.chunks(years.max(1))) {
            ledger.add(tally, row.iter().copied());
        }
        (ledger, reaching)
    }
}
