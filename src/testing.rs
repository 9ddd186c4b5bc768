//! Helpers for the unit tests.

use proptest::test_runner::{Config, RngSeed};

use crate::numeric::random::Stream;
use crate::study::{Study, Unit, Value};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn study(id: &str, changes: &[(&str, f64)]) -> Study {
    let mut study = Study::built_in(id).unwrap();
    changes
        .iter()
        .for_each(|&(key, value)| study.set(key, Value::Number(value)).unwrap());
    study
}

/// A valid built-in study with about a third of its inputs moved: some of them far, and some to 0 or 1.
pub fn shaken(id: &str, seed: u64) -> Study {
    let mut study = study(id, &[]);
    let stream = Stream::new(seed, "shake");
    for slot in (0..study.parameters.len()).filter(|&slot| stream.child(slot).uniform(0) < 0.3) {
        let (mut moved, along) = (study.clone(), stream.child(slot).uniform(1));
        let parameter = &mut moved.parameters[slot];
        let [low, high] = parameter.range();
        parameter.change(match parameter.unit {
            Unit::Choice => Value::Choice(
                parameter.options.keys()[(along * parameter.options.len() as f64) as usize].clone(),
            ),
            Unit::Probability => Value::Number((1.2 * along - 0.1).clamp(0.0, 1.0)),
            unit => Value::Number(unit.clamp(low + (high - low) * along)),
        });
        if crate::model::check(&moved).is_ok() {
            study = moved;
        }
    }
    study
}
