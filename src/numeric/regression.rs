//! Smooth regression on natural cubic splines (Hastie, Tibshirani and Friedman 2009, section 5.2.1).

use nalgebra::{DMatrix, DVector};

use super::statistics::{mean, quantile, standard_deviation};

/// Observations for each term of the regression; with fewer it would fit noise.
const OBSERVATIONS_PER_TERM: usize = 25;
const MOST_TERMS: usize = 120;
const MOST_SPLINE_TERMS: usize = 5;

/// An orthonormal basis for smooth functions of some predictors, each with mean zero.
pub struct Basis(DMatrix<f64>);

/// A response as a combination of the basis.
pub struct Fit {
    pub mean: f64,
    pub coefficients: DVector<f64>,
    pub residuals: DVector<f64>,
}

impl Basis {
    /// A spline of each predictor, and their products in pairs where the observations can carry that many terms.
    pub fn new(predictors: &[Vec<f64>], observations: usize) -> Self {
        let scaled: Vec<Vec<f64>> = predictors.iter().filter_map(|x| standardised(x)).collect();
        let count = scaled.len();
        let room = (observations / OBSERVATIONS_PER_TERM).min(MOST_TERMS);
        let per_predictor = (room / count.max(1) / 2).clamp(1, MOST_SPLINE_TERMS);
        let mut terms: Vec<Vec<f64>> = scaled.iter().flat_map(|x| spline(x, per_predictor)).collect();
        if terms.len() + count * count.saturating_sub(1) / 2 <= room {
            for (i, a) in scaled.iter().enumerate() {
                terms.extend(scaled[..i].iter().map(|b| a.iter().zip(b).map(|(a, b)| a * b).collect()));
            }
        }
        let terms: Vec<Vec<f64>> = terms.iter().filter_map(|term| standardised(term)).collect();
        Self::orthonormal(DMatrix::from_iterator(observations, terms.len(), terms.into_iter().flatten()))
    }

    /// Drops the directions that repeat others, such as shares that sum to one.
    fn orthonormal(design: DMatrix<f64>) -> Self {
        if design.is_empty() {
            return Self(design);
        }
        let eigen = design.tr_mul(&design).symmetric_eigen();
        let floor = eigen.eigenvalues.max() * 1e-10;
        let kept: Vec<usize> = (0..design.ncols()).filter(|&i| eigen.eigenvalues[i] > floor).collect();
        let rotation = DMatrix::from_fn(design.ncols(), kept.len(), |row, column| {
            eigen.eigenvectors[(row, kept[column])] / eigen.eigenvalues[kept[column]].sqrt()
        });
        Self(design * rotation)
    }

    pub fn terms(&self) -> usize {
        self.0.ncols()
    }

    pub fn fit(&self, response: &[f64]) -> Fit {
        let mean = mean(response);
        let centred = DVector::from_column_slice(response).add_scalar(-mean);
        let coefficients = self.0.tr_mul(&centred);
        let residuals = centred - &self.0 * &coefficients;
        Fit { mean, coefficients, residuals }
    }

    pub fn predict(&self, fit: &Fit) -> DVector<f64> {
        (&self.0 * &fit.coefficients).add_scalar(fit.mean)
    }
}

fn standardised(values: &[f64]) -> Option<Vec<f64>> {
    let (centre, spread) = (mean(values), standard_deviation(values));
    (spread.is_finite() && spread > centre.abs() * 1e-12)
        .then(|| values.iter().map(|x| (x - centre) / spread).collect())
}

fn spline(x: &[f64], terms: usize) -> Vec<Vec<f64>> {
    let mut sorted = x.to_vec();
    let mut knots: Vec<f64> =
        (0..=terms).map(|k| quantile(&mut sorted, 0.05 + 0.9 * k as f64 / terms as f64)).collect();
    knots.dedup_by(|a, b| (*a - *b).abs() < 1e-6);
    let mut columns = vec![x.to_vec()];
    if let [ref inner @ .., penultimate, last] = knots[..] {
        let cube = |x: f64, knot: f64| (x - knot).max(0.0).powi(3);
        let piece = |x: f64, knot: f64| (cube(x, knot) - cube(x, last)) / (last - knot);
        let column = |&knot: &f64| x.iter().map(|&x| piece(x, knot) - piece(x, penultimate)).collect();
        columns.extend(inner.iter().map(column));
    }
    columns
}
