//! Smooth regression by least squares, from which EVPPI is estimated. There an observation is a
//! draw of the PSA, a predictor is a parameter, and a response is an incremental net benefit.
//!
//! The terms of the regression are worked out once, as a [`Basis`]. Each response is then quick to
//! fit.

mod terms;

use nalgebra::{DMatrix, DVector};

use super::statistics::{mean, standard_deviation};
use terms::{Terms, standardised};

/// How often the residuals are searched. Each round shows terms that the larger ones had masked.
const ROUNDS: usize = 4;
/// Residuals whose spread is under this share of the response's are only rounding.
const EXACT_FIT: f64 = 1e-9;
/// A direction whose eigenvalue is under this share of the largest only repeats the others.
const LEAST_EIGENVALUE: f64 = 1e-10;

/// Smooth functions of some predictors, as columns with a row for each observation. They have mean
/// zero and are orthonormal, so a coefficient is simply a column's product with the response.
pub struct Basis {
    columns: DMatrix<f64>,
    /// Whether it has a curve for every predictor and a product for every pair.
    pub is_complete: bool,
}

/// A response as a combination of the basis.
pub struct Fit {
    /// The mean of the response, which is the intercept.
    pub mean: f64,
    /// One for each term of the basis.
    pub coefficients: DVector<f64>,
    /// For each observation, the response less its fitted value.
    pub residuals: DVector<f64>,
}

impl Basis {
    /// A spline of each predictor, and their products in pairs. Where the observations cannot carry
    /// that many terms, it has those squares and products that `responses` plainly need.
    ///
    /// Each predictor and each response has a value for each of the `observations`.
    pub fn new(predictors: &[Vec<f64>], responses: &[Vec<f64>], observations: usize) -> Self {
        let mut terms = Terms::new(predictors, observations);
        let mut basis = Self {
            columns: orthonormal(terms.columns(), observations),
            is_complete: !terms.omits_any(),
        };
        for _ in 0..ROUNDS {
            if !terms.omits_any() {
                break;
            }
            let added = terms.add_needed(&basis.unit_residuals(responses));
            if added == 0 {
                break;
            }
            basis.columns = orthonormal(terms.columns(), observations);
        }
        basis
    }

    /// How many coefficients a fit has, besides its mean.
    pub fn terms(&self) -> usize {
        self.columns.ncols()
    }

    /// The least-squares fit of a response.
    pub fn fit(&self, response: &[f64]) -> Fit {
        let mean = mean(response);
        let centred = DVector::from_column_slice(response).add_scalar(-mean);
        let coefficients = self.columns.tr_mul(&centred);
        let residuals = centred - &self.columns * &coefficients;
        Fit {
            mean,
            coefficients,
            residuals,
        }
    }

    /// The fitted value of each observation.
    pub fn predict(&self, fit: &Fit) -> DVector<f64> {
        (&self.columns * &fit.coefficients).add_scalar(fit.mean)
    }

    /// What the basis leaves unexplained of each response, scaled to a length of 1.
    fn unit_residuals(&self, responses: &[Vec<f64>]) -> Vec<DVector<f64>> {
        let mut unexplained = Vec::new();
        for response in responses {
            let residuals = self.fit(response).residuals;
            // What an exact fit leaves is rounding, which is no evidence.
            let rounding = EXACT_FIT * standard_deviation(response);
            if standard_deviation(residuals.as_slice()) > rounding {
                unexplained.push(residuals.normalize());
            }
        }
        unexplained
    }
}

/// Uncorrelated columns of length 1 that can fit whatever `terms` can: their principal components.
/// Drops the directions that repeat others, such as shares that sum to one.
fn orthonormal(terms: &[Vec<f64>], observations: usize) -> DMatrix<f64> {
    let terms: Vec<Vec<f64>> = terms.iter().filter_map(|term| standardised(term)).collect();
    let design = DMatrix::from_iterator(observations, terms.len(), terms.into_iter().flatten());
    if design.is_empty() {
        return design;
    }
    let eigen = design.tr_mul(&design).symmetric_eigen();
    let floor = eigen.eigenvalues.max() * LEAST_EIGENVALUE;
    let kept: Vec<usize> = (0..design.ncols())
        .filter(|&direction| eigen.eigenvalues[direction] > floor)
        .collect();
    let rotation = DMatrix::from_fn(design.ncols(), kept.len(), |row, column| {
        let direction = kept[column];
        eigen.eigenvectors[(row, direction)] / eigen.eigenvalues[direction].sqrt()
    });
    design * rotation
}
