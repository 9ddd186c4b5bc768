//! Runs the model in a list of cases, each of which gives a value to the same few inputs.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::analysis::decision::frontier::Point;
use crate::analysis::job::{Job, Runner, chunk_range};
use crate::analysis::tape::{run_tape, values_with};
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::analysis::uncertainty::outputs;
use crate::error::Result;
use crate::numeric::Tape;

/// On a tape. Without one, a single case is work enough for a chunk.
const CASES_PER_CHUNK: usize = 256;

/// Each strategy's cost and effect in one case. None where the case makes no valid study.
pub(super) type CaseResults = Option<Vec<Point>>;

/// The results of each case, in order. A case has a value for each of `slots`.
pub(super) async fn evaluate(
    runner: &impl Runner,
    evaluator: &Evaluator,
    slots: &[usize],
    cases: Vec<Vec<f64>>,
) -> Result<Vec<CaseResults>> {
    let job = DsaJob {
        evaluator: evaluator.clone(),
        slots: slots.to_vec(),
        cases,
    };
    let parts = runner.collect(job).await?;
    Ok(parts.concat())
}

/// Evaluates the model for a deterministic sensitivity analysis. A chunk is a run of cases.
#[derive(Serialize, Deserialize)]
pub struct DsaJob {
    evaluator: Evaluator,
    slots: Vec<usize>,
    /// Each has a value for each of `slots`.
    cases: Vec<Vec<f64>>,
}

impl DsaJob {
    /// Whole numbers change the model's shape, so they cannot go on a tape.
    fn fits_tape(&self) -> bool {
        let parameters = &self.evaluator.study.parameters;
        let is_discrete = |&slot: &usize| parameters[slot].unit.is_discrete();
        !self.slots.iter().any(is_discrete)
    }

    fn cases_per_chunk(&self) -> usize {
        if self.fits_tape() { CASES_PER_CHUNK } else { 1 }
    }

    fn evaluate_on_tape(&self, tape: &Tape, cases: &[Vec<f64>]) -> Vec<CaseResults> {
        let fill = |case: usize, inputs: &mut [f64]| inputs.copy_from_slice(&cases[case]);
        let all_outputs = run_tape(tape, self.slots.len(), 0..cases.len(), fill);
        let outputs_per_case = outputs::PER_STRATEGY * self.evaluator.study.strategies.len();
        all_outputs
            .chunks(outputs_per_case)
            .map(|of_case| Some(outputs::to_points(of_case).collect()))
            .collect()
    }

    fn evaluate_plainly(&self, case: &[f64]) -> CaseResults {
        let values = values_with(&self.evaluator.study, &self.slots, case);
        let of_case = self.evaluator.evaluate(&values).ok()?;
        Some(outputs::to_points(&of_case).collect())
    }
}

impl Job for DsaJob {
    type Prepared = Option<Arc<Tape>>;
    type Part = Vec<CaseResults>;

    fn chunks(&self) -> usize {
        self.cases.len().div_ceil(self.cases_per_chunk())
    }

    fn prepare(&self) -> Result<Option<Arc<Tape>>> {
        if self.fits_tape() {
            Ok(Some(self.evaluator.tape(&self.slots)?))
        } else {
            Ok(None)
        }
    }

    fn work(&self, tape: &Option<Arc<Tape>>, chunk: usize) -> Result<Vec<CaseResults>> {
        let cases = &self.cases[chunk_range(self.cases.len(), self.cases_per_chunk(), chunk)];
        if let Some(tape) = tape {
            return Ok(self.evaluate_on_tape(tape, cases));
        }
        let results = cases.iter().map(|case| self.evaluate_plainly(case));
        Ok(results.collect())
    }
}
