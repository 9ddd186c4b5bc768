//! Fits parameters to targets, by the calibration's own method.

use serde::{Deserialize, Serialize};

use super::identifiability::identified_combinations;
use super::objective::Objective;
use super::problem::Problem;
use super::solution::{Fitted, Solution};
use super::{bobyqa, sampling};
use crate::analysis::job::{Job, Runner};
use crate::error::{Error, Result};
use crate::study::figures::Method;

/// Finds the values, and sees how well the targets determine them.
pub async fn calibrate(runner: &impl Runner, problem: &Problem) -> Result<Solution> {
    let kept = match problem.calibration.method {
        Method::Sampling => sampling::best_sets(runner, problem).await?,
        Method::Bobyqa => Vec::new(),
    };
    let job = SolutionJob {
        problem: problem.clone(),
        kept,
    };
    let mut parts = runner.collect(job).await?;
    parts.pop().ok_or_else(|| Error::new("no solution"))
}

/// The part of a calibration that cannot be cut up, in one chunk: it averages the kept sets or else
/// runs BOBYQA, and then examines the result.
#[derive(Serialize, Deserialize)]
pub struct SolutionJob {
    problem: Problem,
    /// Best first. Empty for BOBYQA.
    kept: Vec<Vec<f64>>,
}

impl SolutionJob {
    fn mean_of_kept(&self) -> Vec<f64> {
        let mut means = Vec::new();
        for place in 0..self.problem.calibration.bounds.len() {
            let sum: f64 = self.kept.iter().map(|set| set[place]).sum();
            means.push(sum / self.kept.len() as f64);
        }
        means
    }
}

impl Job for SolutionJob {
    type Prepared = Objective;
    type Part = Solution;

    fn chunks(&self) -> usize {
        1
    }

    fn prepare(&self) -> Result<Objective> {
        self.problem.objective()
    }

    fn work(&self, objective: &Objective, _chunk: usize) -> Result<Solution> {
        let problem = &self.problem;
        let Fitted {
            values,
            evaluations,
        } = match problem.calibration.method {
            Method::Bobyqa => bobyqa::minimise(problem, objective)?,
            Method::Sampling => Fitted {
                values: self.mean_of_kept(),
                evaluations: problem.sampling.sets,
            },
        };
        let modelled = objective.modelled(&values)?;
        let worst_kept_error = match self.kept.last() {
            Some(worst) => Some(objective.squared_error_at(worst)?),
            None => None,
        };
        Ok(Solution {
            squared_error: objective.squared_error(&modelled),
            identified: identified_combinations(problem, objective, &values, &modelled)?,
            values,
            modelled,
            evaluations,
            worst_kept_error,
            kept: self.kept.clone(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::calibration::problem::SamplingOptions;
    use crate::analysis::job::{Inline, block_on};
    use crate::testing::study;

    #[test]
    fn a_solution_is_not_applied_to_a_study_whose_inputs_have_moved() {
        let japan = study("japan", &[]);
        let mut calibration = japan.calibrations[0].clone();
        calibration.method = Method::Sampling;
        let sampling = SamplingOptions {
            sets: 4,
            keep: 2,
            seed: 1,
        };
        let problem = Problem::new(&japan, calibration, sampling).unwrap();
        let solution = block_on(calibrate(&Inline, &problem)).unwrap();

        let mut renamed = japan;
        renamed.title = "Renamed".into();
        assert!(solution.apply(&problem, &renamed).is_ok());

        let moved = study("japan", &[("tests.FIT.uptake", 0.7)]);
        let refusal = solution.apply(&problem, &moved).unwrap_err();
        assert!(refusal.to_string().contains("calibrate it again"));
    }
}
