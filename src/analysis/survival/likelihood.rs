//! How likely a registry's figures are under a curve. Survival is worked out here in logs, which
//! keep their digits far into the tail.

use std::f64::consts::{SQRT_2, TAU};

use libm::{erfc, exp, expm1, log, log1p};

use super::observed::{Exits, Observed, Point};
use crate::study::survival::{Curve, Law};

/// Published survival counts as a cohort of this many `patients`, all followed to its last time.
pub fn log_likelihood(curve: &Curve<f64>, observed: &Observed, patients: f64) -> f64 {
    match observed {
        Observed::Records(exits) => exits.iter().map(|exit| of_exits(curve, exit)).sum(),
        Observed::Published(points) | Observed::KaplanMeier { points, .. } => {
            patients * of_published(curve, points)
        }
    }
}

/// That a late entrant lived until then is given, and so says nothing of the curve.
fn of_exits(curve: &Curve<f64>, exits: &Exits) -> f64 {
    let mut sum = (exits.patients() - exits.late_entries) * log_survival(curve, exits.years);
    if exits.deaths > 0.0 {
        sum += exits.deaths * log_hazard(curve, exits.years);
    }
    sum
}

/// Each patient dies between two of the times, or outlives the last.
fn of_published(curve: &Curve<f64>, points: &[Point]) -> f64 {
    let mut sum = 0.0;
    let mut alive = 1.0;
    let mut log_before = 0.0;
    for point in points {
        let log_now = log_survival(curve, point.years);
        let died = alive - point.survival;
        if died > 0.0 {
            sum += died * (log_before + log(-expm1(log_now - log_before)));
        }
        alive = point.survival;
        log_before = log_now;
    }
    if alive > 0.0 {
        sum += alive * log_before;
    }
    sum
}

/// What a curve's level would be if it were stated at these `years`.
pub fn level_at(curve: &Curve<f64>, years: f64) -> f64 {
    match curve.law {
        Law::Gompertz => curve.level + log(grown(curve, years) / grown(curve, curve.at)),
        _ => curve.level + slope(curve) * log(years / curve.at),
    }
}

/// A Gompertz curve's cumulative hazard, as a multiple of its hazard at diagnosis.
pub fn grown(curve: &Curve<f64>, years: f64) -> f64 {
    if curve.shape == 0.0 {
        return years;
    }
    expm1(curve.shape * years) / curve.shape
}

/// Of any other curve's level, against the log of time.
pub fn slope(curve: &Curve<f64>) -> f64 {
    if curve.law.has_shape() {
        exp(curve.shape)
    } else {
        1.0
    }
}

fn log_survival(curve: &Curve<f64>, years: f64) -> f64 {
    let level = level_at(curve, years);
    match curve.law {
        Law::Exponential | Law::Weibull | Law::Gompertz => -exp(level),
        Law::LogNormal => log(erfc(level / SQRT_2) / 2.0),
        Law::LogLogistic => -log1p(exp(level)),
    }
}

fn log_hazard(curve: &Curve<f64>, years: f64) -> f64 {
    let level = level_at(curve, years);
    let log_pace = log(slope(curve) / years);
    match curve.law {
        Law::Exponential | Law::Weibull => log_pace + level,
        Law::Gompertz => curve.level + curve.shape * years - log(grown(curve, curve.at)),
        Law::LogNormal => {
            let log_density = -(level * level + log(TAU)) / 2.0;
            log_pace + log_density - log_survival(curve, years)
        }
        Law::LogLogistic => log_pace + level + log_survival(curve, years),
    }
}
