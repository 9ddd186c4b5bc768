//! Small searches: for the root of a function, its lowest point, and the least sum of squares.

use std::convert::Infallible;

use basin::{
    CostFunction, DenseMatrix, Executor, Jacobian, LevenbergMarquardt, NelderMead, PointState,
    Residual, SimplexProgress,
};

/// Enough to exhaust the digits of any interval.
const HALVINGS: usize = 60;
const MOST_STEPS: u64 = 40;
/// A step that would gain less than this share of the sum of squares ends the search.
const LEAST_GAIN: f64 = 1e-6;
/// For the slopes of the residuals, whose unknowns are of about size 1.
const NUDGE: f64 = 1e-6;
const MOST_SIMPLEX_STEPS: u64 = 500;
const SMALLEST_SIMPLEX: f64 = 1e-7;

/// Where a `rising` function reaches zero, or else the end of the interval that comes nearest.
pub fn root([mut low, mut high]: [f64; 2], rising: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..HALVINGS {
        let middle = low.midpoint(high);
        if rising(middle) < 0.0 {
            low = middle;
        } else {
            high = middle;
        }
    }
    low.midpoint(high)
}

/// The unknowns with the least sum of squared residuals, by Levenberg and Marquardt's method.
pub fn least_squares(start: &[f64], residuals: &dyn Fn(&[f64]) -> Vec<f64>) -> Vec<f64> {
    let solver = LevenbergMarquardt::new().with_relative_model_reduction_tolerance(LEAST_GAIN);
    let search = Executor::new(
        Residuals(residuals),
        solver,
        PointState::new(start.to_vec()),
    );
    match search.max_iter(MOST_STEPS).run() {
        Ok(result) => result.param().clone(),
        Err(_) => start.to_vec(),
    }
}

/// The lowest point of a function of a few unknowns, by Nelder and Mead's method.
pub fn minimum(start: &[f64], cost: &dyn Fn(&[f64]) -> f64) -> Vec<f64> {
    // The first simplex is sized by the starting point, which is therefore moved to 1.
    let unknowns = |moved: &[f64]| -> Vec<f64> {
        let pairs = moved.iter().zip(start);
        pairs.map(|(moved, start)| start + moved - 1.0).collect()
    };
    let moved_cost = |moved: &[f64]| cost(&unknowns(moved));
    let solver = NelderMead::new().with_absolute_simplex_size_tolerance(SMALLEST_SIMPLEX);
    let ones = SimplexProgress::new(vec![1.0; start.len()]);
    let search = Executor::new(Cost(&moved_cost), solver, ones);
    match search.max_iter(MOST_SIMPLEX_STEPS).run() {
        Ok(result) => unknowns(result.param()),
        Err(_) => start.to_vec(),
    }
}

/// A function as `basin` sees it.
struct Cost<'a>(&'a dyn Fn(&[f64]) -> f64);

impl CostFunction for Cost<'_> {
    type Param = Vec<f64>;
    type Output = f64;
    type Error = Infallible;

    fn cost(&self, unknowns: &Vec<f64>) -> Result<f64, Infallible> {
        let cost = self.0(unknowns);
        Ok(if cost.is_finite() { cost } else { f64::MAX })
    }
}

/// Residuals as `basin` sees them.
struct Residuals<'a>(&'a dyn Fn(&[f64]) -> Vec<f64>);

impl Residual for Residuals<'_> {
    type Param = Vec<f64>;
    type Output = Vec<f64>;
    type Error = Infallible;

    fn residual(&self, unknowns: &Vec<f64>) -> Result<Vec<f64>, Infallible> {
        Ok(self.0(unknowns))
    }
}

impl Jacobian for Residuals<'_> {
    type Jacobian = DenseMatrix;

    fn jacobian(&self, unknowns: &Vec<f64>) -> Result<DenseMatrix, Infallible> {
        let here = self.0(unknowns);
        let mut nudged = Vec::new();
        for place in 0..unknowns.len() {
            let mut moved = unknowns.clone();
            moved[place] += NUDGE;
            nudged.push(self.0(&moved));
        }
        let slope = |row: usize, column: usize| (nudged[column][row] - here[row]) / NUDGE;
        Ok(DenseMatrix::from_fn(here.len(), unknowns.len(), slope))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_root_is_found_or_else_the_nearer_end() {
        assert!((root([0.0, 3.0], |x| x * x - 2.0) - 2_f64.sqrt()).abs() < 1e-12);
        assert!((root([0.0, 1.0], |x| x * x - 2.0) - 1.0).abs() < 1e-12);
    }

    #[test]
    fn a_minimum_is_found_beside_where_the_function_has_no_value() {
        let found = minimum(&[0.01, 0.0], &|x| x[0] - x[0].ln() + (x[1] + 2.0).powi(2));
        assert!(
            (found[0] - 1.0).abs() + (found[1] + 2.0).abs() < 1e-5,
            "{found:?}"
        );
    }

    #[test]
    fn least_squares_follows_a_curved_valley() {
        let rosenbrock = |x: &[f64]| vec![10.0 * (x[1] - x[0] * x[0]), 1.0 - x[0]];
        let found = least_squares(&[-1.2, 1.0], &rosenbrock);
        assert!(found.iter().all(|x| (x - 1.0).abs() < 1e-4), "{found:?}");
    }
}
