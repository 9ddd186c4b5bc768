//! The curve of one form that makes a group's figures likeliest, and its standard errors.

use libm::{exp, log};
use nalgebra::DMatrix;
use serde::{Deserialize, Serialize};

use super::likelihood::{grown, level_at, log_likelihood, slope};
use super::observed::{Observed, Point};
use crate::numeric::solve::{minimum, root};
use crate::study::survival::{Curve, Law};

/// For the curvature of the likelihood.
const NUDGE: f64 = 1e-3;
/// The years between which a level may be stated.
const STATED_BETWEEN: [f64; 2] = [0.001, 100.0];
/// With a larger standard error, the figures say nothing of a level or a shape.
const LARGEST_ERROR: f64 = 10.0;
/// A search starts from no more extreme a survival than this, or its complement.
const LEAST_SHARE: f64 = 0.001;
/// What a group with no deaths is taken to have had, as under Jeffreys's prior.
const DEATHS_IF_NONE: f64 = 0.5;

/// A fitted curve.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    /// Stated at the time at which the errors of its level and its shape are uncorrelated.
    pub curve: Curve<f64>,
    pub level_se: f64,
    /// Zero for an exponential.
    pub shape_se: f64,
    pub log_likelihood: f64,
    /// In survival, from the published figures or from Kaplan and Meier's curve.
    pub largest_gap: f64,
    patients: f64,
}

impl Estimate {
    /// None where the figures do not settle a curve of this form. `patients` is the number behind
    /// published figures.
    pub fn new(law: Law, observed: &Observed, patients: f64) -> Option<Self> {
        let points = observed.points();
        let last = points.last()?;
        let curve_of = |unknowns: &[f64]| Curve {
            law,
            at: last.years,
            level: unknowns[0],
            shape: unknowns.get(1).copied().unwrap_or(0.0),
        };
        let cost = |unknowns: &[f64]| -log_likelihood(&curve_of(unknowns), observed, patients);
        let survival = last.survival.clamp(LEAST_SHARE, 1.0 - LEAST_SHARE);
        let mut start = vec![log(-log(survival))];
        if law.has_shape() {
            start.push(0.0);
        }
        if points.len() < start.len() {
            return None;
        }

        let best = minimum(&start, &cost);
        let covariance = curvature(&best, &cost).cholesky()?.inverse();
        let (curve, errors) = uncorrelated(curve_of(&best), &covariance);
        Self::of(curve, errors, observed, patients)
    }

    /// For a group in which nobody dies, whose likeliest curve would make it immortal.
    pub fn without_deaths(observed: &Observed, patients: f64) -> Option<Self> {
        let curve = Curve {
            law: Law::Exponential,
            at: 1.0,
            level: log(DEATHS_IF_NONE / observed.person_years(patients)),
            shape: 0.0,
        };
        let level_se = DEATHS_IF_NONE.sqrt().recip();
        Self::of(curve, [level_se, 0.0], observed, patients)
    }

    fn of(curve: Curve<f64>, errors: [f64; 2], observed: &Observed, patients: f64) -> Option<Self> {
        let [level_se, shape_se] = errors;
        let gap = |point: Point| (curve.survival(point.years) - point.survival).abs();
        let gaps = observed.points().into_iter().map(gap);
        let estimate = Self {
            curve,
            level_se,
            shape_se,
            log_likelihood: log_likelihood(&curve, observed, patients),
            largest_gap: gaps.fold(0.0, f64::max),
            patients: observed
                .counts()
                .map_or(patients, |(patients, _)| patients as f64),
        };
        let is_settled = level_se < LARGEST_ERROR && shape_se < LARGEST_ERROR;
        (is_settled && curve.level.is_finite()).then_some(estimate)
    }

    /// Whether all its numbers are ones that a fit could give.
    pub(super) fn is_sound(&self) -> bool {
        let Curve {
            at, level, shape, ..
        } = self.curve;
        let errors = [self.level_se, self.shape_se];
        let others = [
            at,
            level,
            shape,
            self.log_likelihood,
            self.largest_gap,
            self.patients,
        ];
        at > 0.0
            && errors
                .iter()
                .all(|error| (0.0..LARGEST_ERROR).contains(error))
            && others.iter().all(|number| number.is_finite())
    }

    /// Akaike's information criterion. The lowest is best.
    pub fn aic(&self) -> f64 {
        2.0 * (self.unknowns() - self.log_likelihood)
    }

    /// The Bayesian information criterion, on the number of patients.
    pub fn bic(&self) -> f64 {
        log(self.patients) * self.unknowns() - 2.0 * self.log_likelihood
    }

    fn unknowns(&self) -> f64 {
        if self.curve.law.has_shape() { 2.0 } else { 1.0 }
    }

    /// The same curve as R's flexsurv names its parameters, with time in years.
    pub fn usual_parameters(&self) -> Vec<(&'static str, f64)> {
        let curve = &self.curve;
        let slope = slope(curve);
        let log_scale = log(curve.at) - curve.level / slope;
        match curve.law {
            Law::Exponential => vec![("rate", exp(-log_scale))],
            Law::Weibull | Law::LogLogistic => vec![("shape", slope), ("scale", exp(log_scale))],
            Law::Gompertz => {
                let rate = exp(curve.level) / grown(curve, curve.at);
                vec![("shape", curve.shape), ("rate", rate)]
            }
            Law::LogNormal => vec![("meanlog", log_scale), ("sdlog", 1.0 / slope)],
        }
    }
}

/// The second derivatives of `cost`, by central differences.
fn curvature(at: &[f64], cost: &dyn Fn(&[f64]) -> f64) -> DMatrix<f64> {
    DMatrix::from_fn(at.len(), at.len(), |row, column| {
        let corner = |down: f64, across: f64| {
            let mut moved = at.to_vec();
            moved[row] += down * NUDGE;
            moved[column] += across * NUDGE;
            cost(&moved)
        };
        let along = corner(1.0, 1.0) + corner(-1.0, -1.0);
        let against = corner(1.0, -1.0) + corner(-1.0, 1.0);
        (along - against) / (4.0 * NUDGE * NUDGE)
    })
}

/// The curve restated where its errors are uncorrelated, with those errors.
fn uncorrelated(curve: Curve<f64>, covariance: &DMatrix<f64>) -> (Curve<f64>, [f64; 2]) {
    let of_level = covariance[(0, 0)];
    if !curve.law.has_shape() {
        return (curve, [of_level.sqrt(), 0.0]);
    }
    let shared = covariance[(0, 1)];
    let of_shape = covariance[(1, 1)];
    // How far the level at another time moves with the shape.
    let leverage = |years: f64| {
        let level = |nudge: f64| {
            let shape = curve.shape + nudge;
            level_at(&Curve { shape, ..curve }, years)
        };
        (level(NUDGE) - level(-NUDGE)) / (2.0 * NUDGE)
    };
    let covariance_at = |log_years: f64| shared + leverage(exp(log_years)) * of_shape;
    let at = exp(root(STATED_BETWEEN.map(log), covariance_at));
    let leverage = leverage(at);
    let variance = of_level + 2.0 * leverage * shared + leverage * leverage * of_shape;
    let level = level_at(&curve, at);
    (
        Curve { at, level, ..curve },
        [variance.sqrt(), of_shape.sqrt()],
    )
}
