//! Whether the targets pin the parameters down, or other values would fit as well.

use nalgebra::DMatrix;

use super::objective::{HUGE, Objective};
use super::problem::Problem;
use super::unit_cube;
use crate::error::Result;

/// How far each parameter is moved to see what the targets do, as a share of the cube's side.
const NUDGE: f64 = 0.01;
/// A direction in which the targets move less than this share of the most sensitive one is not
/// identified.
const RANK_TOLERANCE: f64 = 1e-4;

/// How many combinations of the parameters the targets pin down: the rank of their Jacobian at
/// `values`, where the model gives `modelled`.
pub fn identified_combinations(
    problem: &Problem,
    objective: &Objective,
    values: &[f64],
    modelled: &[f64],
) -> Result<usize> {
    let jacobian = jacobian(problem, objective, values, modelled)?;
    // These are the squares of the Jacobian's singular values.
    let eigenvalues = jacobian.tr_mul(&jacobian).symmetric_eigenvalues();
    let least = eigenvalues.max() * RANK_TOLERANCE.powi(2);
    Ok(eigenvalues.iter().filter(|&&value| value > least).count())
}

/// How far each target's gap (a row) moves when one parameter (a column) is nudged.
fn jacobian(
    problem: &Problem,
    objective: &Objective,
    values: &[f64],
    modelled: &[f64],
) -> Result<DMatrix<f64>> {
    let positions = unit_cube::to_positions(problem, values);
    let gaps: Vec<f64> = objective.gaps(modelled).collect();
    let mut jacobian = DMatrix::zeros(gaps.len(), positions.len());
    for (parameter, &position) in positions.iter().enumerate() {
        let towards_middle = if position < 0.5 { NUDGE } else { -NUDGE };
        let mut nudged = positions.clone();
        nudged[parameter] += towards_middle;
        let moved = objective.modelled(&unit_cube::to_values(problem, &nudged))?;
        for (target, moved_gap) in objective.gaps(&moved).enumerate() {
            jacobian[(target, parameter)] = (moved_gap - gaps[target]).clamp(-HUGE, HUGE);
        }
    }
    Ok(jacobian)
}
