//! How far each drawn input moves what the lesion engine counts: the simulations behind its PSA.
//!
//! `steps` says between which values each input is simulated, `job` does so, and `shifts` values
//! what it finds. After a change, only the strategies that it touches are simulated again.

mod job;
mod shifts;
mod steps;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use job::SlopeJob;
pub use shifts::{Shift, shifts};
pub use steps::Step;

use crate::analysis::decision::compare::{Sampling, Simulated};
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::limits;
use crate::model::{self, ledger::Ledger};
use crate::study::{Part, Study};
use job::Task;

/// Each step is simulated with one in this many of the people, who are shared out among the natural
/// histories.
const THINNING: usize = 5;
/// Under one natural history the draws lie close together, so the base case's own sampling error
/// would move the EVPI by a fifth. They are centred on this many times more people besides.
const FURTHER: usize = 3;
/// The lives of these people are held in memory, so they do not grow without bound.
const MOST_PEOPLE: usize = 2_000_000;

/// Those of every natural history that the PSA draws.
pub struct Slopes {
    sampling: Sampling,
    /// In the order of the study's choice; or only its own, if they are not pooled.
    pub by_profile: Vec<ProfileSlopes>,
    /// The base case again, on other people. Only where one natural history is drawn.
    pub further: Option<Simulated>,
}

/// Those of one natural history.
pub struct ProfileSlopes {
    pub study: Study,
    /// Those of one input are neighbours.
    pub slopes: Vec<Slope>,
}

/// What one step changes.
pub struct Slope {
    pub step: Step,
    /// By strategy: the change in its ledger, per person. None where the input cannot touch it.
    pub changes: Vec<Option<Arc<Ledger>>>,
}

impl Slopes {
    /// `sampling` is that of the base case. What still holds of the `earlier` ones is taken over.
    pub async fn simulate(
        runner: &impl Runner,
        study: &Study,
        sampling: Sampling,
        earlier: Option<&Self>,
    ) -> Result<Self> {
        let studies = study.drawn_profiles()?;
        let mut further = None;
        if let [only] = &studies[..] {
            let earlier = earlier.and_then(|earlier| earlier.further.as_ref());
            further = Some(simulate_further(runner, only, sampling, earlier).await?);
        }

        let mut sampling = sampling.thinned(THINNING * studies.len());
        sampling.people = sampling.people.min(MOST_PEOPLE);
        let earlier = earlier.filter(|earlier| earlier.sampling == sampling);
        let steps = steps::steps(study)?;

        let mut by_profile = Vec::new();
        let mut tasks = Vec::new();
        for (place, study) in studies.into_iter().enumerate() {
            let earlier = earlier.and_then(|earlier| earlier.by_profile.get(place));
            let mut profile = ProfileSlopes {
                study,
                slopes: Vec::new(),
            };
            tasks.extend(profile.take_over(place, &steps, earlier)?);
            by_profile.push(profile);
        }
        // These have lives of their own, and so must keep their numbers, and with them their worker.
        tasks.sort_by_key(|task| !task.is_of_disease);

        let job = SlopeJob {
            study: study.lean(),
            sampling,
            tasks: tasks.clone(),
        };
        if !tasks.is_empty() {
            for (task, changes) in tasks.iter().zip(runner.collect(job).await?) {
                by_profile[task.profile].enter(task, changes);
            }
        }
        Ok(Self {
            sampling,
            by_profile,
            further,
        })
    }
}

async fn simulate_further(
    runner: &impl Runner,
    study: &Study,
    base_case: Sampling,
    earlier: Option<&Simulated>,
) -> Result<Simulated> {
    let sampling = Sampling {
        people: (FURTHER * base_case.people).min(limits::PEOPLE),
        seed: !base_case.seed,
        ..base_case
    };
    Simulated::run(runner, Arc::new(study.clone()), sampling, earlier, |_| {}).await
}

impl ProfileSlopes {
    /// Lists a slope for each step that it reads, with the changes that still hold. Gives the tasks
    /// that will find the rest. `profile` is its place among the natural histories.
    fn take_over(
        &mut self,
        profile: usize,
        steps: &[Step],
        earlier: Option<&Self>,
    ) -> Result<Vec<Task>> {
        let study = &self.study;
        let usage = model::usage(study)?;
        let kept = match earlier {
            Some(earlier) => model::untouched(study, &earlier.study)?,
            None => vec![None; study.strategies.len()],
        };

        let mut tasks = Vec::new();
        for &step in steps.iter().filter(|step| usage.simulation[step.slot]) {
            let before = earlier.and_then(|earlier| earlier.slope_of(step));
            let mut changes = vec![None; study.strategies.len()];
            let mut strategies = usage.strategies_touched(study, step.slot)?;
            for &strategy in &strategies {
                if let Some((before, place)) = before.zip(kept[strategy]) {
                    changes[strategy].clone_from(&before.changes[place]);
                }
            }
            strategies.retain(|&strategy| changes[strategy].is_none());
            if !strategies.is_empty() {
                tasks.push(Task {
                    profile,
                    step,
                    is_of_disease: usage.readers[step.slot].include(Part::Disease),
                    strategies,
                });
            }
            self.slopes.push(Slope { step, changes });
        }
        Ok(tasks)
    }

    fn slope_of(&self, step: Step) -> Option<&Slope> {
        self.slopes.iter().find(|slope| slope.step == step)
    }

    fn enter(&mut self, task: &Task, changes: Vec<Ledger>) {
        let mut slopes = self.slopes.iter_mut();
        if let Some(slope) = slopes.find(|slope| slope.step == task.step) {
            for (&strategy, change) in task.strategies.iter().zip(changes) {
                slope.changes[strategy] = Some(Arc::new(change));
            }
        }
    }
}
