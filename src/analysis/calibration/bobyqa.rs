//! Calibration by BOBYQA (Powell 2009), a search within bounds that needs no derivatives. The
//! `basin` crate does the searching, on the [`unit_cube`].

use std::cell::Cell;

use basin::{
    Bobyqa, BoxBounds, ConstraintDescription, ConstraintSet, Constraints, CostFunction,
    EvaluationKind, Executor, PointState,
};

use super::objective::{Objective, fitted_slots};
use super::problem::Problem;
use super::solution::Fitted;
use super::unit_cube;
use crate::analysis::job::report_progress;
use crate::error::{Error, Result};

/// The budget for all the searches together.
const EVALUATIONS_PER_PARAMETER: usize = 150;
const EVALUATIONS_PER_PROGRESS_REPORT: usize = 25;
/// The size of a search's first steps and of its last ones, as shares of the cube's side.
const INITIAL_RADIUS: f64 = 0.05;
const FINAL_RADIUS: f64 = 1e-6;
/// A search has helped if it brings the error below this share of what it was.
const HELPFUL_ERROR_SHARE: f64 = 0.995;

/// Starts from the study's present values. A slightly rough surface can make BOBYQA settle early,
/// so it starts afresh from its answer for as long as that helps.
pub fn minimise(problem: &Problem, objective: &Objective) -> Result<Fitted> {
    let study = &problem.study;
    let present: Vec<f64> = fitted_slots(study, &problem.calibration)?
        .into_iter()
        .map(|slot| study.parameters[slot].number())
        .collect();
    let evaluations = Cell::new(0);
    let search = Search {
        problem,
        objective,
        low_corner: vec![0.0; present.len()],
        high_corner: vec![1.0; present.len()],
        evaluations: &evaluations,
        budget: EVALUATIONS_PER_PARAMETER * present.len(),
    };

    let mut best = unit_cube::to_positions(problem, &present);
    let mut least_error = search.error_at(&best)?;
    while evaluations.get() < search.budget {
        let Some(found) = search.run_from(&best)? else {
            break;
        };
        let error = search.error_at(&found)?;
        let has_helped = error < HELPFUL_ERROR_SHARE * least_error;
        if error < least_error {
            best = found;
            least_error = error;
        }
        if !has_helped {
            break;
        }
    }
    Ok(Fitted {
        values: unit_cube::to_values(problem, &best),
        evaluations: evaluations.get(),
    })
}

/// The problem as `basin` sees it: a cost to minimise, and a box to stay in.
#[derive(Clone)]
struct Search<'a> {
    problem: &'a Problem,
    objective: &'a Objective,
    low_corner: Vec<f64>,
    high_corner: Vec<f64>,
    /// So far, in all the searches.
    evaluations: &'a Cell<usize>,
    budget: usize,
}

impl Search<'_> {
    fn error_at(&self, positions: &[f64]) -> Result<f64> {
        let values = unit_cube::to_values(self.problem, positions);
        self.objective.squared_error_at(&values)
    }

    /// The best positions that one search finds.
    fn run_from(&self, start: &[f64]) -> Result<Option<Vec<f64>>> {
        // However little is left of the budget, a search gets enough to take a few steps.
        let least_evaluations = 3 * start.len() + 3;
        let evaluations = (self.budget - self.evaluations.get()).max(least_evaluations);
        let solver = Bobyqa::new()
            .with_initial_radius(INITIAL_RADIUS)
            .with_final_radius(FINAL_RADIUS);
        let result = Executor::new(self.clone(), solver, PointState::new(start.to_vec()))
            .max_evaluations(EvaluationKind::Cost, evaluations as u64)
            .run()
            .map_err(Error::new)?;
        Ok(result.selected_record().map(|best| best.param.to_vec()))
    }
}

impl Constraints for Search<'_> {
    type Set = ConstraintSet<BoxBounds<Vec<f64>>>;

    fn constraints(&self) -> <Self::Set as ConstraintDescription>::Borrowed<'_> {
        let cube = BoxBounds::new(Some(&self.low_corner), Some(&self.high_corner));
        ConstraintSet::new().with_bounds(cube)
    }
}

impl CostFunction for Search<'_> {
    type Param = Vec<f64>;
    type Output = f64;
    type Error = Error;

    fn cost(&self, positions: &Vec<f64>) -> Result<f64> {
        let evaluations = self.evaluations.get() + 1;
        self.evaluations.set(evaluations);
        if evaluations.is_multiple_of(EVALUATIONS_PER_PROGRESS_REPORT) {
            report_progress(evaluations as f64 / self.budget as f64);
        }
        self.error_at(positions)
    }
}
