//! What each step does to costs and effects.
//!
//! An input acts much alike under every natural history, and what differs between their small
//! simulations is mostly noise. So each has the mean of them all.

use super::{ProfileSlopes, Step};
use crate::analysis::uncertainty::outputs;
use crate::error::Result;
use crate::model::{self, Effect};

/// How far one step moves each of the [`outputs`].
pub struct Shift {
    pub step: Step,
    pub outputs: Vec<f64>,
}

/// By natural history: those of the inputs that it reads, at the study's weights.
pub fn shifts(by_profile: &[ProfileSlopes], effect: Effect) -> Result<Vec<Vec<Shift>>> {
    let mut own = Vec::new();
    for profile in by_profile {
        own.push(valued(profile, effect)?);
    }
    let pooled = |shift: &Shift| {
        let all = own.iter().flatten();
        let alike: Vec<&Shift> = all.filter(|other| other.step == shift.step).collect();
        let mut outputs = vec![0.0; shift.outputs.len()];
        for other in &alike {
            for (mean, output) in outputs.iter_mut().zip(&other.outputs) {
                *mean += output / alike.len() as f64;
            }
        }
        let step = shift.step;
        Shift { step, outputs }
    };
    let of_profile = |shifts: &Vec<Shift>| shifts.iter().map(pooled).collect();
    Ok(own.iter().map(of_profile).collect())
}

fn valued(profile: &ProfileSlopes, effect: Effect) -> Result<Vec<Shift>> {
    let weights = model::weights(&profile.study)?;
    let mut shifts = Vec::new();
    for slope in &profile.slopes {
        let mut outputs = Vec::new();
        for change in &slope.changes {
            outputs.extend(match change {
                Some(change) => outputs::of_ledger(&weights, change, effect),
                None => [0.0; outputs::PER_STRATEGY],
            });
        }
        let step = slope.step;
        shifts.push(Shift { step, outputs });
    }
    Ok(shifts)
}
