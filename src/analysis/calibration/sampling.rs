//! Calibration by sampling: draws many sets of values uniformly within the bounds, and keeps those
//! that fit best.

use serde::{Deserialize, Serialize};

use super::objective::Objective;
use super::problem::Problem;
use crate::analysis::job::{Job, Runner, chunk_range};
use crate::error::Result;
use crate::numeric::random::Stream;

const SETS_PER_CHUNK: usize = 1024;

/// The sets that are kept, best first. Each has its values in the order of the bounds.
pub(super) async fn best_sets(runner: &impl Runner, problem: &Problem) -> Result<Vec<Vec<f64>>> {
    let job = SetErrorJob {
        problem: problem.clone(),
    };
    let mut best: Vec<SetError> = Vec::new();
    let keep_best = |errors: Vec<SetError>| {
        best.extend(errors);
        best.sort_by(|first, second| first.squared_error.total_cmp(&second.squared_error));
        best.truncate(problem.sampling.keep);
    };
    runner.run(job, keep_best).await?;

    let sets = best.iter().map(|kept| draw(problem, kept.set).collect());
    Ok(sets.collect())
}

/// The values of the set with this number. It can be drawn again at any time, and so is not stored.
fn draw(problem: &Problem, set: usize) -> impl Iterator<Item = f64> + '_ {
    let stream = Stream::new(problem.sampling.seed, "calibration").child(set);
    problem
        .bounds()
        .enumerate()
        .map(move |(place, [low, high])| low + (high - low) * stream.uniform(place))
}

/// How well one drawn set fits the targets.
#[derive(Serialize, Deserialize)]
pub struct SetError {
    /// Its number.
    set: usize,
    squared_error: f64,
}

/// Draws the sets, and finds each one's error. A chunk is a run of sets.
#[derive(Serialize, Deserialize)]
pub struct SetErrorJob {
    problem: Problem,
}

impl Job for SetErrorJob {
    type Prepared = Objective;
    type Part = Vec<SetError>;

    fn chunks(&self) -> usize {
        self.problem.sampling.sets.div_ceil(SETS_PER_CHUNK)
    }

    fn prepare(&self) -> Result<Objective> {
        self.problem.objective()
    }

    fn work(&self, objective: &Objective, chunk: usize) -> Result<Vec<SetError>> {
        let problem = &self.problem;
        let sets = chunk_range(problem.sampling.sets, SETS_PER_CHUNK, chunk);
        let fill = |set: usize, values: &mut [f64]| {
            for (value, drawn) in values.iter_mut().zip(draw(problem, set)) {
                *value = drawn;
            }
        };
        let modelled = objective.modelled_for_each(sets.clone(), fill)?;

        let by_set = modelled.chunks(problem.calibration.targets.len());
        let mut errors = Vec::with_capacity(sets.len());
        for (set, modelled) in sets.zip(by_set) {
            let squared_error = objective.squared_error(modelled);
            errors.push(SetError { set, squared_error });
        }
        Ok(errors)
    }
}
