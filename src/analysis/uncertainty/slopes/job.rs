//! Simulates both ends of each step, on the same people.

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::steps::Step;
use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::Job;
use crate::error::{Key, Result};
use crate::model::ledger::Ledger;
use crate::model::lesion::{Lives, Model, Simulation};
use crate::study::{Resolver, Strategy, Study, as_json};

/// A chunk is one task.
#[derive(Serialize, Deserialize)]
pub struct SlopeJob {
    #[serde(with = "as_json")]
    pub(super) study: Study,
    /// Of each natural history.
    pub(super) sampling: Sampling,
    pub(super) tasks: Vec<Task>,
}

/// One step, under one natural history.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Task {
    /// Its place among the [`Study::drawn_profiles`].
    pub profile: usize,
    pub step: Step,
    /// Whether the input is part of the course of disease, and so may need other lives.
    pub is_of_disease: bool,
    /// The places of those that are to be replayed.
    pub strategies: Vec<usize>,
}

/// One natural history at the study's present values.
pub struct BaseCase {
    study: Study,
    /// Of no strategy.
    simulation: Simulation,
    /// Drawn when they are first needed.
    lives: OnceLock<Arc<Lives>>,
}

impl Job for SlopeJob {
    type Prepared = Vec<BaseCase>;
    /// For each of the task's strategies: the change in its ledger, per person. Empty if none.
    type Part = Vec<Ledger>;

    fn chunks(&self) -> usize {
        self.tasks.len()
    }

    fn prepare(&self) -> Result<Vec<BaseCase>> {
        let mut base_cases = Vec::new();
        for study in self.study.drawn_profiles()? {
            base_cases.push(BaseCase {
                simulation: Simulation::new(&study, &[])?,
                study,
                lives: OnceLock::new(),
            });
        }
        Ok(base_cases)
    }

    fn work(&self, base_cases: &Vec<BaseCase>, chunk: usize) -> Result<Vec<Ledger>> {
        let task = &self.tasks[chunk];
        let base = &base_cases[task.profile];
        let before = base.simulation_at(task, task.step.from)?;
        let after = base.simulation_at(task, task.step.to)?;
        // Such as the slope of haemoglobin, at the cut-off for which accuracy is stated.
        if !task.is_of_disease && after.screens_like(&before) {
            return Ok(Vec::new());
        }
        let [before, after] = [before, after].map(|at_end| self.ledgers(base, task, at_end));
        let pairs = after.iter().zip(&before);
        Ok(pairs
            .map(|(after, before)| after.change_from(before))
            .collect())
    }

    #[cfg(feature = "web")]
    fn keeps_lives(&self) -> bool {
        true
    }

    #[cfg(feature = "web")]
    fn queue_depth(&self) -> usize {
        2
    }
}

impl BaseCase {
    /// Of the task's strategies, where its input has this value.
    fn simulation_at(&self, task: &Task, value: f64) -> Result<Simulation> {
        let study = &self.study;
        let mut values = study.values();
        values[task.step.slot] = value;
        let resolver = Resolver::new(study, &values);
        let model = if task.is_of_disease {
            Model::resolve(&resolver)
        } else {
            self.simulation.model.with_screening(&resolver)
        };
        let in_draws = || Key(study.key(task.step.slot)).part("the PSA's draws");
        let model = model.map_err(|error| error.at(in_draws()))?;

        let strategy = |&place: &usize| study.strategies[place].clone();
        let strategies: Vec<Strategy> = task.strategies.iter().map(strategy).collect();
        Simulation::of_model(model, study, &strategies)
    }
}

impl SlopeJob {
    fn ledgers(&self, base: &BaseCase, task: &Task, simulation: Simulation) -> Vec<Ledger> {
        let Sampling { seed, people, .. } = self.sampling;
        // Each natural history has people of its own, so that their noise averages out.
        let people = task.profile * people..(task.profile + 1) * people;
        if task.is_of_disease && !simulation.has_disease_of(&base.simulation) {
            let simulation = simulation.paired();
            return simulation.replay_lives(&simulation.lives(seed, people));
        }
        let draw_lives = || base.simulation.lives(seed, people);
        simulation.replay_lives(base.lives.get_or_init(draw_lives))
    }
}
