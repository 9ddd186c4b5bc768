//! Smooth regression on natural cubic splines (Hastie, Tibshirani and Friedman 2009, section 5.2.1).

use nalgebra::{DMatrix, DVector};

use super::statistics::{mean, quantile, standard_deviation};

/// Observations for each term of the regression; with fewer it would fit noise.
const OBSERVATIONS_PER_TERM: usize = 25;
const MOST_TERMS: usize = 120;
const MOST_SPLINE_TERMS: usize = 5;
/// Observations for each term, once terms are added because the responses plainly need them.
const OBSERVATIONS_PER_NEEDED_TERM: usize = 8;
/// How often the residuals are searched. Each round shows terms that the larger ones had masked.
const ROUNDS: usize = 4;

/// An orthonormal basis for smooth functions of some predictors, each with mean zero.
pub struct Basis {
    columns: DMatrix<f64>,
    /// Whether it has a curve for every predictor and a product for every pair.
    pub is_complete: bool,
}

/// A response as a combination of the basis.
pub struct Fit {
    pub mean: f64,
    pub coefficients: DVector<f64>,
    pub residuals: DVector<f64>,
}

impl Basis {
    /// A spline of each predictor, and their products in pairs. Where the observations cannot carry that many terms,
    /// it has those squares and products that `responses` plainly need.
    pub fn new(predictors: &[Vec<f64>], responses: &[Vec<f64>], observations: usize) -> Self {
        let scaled: Vec<Vec<f64>> = predictors.iter().filter_map(|x| standardised(x)).collect();
        let count = scaled.len();
        let room = (observations / OBSERVATIONS_PER_TERM).min(MOST_TERMS);
        let per_predictor = (room / count.max(1) / 2).clamp(1, MOST_SPLINE_TERMS);
        let mut terms: Vec<Vec<f64>> = scaled
            .iter()
            .flat_map(|x| spline(x, per_predictor))
            .collect();
        let mut omitted: Vec<[usize; 2]> = (0..count)
            .flat_map(|i| (0..i).map(move |j| [i, j]))
            .collect();
        if terms.len() + omitted.len() <= room {
            terms.extend(omitted.drain(..).map(|pair| product(&scaled, pair)));
        }
        if per_predictor == 1 {
            omitted.extend((0..count).map(|i| [i, i]));
        }
        let is_complete = omitted.is_empty();
        let most = (observations / OBSERVATIONS_PER_NEEDED_TERM).min(terms.len() + MOST_TERMS / 2);
        let mut basis = Self::of_terms(&terms, observations);
        for _ in 0..ROUNDS {
            let mut needed = basis.needed_products(&scaled, &omitted, responses);
            needed.truncate(most.saturating_sub(terms.len()));
            if needed.is_empty() {
                break;
            }
            omitted.retain(|pair| !needed.contains(pair));
            terms.extend(needed.into_iter().map(|pair| product(&scaled, pair)));
            basis = Self::of_terms(&terms, observations);
        }
        Self {
            is_complete,
            ..basis
        }
    }

    fn of_terms(terms: &[Vec<f64>], observations: usize) -> Self {
        let terms: Vec<Vec<f64>> = terms.iter().filter_map(|term| standardised(term)).collect();
        let design = DMatrix::from_iterator(observations, terms.len(), terms.into_iter().flatten());
        Self {
            columns: Self::orthonormal(design),
            is_complete: true,
        }
    }

    /// The products that follow some response's residuals more closely than chance allows, the closest first.
    fn needed_products(
        &self,
        scaled: &[Vec<f64>],
        pairs: &[[usize; 2]],
        responses: &[Vec<f64>],
    ) -> Vec<[usize; 2]> {
        if pairs.is_empty() {
            return Vec::new();
        }
        let mut residuals = Vec::new();
        for response in responses {
            let left = self.fit(response).residuals;
            // What an exact fit leaves is rounding, which is no evidence.
            if standard_deviation(left.as_slice()) > 1e-9 * standard_deviation(response) {
                residuals.push(left.normalize());
            }
        }
        // By chance, the largest of m squared scores is about 2 ln m.
        let bar = 2.0 * libm::log((pairs.len() * residuals.len().max(1)) as f64) + 8.0;
        let mut needed = Vec::new();
        for &pair in pairs {
            let term = DVector::from_vec(product(scaled, pair));
            let variance = term.norm_squared() / term.len() as f64 - term.mean().powi(2);
            let score = residuals
                .iter()
                .map(|left| term.dot(left).powi(2) / variance)
                .fold(0.0, f64::max);
            if variance > 1e-9 && score > bar {
                needed.push((score, pair));
            }
        }
        needed.sort_by(|a, b| b.0.total_cmp(&a.0));
        needed.into_iter().map(|(_, pair)| pair).collect()
    }

    /// Drops the directions that repeat others, such as shares that sum to one.
    fn orthonormal(design: DMatrix<f64>) -> DMatrix<f64> {
        if design.is_empty() {
            return design;
        }
        let eigen = design.tr_mul(&design).symmetric_eigen();
        let floor = eigen.eigenvalues.max() * 1e-10;
        let kept: Vec<usize> = (0..design.ncols())
            .filter(|&i| eigen.eigenvalues[i] > floor)
            .collect();
        let rotation = DMatrix::from_fn(design.ncols(), kept.len(), |row, column| {
            eigen.eigenvectors[(row, kept[column])] / eigen.eigenvalues[kept[column]].sqrt()
        });
        design * rotation
    }

    pub fn terms(&self) -> usize {
        self.columns.ncols()
    }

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

    pub fn predict(&self, fit: &Fit) -> DVector<f64> {
        (&self.columns * &fit.coefficients).add_scalar(fit.mean)
    }
}

fn product(predictors: &[Vec<f64>], [first, second]: [usize; 2]) -> Vec<f64> {
    predictors[first]
        .iter()
        .zip(&predictors[second])
        .map(|(a, b)| a * b)
        .collect()
}

fn standardised(values: &[f64]) -> Option<Vec<f64>> {
    let (centre, spread) = (mean(values), standard_deviation(values));
    (spread.is_finite() && spread > centre.abs() * 1e-12)
        .then(|| values.iter().map(|x| (x - centre) / spread).collect())
}

fn spline(x: &[f64], terms: usize) -> Vec<Vec<f64>> {
    let mut sorted = x.to_vec();
    let mut knots: Vec<f64> = (0..=terms)
        .map(|k| quantile(&mut sorted, 0.05 + 0.9 * k as f64 / terms as f64))
        .collect();
    knots.dedup_by(|a, b| (*a - *b).abs() < 1e-6);
    let mut columns = vec![x.to_vec()];
    if let [ref inner @ .., penultimate, last] = knots[..] {
        let cube = |x: f64, knot: f64| (x - knot).max(0.0).powi(3);
        let piece = |x: f64, knot: f64| (cube(x, knot) - cube(x, last)) / (last - knot);
        let column = |&knot: &f64| {
            x.iter()
                .map(|&x| piece(x, knot) - piece(x, penultimate))
                .collect()
        };
        columns.extend(inner.iter().map(column));
    }
    columns
}
