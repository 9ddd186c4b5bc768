//! Builds the graph, by asking the yearly cycle what can happen in every state that can be reached.

use std::ops::Range;

use enum_map::EnumMap;

use super::cycle::{Cycle, Fork, Next};
use super::graph::{Count, Edge, Graph, Node, Span, Start, Survivor};
use super::health::Prevalence;
use super::moment::Moment;
use super::person::Person;
use super::states::{DEAD, State, StateId, StatesOfYear};
use crate::error::{Error, Result};
use crate::model::ledger::Tally;
use crate::numeric::Scalar;

/// About what the built-in studies' graphs have. Making room at once spares copying as they grow.
const USUAL_NODES: usize = 10_000;
/// Of edges, and also of counts.
const USUAL_PER_NODE: usize = 3;
/// Far beyond any real programme.
const MOST_NODES: usize = 2_000_000;

/// Every path through these ages, for a cohort whose health on the first birthday is `start`.
pub fn unfold<S: Scalar>(
    cycle: &Cycle<S>,
    ages: Range<usize>,
    start: &[Prevalence<S>],
) -> Result<Graph<S>> {
    let mut builder = Builder::new(cycle, ages.clone());
    for &Prevalence { health, share } in start {
        if !share.is_zero() {
            let id = builder.admit(Person::outside_programme(health));
            builder.graph.starts.push(Start { id, share });
        }
    }
    for age in ages {
        builder.add_year(age)?;
    }
    Ok(builder.finish())
}

/// A graph that grows by a year of age at a time.
pub struct Builder<'a, S> {
    cycle: &'a Cycle<'a, S>,
    graph: Graph<S>,
    this_year: StatesOfYear,
    next_year: StatesOfYear,
    /// Each tally's place in the graph's list, if it has one. Far quicker to look up than a hash.
    rows: EnumMap<Tally, Option<u16>>,
}

impl<'a, S: Scalar> Builder<'a, S> {
    /// With no year yet.
    pub fn new(cycle: &'a Cycle<S>, ages: Range<usize>) -> Self {
        Self {
            cycle,
            graph: Graph {
                ages,
                starts: Vec::new(),
                nodes: Vec::with_capacity(USUAL_NODES),
                edges: Vec::with_capacity(USUAL_NODES * USUAL_PER_NODE),
                counts: Vec::with_capacity(USUAL_NODES * USUAL_PER_NODE),
                tallies: Vec::new(),
                survivors: Vec::new(),
                next_id: DEAD + 1,
            },
            this_year: StatesOfYear::default(),
            next_year: StatesOfYear::default(),
            rows: EnumMap::from_array([None; _]),
        }
    }

    /// The state in which someone comes into the programme, on the next birthday to be added.
    pub fn admit(&mut self, person: Person) -> StateId {
        let moment = Moment::Enrolment;
        let state = State { moment, person };
        self.this_year.reach(state, &mut self.graph.next_id)
    }

    /// Every state that people are in on the next birthday to be added.
    pub fn on_birthday(&self) -> impl Iterator<Item = (StateId, Person)> + '_ {
        let waiting = self.this_year.waiting.iter().flatten();
        waiting.map(|&(id, state)| (id, state.person))
    }

    /// Takes the moments in order, so that all paths into a state are known before it is left.
    /// Gives the places of the year's nodes.
    pub fn add_year(&mut self, age: usize) -> Result<Range<usize>> {
        let first_node = self.graph.nodes.len();
        let fork = &mut Fork::new();
        for order in 0..Moment::COUNT {
            // Taken out for a while, because its states add to the lists of later moments.
            let waiting = std::mem::take(&mut self.this_year.waiting[order]);
            for &(id, State { moment, person }) in &waiting {
                self.cycle.describe(age, moment, person, fork);
                let counts = self.add_counts(fork.common_counts());
                let edges = self.add_edges(age, fork);
                self.graph.nodes.push(Node {
                    id,
                    age: age as u8,
                    moment,
                    counts,
                    edges,
                });
            }
            self.this_year.waiting[order] = waiting;
        }
        self.this_year.clear();
        std::mem::swap(&mut self.this_year, &mut self.next_year);
        if self.graph.nodes.len() > MOST_NODES {
            return Err(Error::new(
                "this programme has too many states: shorten its intervals or surveillance",
            ));
        }
        Ok(first_node..self.graph.nodes.len())
    }

    /// Leaves out the branches that cannot happen, and so the states that only they lead to.
    #[inline(always)]
    fn add_edges(&mut self, age: usize, fork: &Fork<S>) -> Span {
        let first = self.graph.edges.len();
        for (place, branch) in fork.branches().iter().enumerate() {
            let chance = branch.chance;
            if chance.is_zero() {
                continue;
            }
            let to = self.destination(age, branch.next);
            let counts = self.add_counts(fork.counts_of_branch(place));
            self.graph.edges.push(Edge { chance, to, counts });
        }
        Span::of(first..self.graph.edges.len())
    }

    #[inline(always)]
    fn destination(&mut self, age: usize, next: Next) -> StateId {
        let (year, state) = match next {
            Next::Dead => return DEAD,
            Next::Now(moment, person) => (&mut self.this_year, State { moment, person }),
            Next::Birthday(person) => (&mut self.next_year, self.cycle.birthday(age + 1, person)),
        };
        year.reach(state, &mut self.graph.next_id)
    }

    #[inline(always)]
    fn add_counts(&mut self, counts: &[(Tally, f64)]) -> Span {
        let first = self.graph.counts.len();
        for &(tally, amount) in counts {
            let row = self.row_of(tally).into();
            self.graph.counts.push(Count { row, amount });
        }
        Span::of(first..self.graph.counts.len())
    }

    #[inline(always)]
    fn row_of(&mut self, tally: Tally) -> u16 {
        if let Some(row) = self.rows[tally] {
            return row;
        }
        let row = self.graph.tallies.len() as u16;
        self.graph.tallies.push(tally);
        self.rows[tally] = Some(row);
        row
    }

    /// Whoever still waits for their turn has outlived the last year.
    pub fn finish(mut self) -> Graph<S> {
        for &(id, state) in self.this_year.waiting.iter().flatten() {
            let health = state.person.health;
            self.graph.survivors.push(Survivor { id, health });
        }
        self.graph
    }
}
