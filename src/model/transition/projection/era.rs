//! One programme's graph, which people can come into and leave on any birthday.

use std::ops::Range;

use crate::error::Result;
use crate::model::transition::cycle::Cycle;
use crate::model::transition::graph::{Graph, Node};
use crate::model::transition::person::Person;
use crate::model::transition::routes::Routes;
use crate::model::transition::states::StateId;
use crate::model::transition::unfold::Builder;

/// Every path under one programme. All birth cohorts share it.
pub struct Era {
    pub graph: Graph<f64>,
    pub routes: Routes,
    /// From the first age on.
    years: Vec<YearOfAge>,
}

struct YearOfAge {
    /// Where newcomers enrol, in the order in which they were listed.
    entrances: Vec<StateId>,
    /// The states that people can be in on the birthday, in order of id.
    states: Vec<StateId>,
    /// Who is in each of those.
    people: Vec<Person>,
    /// Their places in the graph.
    nodes: Range<usize>,
}

impl Era {
    /// `newcomers(age)` lists every kind of person who can come in on that birthday.
    pub fn new<'a>(
        cycle: &Cycle<f64>,
        ages: Range<usize>,
        newcomers: &dyn Fn(usize) -> &'a [Person],
    ) -> Result<Self> {
        let mut builder = Builder::new(cycle, ages.clone());
        let mut years = Vec::new();
        for age in ages {
            let mut entrances = Vec::new();
            for &person in newcomers(age) {
                entrances.push(builder.admit(person));
            }
            let mut on_birthday: Vec<(StateId, Person)> = builder.on_birthday().collect();
            on_birthday.sort_unstable_by_key(|&(id, _)| id);
            let (states, people) = on_birthday.into_iter().unzip();
            years.push(YearOfAge {
                entrances,
                states,
                people,
                nodes: builder.add_year(age)?,
            });
        }
        let graph = builder.finish();
        Ok(Self {
            routes: Routes::new(&graph),
            graph,
            years,
        })
    }

    /// The era that people can move on to from this one, on any birthday.
    pub fn followed_by(&self, cycle: &Cycle<f64>) -> Result<Self> {
        let ages = self.graph.ages.clone();
        Self::new(cycle, ages, &|age| &self.year(age).people)
    }

    /// The states that people can be in on a birthday. One that is at some place here leads to the
    /// entrance at the same place in the next era.
    pub fn states(&self, age: usize) -> &[StateId] {
        &self.year(age).states
    }

    /// Where newcomers enrol on a birthday.
    pub fn entrances(&self, age: usize) -> &[StateId] {
        &self.year(age).entrances
    }

    /// All that can happen in a year of age, in time order.
    pub fn nodes(&self, age: usize) -> &[Node] {
        &self.graph.nodes[self.year(age).nodes.clone()]
    }

    fn year(&self, age: usize) -> &YearOfAge {
        &self.years[age - self.graph.ages.start]
    }
}
