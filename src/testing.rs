//! Helpers for the unit tests.

use std::sync::Arc;

use proptest::test_runner::{Config, RngSeed};

use crate::numeric::random::Stream;
use crate::study::{Input, Parameter, Study, Unit, Value};

/// The chance that [`perturbed`] moves any one parameter.
const SHARE_MOVED: f64 = 0.3;

/// Settings under which a property test tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    }
}

/// A built-in study, with what-if values for some parameters, by key.
pub fn study(id: &str, changes: &[(&str, f64)]) -> Study {
    let mut study = Study::built_in(id).unwrap();
    for &(key, value) in changes {
        study.set(key, Value::Number(value)).unwrap();
    }
    study
}

/// A valid built-in study with about a third of its inputs moved at random: some of them far, and
/// some to 0 or 1.
pub fn perturbed(id: &str, seed: u64) -> Study {
    let mut study = study(id, &[]);
    let streams = Stream::new(seed, "shake");
    for slot in 0..study.parameters.len() {
        let stream = streams.child(slot);
        if stream.uniform(0) >= SHARE_MOVED {
            continue;
        }
        let value = random_value(&study.parameters[slot], stream.uniform(1));
        let mut moved = study.clone();
        moved.parameters[slot].change(value);
        if crate::model::check(&moved).is_ok() {
            study = moved;
        }
    }
    study
}

/// The value of `parameter` that a random number between 0 and 1 picks.
fn random_value(parameter: &Parameter, uniform: f64) -> Value {
    match parameter.unit {
        Unit::Choice => {
            let place = (uniform * parameter.options.len() as f64) as usize;
            Value::Choice(parameter.options.keys()[place].clone())
        }
        // Stretched past both ends, so that exactly 0 and exactly 1 come up.
        Unit::Probability => Value::Number((1.2 * uniform - 0.1).clamp(0.0, 1.0)),
        unit => {
            let [low, high] = parameter.range();
            Value::Number(unit.clamp(low + (high - low) * uniform))
        }
    }
}

/// Makes every test of a study invite people again the year after a miss, whatever it stated.
pub fn reinviting(mut study: Study) -> Study {
    for test in Arc::make_mut(&mut study.tests).values_mut() {
        test.reinvite_next_year = Input::Number(1.0);
    }
    study
}
