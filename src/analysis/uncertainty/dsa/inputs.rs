//! Which inputs can be swept, and the values that they take.

use crate::error::{Error, Key, Result};
use crate::model;
use crate::numeric::statistics::evenly;
use crate::study::{Parameter, Study, Unit};

/// The numbers that the model reads and that have a range to sweep.
pub fn sweepable_slots(study: &Study) -> Result<Vec<usize>> {
    let usage = model::usage(study)?;
    let mut slots = Vec::new();
    for (slot, parameter) in study.parameters.values().enumerate() {
        let [low, high] = parameter.sweep_range();
        if usage.in_use(slot) && parameter.unit != Unit::Choice && low < high {
            slots.push(slot);
        }
    }
    Ok(slots)
}

/// The slot of the parameter with this key. Refuses one that cannot be swept.
pub fn sweepable_slot(study: &Study, key: &str) -> Result<usize> {
    let slot = study.slot(key)?;
    if !sweepable_slots(study)?.contains(&slot) {
        let reason = " cannot be swept: it is a choice, has no range, or is not in use";
        return Err(Error::saying(Key(key).then(reason)));
    }
    Ok(slot)
}

/// `count` evenly spaced values from one end of `range` to the other. There are fewer where a
/// parameter that takes only whole numbers would repeat some.
pub(super) fn steps(parameter: &Parameter, range: [f64; 2], count: usize) -> Vec<f64> {
    let mut values: Vec<f64> = evenly(range, count)
        .map(|value| parameter.unit.clamp(value))
        .collect();
    values.dedup();
    values
}
