//! Estimates EVPPI by regression (Strong, Oakley and Brennan, Med Decis Making 2014;34:311-326).
//!
//! Each strategy's incremental net benefit is regressed on the parameters of a subset. The fitted
//! value in a draw is what one would expect on knowing just those, and EVPPI is the mean gain from
//! choosing by it.

use serde::{Deserialize, Serialize};

use super::inputs::Inputs;
use crate::analysis::job::Job;
use crate::error::Result;
use crate::numeric::random::Stream;
use crate::numeric::regression::{Basis, Fit};
use crate::numeric::statistics::{mean, standard_deviation, standard_error};

const BOOTSTRAP_SAMPLES: usize = 20;
/// How many of the optimal strategy's nearest rivals decide which interactions are fitted.
const RIVALS: usize = 5;
/// With fewer draws than this for each term, a regression follows the noise.
const LEAST_DRAWS_PER_TERM: usize = 5;
/// A fit is exact if its residuals are no larger than this share of what it explains.
const EXACT_FIT: f64 = 1e-6;

/// Runs the regressions. A chunk is one subset of the parameters.
#[derive(Serialize, Deserialize)]
pub struct EvppiJob {
    /// Net benefit over the optimal strategy's, by other strategy and then by draw.
    pub(super) benefits: Vec<Vec<f64>>,
    /// How many there are.
    pub(super) draws: usize,
    pub(super) inputs: Inputs,
    /// Each as places among the inputs' columns.
    pub(super) subsets: Vec<Vec<usize>>,
}

/// What the regressions on one subset give.
#[derive(Serialize, Deserialize)]
pub struct Estimate {
    /// Per person, and not yet held to the EVPI.
    pub(super) evppi: f64,
    pub(super) standard_error: f64,
    pub(super) caution: Option<String>,
}

impl Job for EvppiJob {
    /// The inputs' columns.
    type Prepared = Vec<Vec<f64>>;
    type Part = Estimate;

    fn chunks(&self) -> usize {
        self.subsets.len()
    }

    fn prepare(&self) -> Result<Self::Prepared> {
        self.inputs.columns(self.draws)
    }

    fn work(&self, columns: &Self::Prepared, subset: usize) -> Result<Estimate> {
        let predictors: Vec<Vec<f64>> = self.subsets[subset]
            .iter()
            .map(|&place| columns[place].clone())
            .collect();
        let basis = Basis::new(&predictors, &self.nearest_rivals(), self.draws);
        let fits: Vec<Fit> = self
            .benefits
            .iter()
            .map(|benefits| basis.fit(benefits))
            .collect();
        let gains = self.informed_gains(&basis, &fits);

        let resampled: Vec<f64> = (0..BOOTSTRAP_SAMPLES)
            .map(|sample| self.resampled_evppi(&basis, &fits, sample))
            .collect();
        let error_of_fit = standard_deviation(&resampled);
        let error_of_mean = standard_error(&gains).unwrap_or(0.0);
        Ok(Estimate {
            evppi: mean(&gains),
            standard_error: error_of_fit.hypot(error_of_mean),
            caution: self.caution(&basis, &fits).map(String::from),
        })
    }
}

impl EvppiJob {
    /// The `benefits` of the strategies that most often beat the optimal one.
    fn nearest_rivals(&self) -> Vec<Vec<f64>> {
        let mut rivals: Vec<&Vec<f64>> = self.benefits.iter().collect();
        rivals.sort_by_cached_key(|benefits| {
            let draws_lost = benefits.iter().filter(|&&benefit| benefit <= 0.0);
            draws_lost.count()
        });
        rivals.into_iter().take(RIVALS).cloned().collect()
    }

    /// For each draw, the net benefit that is gained by choosing with the predictors known. It is 0
    /// where the optimal strategy would still be chosen.
    fn informed_gains(&self, basis: &Basis, fits: &[Fit]) -> Vec<f64> {
        let mut gains = vec![0.0f64; self.draws];
        for fit in fits {
            let shrinkage = self.shrinkage(basis, fit);
            for (gain, fitted) in gains.iter_mut().zip(&basis.predict(fit)) {
                let expected_benefit = fit.mean + shrinkage * (fitted - fit.mean);
                *gain = gain.max(expected_benefit);
            }
        }
        gains
    }

    /// The share of a fit's spread that is kept. Fitted noise would look like information, so each
    /// fit is shrunk by the variance that noise alone would give it.
    fn shrinkage(&self, basis: &Basis, fit: &Fit) -> f64 {
        let terms = basis.terms() as f64;
        let degrees_of_freedom = (self.draws as f64 - terms - 1.0).max(1.0);
        let explained = fit.coefficients.norm_squared();
        let explained_by_noise = terms * fit.residuals.norm_squared() / degrees_of_freedom;
        (1.0 - explained_by_noise / explained).max(0.0).sqrt()
    }

    /// The estimate from one sample of a wild bootstrap, which gives each residual a random sign.
    /// One sign for each draw keeps the strategies' residuals correlated as they are.
    fn resampled_evppi(&self, basis: &Basis, fits: &[Fit], sample: usize) -> f64 {
        let stream = Stream::new(0, "bootstrap").child(sample);
        let signs: Vec<f64> = (0..self.draws)
            .map(|draw| (stream.uniform(draw) - 0.5).signum())
            .collect();

        let mut refits = Vec::with_capacity(fits.len());
        for (benefits, fit) in self.benefits.iter().zip(fits) {
            // A benefit holds its residual once already.
            let resampled: Vec<f64> = benefits
                .iter()
                .zip(fit.residuals.as_slice())
                .zip(&signs)
                .map(|((benefit, residual), sign)| benefit + (sign - 1.0) * residual)
                .collect();
            refits.push(basis.fit(&resampled));
        }
        mean(&self.informed_gains(basis, &refits))
    }

    /// What to tell the user where the draws cannot support the whole fit.
    fn caution(&self, basis: &Basis, fits: &[Fit]) -> Option<&'static str> {
        // A fit that leaves nothing unexplained has missed no term.
        let is_exact = |fit: &Fit| fit.residuals.norm() <= EXACT_FIT * fit.coefficients.norm();
        if fits.is_empty() {
            None
        } else if self.draws < LEAST_DRAWS_PER_TERM * basis.terms() {
            Some("Unreliable: too few draws for so many inputs")
        } else if !basis.is_complete && !fits.iter().all(is_exact) {
            Some("May be too low: the draws support only the clearest curves and interactions")
        } else {
            None
        }
    }
}
