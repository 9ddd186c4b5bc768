//! The cohort engine: the exact expectation over every path.

use super::cycle::Cycle;
use super::flow::Flow;
use super::graph::Graph;
use super::health::Prevalence;
use super::inputs::Model;
use super::unfold::unfold;
use crate::error::{Error, Key, Phrase, Result};
use crate::model::ledger::Ledger;
use crate::model::schedule::Schedule;
use crate::numeric::{Scalar, total};
use crate::study::{Strategy, Study};

impl<S: Scalar> Model<S> {
    /// A ledger of one person for each strategy, computed as it is asked for. Interval cancers are
    /// counted only if they are asked for, because telling them apart doubles the work.
    pub fn cohorts(
        &self,
        study: &Study,
        strategies: &[Strategy],
        counts_interval_cancers: bool,
    ) -> Result<impl Iterator<Item = Result<Ledger<S>>>> {
        let start = self.at_start(study)?;
        Ok(strategies.iter().map(move |strategy| {
            let schedule = Schedule::new(study, strategy)?;
            let cycle = Cycle {
                counts_interval_cancers,
                ..Cycle::new(self, &schedule)
            };
            self.cohort(&cycle, &start)
        }))
    }

    fn cohort(&self, cycle: &Cycle<S>, start: &[Prevalence<S>]) -> Result<Ledger<S>> {
        let graph = unfold(cycle, self.programme.ages.clone(), start)?;
        let mut ledger = expectation(&graph).ledger(1.0);
        self.programme.add_consequences(&mut ledger);
        Ok(ledger)
    }

    /// The health of those who reach the start age alive and undiagnosed, having never been
    /// screened. The shares sum to one.
    pub(super) fn at_start(&self, study: &Study) -> Result<Vec<Prevalence<S>>> {
        let years_before = self.programme.entry_age..self.programme.ages.start;
        if years_before.is_empty() {
            return Ok(self.at_entry.clone());
        }
        let no_invitations = Schedule::new(study, &Strategy::default())?;
        let without_screening = Cycle::new(self, &no_invitations);
        let graph = unfold(&without_screening, years_before, &self.at_entry)?;
        let mut undiagnosed = undiagnosed_survivors(&graph);

        let everyone = total(undiagnosed.iter().map(|state| state.share));
        if everyone.is_zero() {
            let problem = Phrase::from("with these inputs nobody reaches ")
                .then(Key("cohort.start_age"))
                .then(" alive and undiagnosed");
            return Err(Error::saying(problem));
        }
        for state in &mut undiagnosed {
            state.share = state.share.share_of(everyone);
        }
        Ok(undiagnosed)
    }
}

/// Follows one person, who is split among the edges of each node by their chances.
fn expectation<S: Scalar>(graph: &Graph<S>) -> Flow<'_, S> {
    let mut flow = Flow::new(graph);
    for start in &graph.starts {
        flow.enter(start.id, start.share);
    }
    flow.pass_by_chances(&graph.nodes);
    flow
}

/// As shares of those who entered the graph.
fn undiagnosed_survivors<S: Scalar>(graph: &Graph<S>) -> Vec<Prevalence<S>> {
    let flow = expectation(graph);
    let mut undiagnosed = Vec::new();
    for survivor in &graph.survivors {
        if !survivor.health.is_diagnosed() {
            undiagnosed.push(Prevalence {
                health: survivor.health,
                share: flow.reaching(survivor.id),
            });
        }
    }
    undiagnosed
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::ledger::Tally;
    use crate::study::Resolver;
    use crate::testing::{perturbed, seeded};

    fn assert_chances_are_positive_and_sum_to_one(graph: &Graph<f64>) {
        assert!(graph.edges.iter().all(|edge| edge.chance > 0.0));
        for node in &graph.nodes {
            let edges = &graph.edges[node.edges.places()];
            let sum = total(edges.iter().map(|edge| edge.chance));
            assert!(
                (sum - 1.0).abs() < 1e-12,
                "{:?} at {}: {sum}",
                node.moment,
                node.age
            );
        }
    }

    fn assert_everyone_dies_or_survives(graph: &Graph<f64>) {
        let flow = expectation(graph);
        let ledger = flow.ledger(1.0);
        let survivors = graph.survivors.iter();
        let alive = total(survivors.map(|survivor| flow.reaching(survivor.id)));
        let dead = ledger.count(|tally| matches!(tally, Tally::Death(_)));
        assert!((alive + dead - 1.0).abs() < 1e-12);
    }

    proptest! {
        #![proptest_config(seeded(24))]
        #[test]
        fn people_are_conserved_and_no_chance_is_negative(
            id in prop::sample::select(&["japan", "england", "norway"][..]),
            seed: u64,
        ) {
            let study = perturbed(id, seed);
            let values = study.values();
            let model = Model::resolve(&Resolver::new(&study, &values)).unwrap();
            let Ok(start) = model.at_start(&study) else {
                return Ok(());
            };
            for strategy in &study.strategies {
                let schedule = Schedule::new(&study, strategy).unwrap();
                let cycle = Cycle {
                    counts_interval_cancers: true,
                    ..Cycle::new(&model, &schedule)
                };
                let graph = unfold(&cycle, model.programme.ages.clone(), &start).unwrap();
                assert_chances_are_positive_and_sum_to_one(&graph);
                assert_everyone_dies_or_survives(&graph);
            }
        }
    }
}
