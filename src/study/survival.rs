//! Survival after a diagnosis, as one of five parametric curves.
//!
//! A curve is stated by its level at some time, and by its shape. A fit picks the time at which
//! their errors are uncorrelated, so that the PSA can draw each by itself.

use std::f64::consts::{E, TAU};

use serde::{Deserialize, Serialize};

use crate::numeric::Scalar;

/// Keeps a Gompertz slope of exactly 0 from dividing 0 by 0.
const LEAST_SLOPE: f64 = 1e-9;
/// Abramowitz and Stegun's formula 26.2.17, from the highest power down. It is right to 7.5e-8.
const TAIL_TERMS: [f64; 5] = [
    1.330274429,
    -1.821255978,
    1.781477937,
    -0.356563782,
    0.319381530,
];
const TAIL_SCALE: f64 = 0.2316419;

/// The form of a survival curve.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Law {
    /// The hazard is constant.
    Exponential,
    /// The hazard is a power of time.
    Weibull,
    /// The hazard rises or falls exponentially. If it falls, some are cured.
    Gompertz,
    /// The log of the time to death is normal.
    LogNormal,
    /// The odds of having died are a power of time.
    LogLogistic,
}

/// A curve with its numbers.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Curve<S> {
    pub law: Law,
    /// The years since diagnosis at which the level is stated.
    pub at: f64,
    /// The log of the cumulative hazard then. For the log-normal, the probit of having died; for
    /// the log-logistic, the log of its odds.
    pub level: S,
    /// The log of the level's slope against the log of time. For the Gompertz, the yearly change
    /// in the log of the hazard. An exponential has none.
    pub shape: S,
}

impl Law {
    pub(crate) const ALL: [Self; 5] = [
        Self::Exponential,
        Self::Weibull,
        Self::Gompertz,
        Self::LogNormal,
        Self::LogLogistic,
    ];

    /// Its name within a sentence.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Exponential => "exponential",
            Self::Weibull => "Weibull",
            Self::Gompertz => "Gompertz",
            Self::LogNormal => "log-normal",
            Self::LogLogistic => "log-logistic",
        }
    }

    pub(crate) fn has_shape(self) -> bool {
        self != Self::Exponential
    }
}

impl<S: Scalar> Curve<S> {
    /// The share who are alive after so many years.
    pub fn survival(&self, years: f64) -> S {
        if years <= 0.0 {
            return S::one();
        }
        let log_time = S::from(libm::log(years / self.at));
        let level = || self.level + exp(self.shape) * log_time;
        let of_hazard = |cumulative: S| exp(S::zero() - cumulative);
        match self.law {
            Law::Exponential => of_hazard(exp(self.level + log_time)),
            Law::Weibull => of_hazard(exp(level())),
            Law::Gompertz => of_hazard(exp(self.level) * self.gompertz_growth(years)),
            Law::LogNormal => normal_tail(level()),
            Law::LogLogistic => S::one() / (S::one() + exp(level())),
        }
    }

    /// Of those who begin this year since diagnosis, from 1, the share who die in it.
    pub fn dying(&self, year: usize) -> S {
        let [start, end] = [year as f64 - 1.0, year as f64].map(|years| self.survival(years));
        end.share_of(start).complement()
    }

    /// The cumulative hazard, as a multiple of that at the stated time.
    fn gompertz_growth(&self, years: f64) -> S {
        let slope = self.shape + S::from(LEAST_SLOPE);
        let grown = |years: f64| exp(slope * S::from(years)) - S::one();
        grown(years) / grown(self.at)
    }
}

fn exp<S: Scalar>(exponent: S) -> S {
    S::from(E).power(exponent)
}

/// The chance that a standard normal exceeds `z`, in arithmetic that a PSA can record.
fn normal_tail<S: Scalar>(z: S) -> S {
    let half = S::from(0.5);
    let size = z.greatest(S::zero() - z);
    let t = S::one() / (S::one() + S::from(TAIL_SCALE) * size);
    let add_term = |sum: S, &term: &f64| (sum + S::from(term)) * t;
    let series = TAIL_TERMS.iter().fold(S::zero(), add_term);
    let density = exp(S::zero() - half * z * z) / S::from(TAU.sqrt());
    let sign = z.share_of(size);
    half - sign * (half - density * series)
}
