//! Finds the two ends of a [`Refit`]: calibrations to targets of which some have been moved.
//!
//! The other targets are held at what the model now gives for them, and each input is held near its
//! present value. So the inputs move only as far as they must.

use libm::exp;

use super::objective::{Objective, fitted_slots};
use crate::error::Result;
use crate::numeric::rounded;
use crate::numeric::solve::least_squares;
use crate::study::figures::{Calibration, Quantity, Target};
use crate::study::{Refit, Study, Unit};

/// A moved target is met to about this share of its value.
const TOLERANCE: f64 = 0.01;
/// How far an input is expected to stray: in its log, or for a slope by age, in itself.
const STRAY: f64 = 0.3;
const STRAY_OF_SLOPE: f64 = 0.01;
/// In units of a target's scale.
const WORST_GAP: f64 = 3.0;
const DIGITS: usize = 3;

/// What a refit does to a calibration's targets.
pub struct Shift<'a> {
    /// Each of these is multiplied by `times` at one end, and divided by it at the other. For a
    /// prevalence, its odds are.
    pub moved: &'a [Quantity],
    pub times: f64,
}

/// A refit, with how far it goes.
pub struct Refitted {
    pub refit: Refit,
    /// What the moved targets are multiplied by at each end.
    pub times: [f64; 2],
}

/// The refit of one calibration's inputs.
pub fn refit(study: &Study, calibration: &Calibration, shift: &Shift) -> Result<Refitted> {
    let search = Search {
        study,
        objective: Objective::new(study, calibration)?,
        slots: fitted_slots(study, calibration)?,
    };
    let low = search.end(&calibration.targets, shift.moved, 1.0 / shift.times)?;
    let high = search.end(&calibration.targets, shift.moved, shift.times)?;

    let mut refit = Refit::default();
    for (place, &slot) in search.slots.iter().enumerate() {
        let unit = study.parameters[slot].unit;
        let at_end = |end: &End| rounded(change(unit, end.strays[place]), DIGITS);
        refit.insert(study.key(slot).to_string(), [at_end(&low), at_end(&high)]);
    }
    Ok(Refitted {
        refit,
        times: [low.times, high.times],
    })
}

struct Search<'a> {
    study: &'a Study,
    objective: Objective,
    slots: Vec<usize>,
}

/// What the model should give for one target.
struct Aim {
    value: f64,
    scale: f64,
}

/// One calibration to moved targets.
struct End {
    times: f64,
    strays: Vec<f64>,
}

impl Search<'_> {
    /// Where a form of growth cannot go so far, its end is brought in until it fits.
    fn end(&self, targets: &[Target], moved: &[Quantity], mut times: f64) -> Result<End> {
        loop {
            let aims = self.aims(targets, moved, times)?;
            let residuals = |strays: &[f64]| [self.gaps(&aims, strays), strays.to_vec()].concat();
            let strays = least_squares(&vec![0.0; self.slots.len()], &residuals);
            if self
                .gaps(&aims, &strays)
                .iter()
                .all(|gap| gap.abs() < WORST_GAP)
            {
                return Ok(End { times, strays });
            }
            times = times.sqrt();
        }
    }

    /// `strays` has how far each input has moved, in units of what is expected.
    fn modelled(&self, strays: &[f64]) -> Result<Vec<f64>> {
        let mut values = Vec::new();
        for (&slot, &stray) in self.slots.iter().zip(strays) {
            let input = &self.study.parameters[slot];
            values.push(match input.unit {
                Unit::Coefficient => input.number() + change(input.unit, stray),
                unit => unit.clamp(input.number() * change(unit, stray)),
            });
        }
        self.objective.modelled(&values)
    }

    fn aims(&self, targets: &[Target], moved: &[Quantity], times: f64) -> Result<Vec<Aim>> {
        let present = self.modelled(&vec![0.0; self.slots.len()])?;
        let mut aims = Vec::new();
        for (target, value) in targets.iter().zip(present) {
            let measure = &target.measure;
            let mut aim = Aim {
                value,
                scale: target.scale.unwrap_or(1.0),
            };
            if moved.contains(&measure.of) {
                aim.value = match measure.of {
                    Quantity::Prevalence => value * times / (1.0 + value * (times - 1.0)),
                    _ => value * times,
                };
                aim.scale = TOLERANCE * aim.value;
                // How many have one adenoma, or several, then follows from how many have any.
                if measure.lesion.is_some() {
                    aim.scale = f64::INFINITY;
                }
            }
            aims.push(aim);
        }
        Ok(aims)
    }

    fn gaps(&self, aims: &[Aim], strays: &[f64]) -> Vec<f64> {
        let Ok(modelled) = self.modelled(strays) else {
            return vec![f64::MAX.cbrt(); aims.len()];
        };
        let gap = |(aim, value): (&Aim, f64)| (value - aim.value) / aim.scale;
        aims.iter().zip(modelled).map(gap).collect()
    }
}

/// What is added to a coefficient, or what anything else is multiplied by.
fn change(unit: Unit, stray: f64) -> f64 {
    match unit {
        Unit::Coefficient => STRAY_OF_SLOPE * stray,
        _ => exp(STRAY * stray),
    }
}
