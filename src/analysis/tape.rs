//! The fast way to run a model at many values of some inputs: record its arithmetic once, on a
//! [`Tape`], and replay that for several cases at a time.

use std::ops::Range;

use crate::error::Result;
use crate::numeric::{LANES, Scalar, Tape, Traced};
use crate::study::Study;

/// All the study's values, with `replacements` in `slots`.
pub fn values_with<S: Scalar>(study: &Study, slots: &[usize], replacements: &[S]) -> Vec<S> {
    let mut values: Vec<S> = study.values().into_iter().map(S::from).collect();
    for (&slot, &replacement) in slots.iter().zip(replacements) {
        values[slot] = replacement;
    }
    values
}

/// Records a calculation on the study's values. Those in `slots` are the tape's inputs, and the
/// rest are constants.
pub fn record_tape(
    study: &Study,
    slots: &[usize],
    calculation: impl FnOnce(&[Traced]) -> Result<Vec<Traced>>,
) -> Result<Tape> {
    Tape::record(slots.len(), |inputs| {
        calculation(&values_with(study, slots, inputs))
    })
}

/// The tape's outputs for each of `cases`, one case after another. `fill` is given a case's number,
/// and writes its inputs.
pub fn run_tape(
    tape: &Tape,
    input_count: usize,
    cases: Range<usize>,
    mut fill: impl FnMut(usize, &mut [f64]),
) -> Vec<f64> {
    let mut registers = tape.registers();
    let mut inputs = vec![0.0; input_count];
    let output_count = tape.outputs(&registers, 0).count();
    let mut outputs = Vec::with_capacity(cases.len() * output_count);

    // Each pass has one case in each SIMD lane.
    for first_case in cases.clone().step_by(LANES) {
        let lanes = (cases.end - first_case).min(LANES);
        for lane in 0..lanes {
            fill(first_case + lane, &mut inputs);
            for (register, &input) in registers.iter_mut().zip(&inputs) {
                register.0[lane] = input;
            }
        }
        tape.run(&mut registers);
        for lane in 0..lanes {
            outputs.extend(tape.outputs(&registers, lane));
        }
    }
    outputs
}
