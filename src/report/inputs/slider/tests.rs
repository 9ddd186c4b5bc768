//! Sliders and fields, on every input of the built-in studies.

use super::{Scale, entry, typed_entry};
use crate::study::{BUILT_IN, Parameter, Study, Unit};

const ROUNDING: f64 = 1e-9;

fn check_slider(key: &str, parameter: &Parameter) {
    let scale = Scale::of(parameter);
    let [low, high] = parameter.range();
    assert!(scale.low <= low + ROUNDING, "{key}: {scale:?}");
    assert!(scale.high >= high - ROUNDING, "{key}: {scale:?}");
    assert!(scale.high > scale.low, "{key}: {scale:?}");
    for end in [scale.low, scale.high] {
        assert!(parameter.unit.check(key, end).is_ok(), "{key}: {scale:?}");
    }
}

#[test]
fn every_slider_covers_its_range_and_every_field_reads_back() {
    for built_in in BUILT_IN {
        let study = Study::built_in(built_in.id).unwrap();
        for (key, parameter) in &study.parameters {
            if parameter.unit == Unit::Choice {
                continue;
            }
            check_slider(key, parameter);

            let value = parameter.number();
            let text = entry(parameter.unit, value);
            assert_eq!(typed_entry(key, parameter.unit, &text), Ok(value));
        }
    }
}

#[test]
fn a_field_that_shows_a_percentage_reads_one() {
    let typed = |text| typed_entry("Uptake", Unit::Probability, text);
    for text in ["70", "70%", " 70 % ", "７０％"] {
        assert_eq!(typed(text), Ok(0.7), "{text}");
    }
    assert_eq!(typed("0.5"), Ok(0.005));
    assert_eq!(typed("0,5"), Ok(0.005));
    assert_eq!(typed("1"), Ok(0.01));
    assert_eq!(
        typed("120").unwrap_err().to_string(),
        "Uptake is 120%, but must be from 0% to 100%"
    );
    assert_eq!(typed_entry("Utility", Unit::Utility, "0.5"), Ok(0.5));
}
