//! The cohort engine: the exact expectation over every path.

use super::cycle::Cycle;
use super::graph::Graph;
use super::health::Health;
use super::inputs::Model;
use crate::error::{Error, Key, Phrase, Result};
use crate::model::ledger::Ledger;
use crate::model::schedule::Schedule;
use crate::numeric::{Scalar, total};
use crate::study::{Strategy, Study};

impl<S: Scalar> Graph<S> {
    fn expectation(&self) -> (Ledger<S>, Vec<S>) {
        self.follow(1.0, self.start.iter().copied(), |here, edge| {
            here * self.edges[edge].chance
        })
    }
}

impl<S: Scalar> Model<S> {
    /// A ledger for each strategy, computed as it is asked for.
    pub fn cohorts(
        &self,
        study: &Study,
        strategies: &[Strategy],
        interval_cancers: bool,
    ) -> Result<impl Iterator<Item = Result<Ledger<S>>>> {
        let start = self.at_start(study)?;
        Ok(strategies.iter().map(move |strategy| {
            let (mut ledger, _) = self
                .graph(study, strategy, &start, interval_cancers)?
                .expectation();
            self.programme.add_consequences(&mut ledger);
            Ok(ledger)
        }))
    }

    pub(super) fn graph(
        &self,
        study: &Study,
        strategy: &Strategy,
        start: &[(S, Health)],
        interval_cancers: bool,
    ) -> Result<Graph<S>> {
        let cycle = Cycle {
            model: self,
            schedule: &Schedule::new(study, strategy)?,
            counts_interval_cancers: interval_cancers,
        };
        Graph::unfold(&cycle, self.programme.ages.clone(), start)
    }

    /// The health of those who reach the start age alive and undiagnosed, having never been screened.
    pub(super) fn at_start(&self, study: &Study) -> Result<Vec<(S, Health)>> {
        let years_before = self.programme.entry_age..self.programme.ages.start;
        if years_before.is_empty() {
            return Ok(self.at_entry.clone());
        }
        let cycle = Cycle {
            model: self,
            schedule: &Schedule::new(study, &Strategy::default())?,
            counts_interval_cancers: false,
        };
        let graph = Graph::unfold(&cycle, years_before, &self.at_entry)?;
        let (_, reaching) = graph.expectation();
        let undiagnosed = graph
            .survivors
            .iter()
            .filter(|(_, health)| !matches!(health, Health::InCare { .. } | Health::Cured));
        let states: Vec<(S, Health)> = undiagnosed
            .map(|&(id, health)| (reaching[id as usize], health))
            .collect();
        let everyone = total(states.iter().map(|&(share, _)| share));
        if everyone.is_zero() {
            let problem = Phrase::from("with these inputs nobody reaches ")
                .then(Key("cohort.start_age"))
                .then(" alive and undiagnosed");
            return Err(Error::saying(problem));
        }
        Ok(states
            .into_iter()
            .map(|(share, health)| (share.share_of(everyone), health))
            .collect())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::graph::span;
    use super::*;
    use crate::model::ledger::Tally;
    use crate::study::Resolver;
    use crate::testing::{seeded, shaken};

    proptest! {
        #![proptest_config(seeded(24))]
        #[test]
        fn people_are_conserved_and_no_chance_is_negative(id in prop::sample::select(&["japan", "england", "norway"][..]), seed: u64) {
            let study = shaken(id, seed);
            let values = study.values();
            let model = Model::resolve(&Resolver::new(&study, &values)).unwrap();
            let Ok(start) = model.at_start(&study) else { return Ok(()) };
            for strategy in &study.strategies {
                let graph = model.graph(&study, strategy, &start, true).unwrap();
                prop_assert!(graph.edges.iter().all(|edge| edge.chance > 0.0));
                for node in &graph.nodes {
                    let chances = total(graph.edges[span(&node.edges)].iter().map(|edge| edge.chance));
                    prop_assert!((chances - 1.0).abs() < 1e-12, "{:?} at {}: {chances}", node.moment, node.age);
                }
                let (ledger, reaching) = graph.expectation();
                let alive = total(graph.survivors.iter().map(|&(id, _)| reaching[id as usize]));
                let dead = ledger.count(|tally| matches!(tally, Tally::Death(_)));
                prop_assert!((alive + dead - 1.0).abs() < 1e-12);
            }
        }
    }
}
