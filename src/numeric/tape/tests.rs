//! A tape against the plain calculation.

use crate::numeric::{LANES, Scalar, Tape, total};

/// Has every operator, a number that is read twice, and one that is never read. Among its results
/// are a bare input and a constant.
fn calculation<S: Scalar>(x: &[S]) -> Vec<S> {
    let shared = x[0] * x[1] + x[2];
    let sum = total([
        shared,
        x[0] * x[0],
        x[1] * S::from(0.3),
        shared * x[2],
        x[1],
    ]);
    let _unused = shared / x[0];
    vec![
        sum,
        shared,
        (sum - x[1]).least(x[2]).greatest(x[0] / x[1]),
        x[1].power(x[2]),
        x[0],
        S::from(7.0),
    ]
}

fn inputs(lane: usize) -> [f64; 3] {
    let lane = lane as f64;
    [0.1 * lane, 1.7 + lane, 0.9 / (lane + 1.0)]
}

#[test]
fn every_lane_gives_the_digits_of_the_plain_calculation() {
    let tape = Tape::record::<()>(3, |x| Ok(calculation(x))).unwrap();
    let mut registers = tape.registers();
    for lane in 0..LANES {
        for (register, value) in registers.iter_mut().zip(inputs(lane)) {
            register.0[lane] = value;
        }
    }
    // A second pass shows that the first left the inputs and the constants as they were.
    for _pass in 0..2 {
        tape.run(&mut registers);
        for lane in 0..LANES {
            let outputs: Vec<f64> = tape.outputs(&registers, lane).collect();
            assert_eq!(outputs, calculation(&inputs(lane)));
        }
    }
}
