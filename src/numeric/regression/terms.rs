//! Chooses the terms of a regression: a curve in each predictor, and products of two predictors
//! for their interactions.

use nalgebra::DVector;

use crate::numeric::statistics::{mean, quantile, standard_deviation};

/// Observations for each term of the regression; with fewer it would fit noise.
const OBSERVATIONS_PER_TERM: usize = 25;
/// Observations for each term, once terms are added because the responses plainly need them.
const OBSERVATIONS_PER_NEEDED_TERM: usize = 8;
/// The room for terms at the start, however many observations there are.
const MOST_TERMS: usize = 120;
/// The most that may be added to those.
const MOST_NEEDED_TERMS: usize = MOST_TERMS / 2;
/// The most terms in the curve of one predictor.
const MOST_SPLINE_TERMS: usize = 5;
/// How far a product's score must be above the highest that chance would give.
const SCORE_MARGIN: f64 = 8.0;
/// A product of standardised predictors with no more variance than this is a constant.
const LEAST_VARIANCE: f64 = 1e-9;
/// Values whose standard deviation is under this share of their mean differ only by rounding.
const LEAST_SPREAD: f64 = 1e-12;
/// The quantile of a spline's first knot.
const FIRST_KNOT: f64 = 0.05;
/// The share of the observations between its first knot and its last.
const KNOT_SPAN: f64 = 0.9;
/// Knots that are closer than this, in standard deviations, count as one.
const LEAST_KNOT_GAP: f64 = 1e-6;

/// Two predictors, by their places. For a square they are the same.
type Pair = [usize; 2];

/// The terms that a regression has so far, and those that it might yet take in.
pub struct Terms {
    /// Standardised, and without any that are constant.
    predictors: Vec<Vec<f64>>,
    columns: Vec<Vec<f64>>,
    /// The products that there was no room for.
    omitted: Vec<Pair>,
    /// How many columns there may be in the end.
    most_columns: usize,
}

/// An omitted product, and how closely it follows what the regression leaves unexplained.
struct Candidate {
    pair: Pair,
    score: f64,
}

impl Terms {
    /// A spline of each predictor; and the product of every pair, if there is room for them all.
    pub fn new(predictors: &[Vec<f64>], observations: usize) -> Self {
        let predictors: Vec<Vec<f64>> = predictors.iter().filter_map(|x| standardised(x)).collect();
        let count = predictors.len();
        let room = (observations / OBSERVATIONS_PER_TERM).min(MOST_TERMS);

        // The splines share half of the room.
        let spline_terms = (room / count.max(1) / 2).clamp(1, MOST_SPLINE_TERMS);
        let mut columns = Vec::new();
        for predictor in &predictors {
            columns.extend(spline(predictor, spline_terms));
        }

        let mut omitted = Vec::new();
        let pairs = every_pair(count);
        if columns.len() + pairs.len() <= room {
            columns.extend(pairs.iter().map(|&pair| product(&predictors, pair)));
        } else {
            omitted = pairs;
        }
        // A spline of one term is a straight line, so only a square could give it a bend.
        if spline_terms == 1 {
            omitted.extend((0..count).map(|predictor| [predictor, predictor]));
        }

        let affordable = observations / OBSERVATIONS_PER_NEEDED_TERM;
        let most_columns = affordable.min(columns.len() + MOST_NEEDED_TERMS);
        Self {
            predictors,
            columns,
            omitted,
            most_columns,
        }
    }

    /// Each term's value for each observation.
    pub fn columns(&self) -> &[Vec<f64>] {
        &self.columns
    }

    /// Whether any square or product is left out.
    pub fn omits_any(&self) -> bool {
        !self.omitted.is_empty()
    }

    /// Takes in the omitted products that `residuals` call for, as far as there is room, and says
    /// how many that was. The residuals of each response must have a length of 1.
    pub fn add_needed(&mut self, residuals: &[DVector<f64>]) -> usize {
        let room = self.most_columns.saturating_sub(self.columns.len());
        let mut needed = self.needed_products(residuals);
        needed.truncate(room);
        self.omitted.retain(|pair| !needed.contains(pair));
        for &pair in &needed {
            self.columns.push(product(&self.predictors, pair));
        }
        needed.len()
    }

    /// The omitted products that follow some response's residuals more closely than chance allows,
    /// the closest first.
    fn needed_products(&self, residuals: &[DVector<f64>]) -> Vec<Pair> {
        // By chance, the largest of m squared scores is about 2 ln m.
        let comparisons = self.omitted.len() * residuals.len().max(1);
        let least_score = 2.0 * libm::log(comparisons as f64) + SCORE_MARGIN;

        let mut needed = Vec::new();
        for &pair in &self.omitted {
            let term = DVector::from_vec(product(&self.predictors, pair));
            let variance = term.norm_squared() / term.len() as f64 - term.mean().powi(2);
            let score = residuals
                .iter()
                .map(|unexplained| term.dot(unexplained).powi(2) / variance)
                .fold(0.0, f64::max);
            if variance > LEAST_VARIANCE && score > least_score {
                needed.push(Candidate { pair, score });
            }
        }
        needed.sort_by(|a, b| b.score.total_cmp(&a.score));
        needed.iter().map(|candidate| candidate.pair).collect()
    }
}

/// The values less their mean, in standard deviations. None if they do not vary.
pub fn standardised(values: &[f64]) -> Option<Vec<f64>> {
    let centre = mean(values);
    let spread = standard_deviation(values);
    let varies = spread.is_finite() && spread > centre.abs() * LEAST_SPREAD;
    if !varies {
        return None;
    }
    Some(values.iter().map(|x| (x - centre) / spread).collect())
}

/// Each pair of two different predictors, once.
fn every_pair(predictors: usize) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for first in 0..predictors {
        for second in 0..first {
            pairs.push([first, second]);
        }
    }
    pairs
}

/// The product of two predictors, for each observation.
fn product(predictors: &[Vec<f64>], [first, second]: Pair) -> Vec<f64> {
    let factors = predictors[first].iter().zip(&predictors[second]);
    factors.map(|(x, y)| x * y).collect()
}

/// Up to `terms` columns that make a natural cubic spline: a curve that is cubic between its knots
/// and straight beyond them (Hastie, Tibshirani and Friedman 2009, section 5.2.1).
fn spline(predictor: &[f64], terms: usize) -> Vec<Vec<f64>> {
    let mut columns = vec![predictor.to_vec()];
    let knots = knots(predictor, terms);
    let [ref earlier @ .., penultimate, last] = knots[..] else {
        return columns;
    };
    let cube_beyond = |x: f64, knot: f64| (x - knot).max(0.0).powi(3);
    let piece = |x: f64, knot: f64| (cube_beyond(x, knot) - cube_beyond(x, last)) / (last - knot);
    for &knot in earlier {
        let term = |&x: &f64| piece(x, knot) - piece(x, penultimate);
        columns.push(predictor.iter().map(term).collect());
    }
    columns
}

/// One more knot than `terms`, at evenly spaced quantiles. Fewer, where many values are tied.
fn knots(predictor: &[f64], terms: usize) -> Vec<f64> {
    let mut values = predictor.to_vec();
    let mut knots = Vec::new();
    for step in 0..=terms {
        let probability = FIRST_KNOT + KNOT_SPAN * step as f64 / terms as f64;
        knots.push(quantile(&mut values, probability));
    }
    knots.dedup_by(|a, b| (*a - *b).abs() < LEAST_KNOT_GAP);
    knots
}
