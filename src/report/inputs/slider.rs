//! How an input appears on the page: its slider's scale, the text in its field, and a picture of its distribution.

use crate::analysis::uncertainty::sampler::Sampler;
use crate::error::{Error, Result};
use crate::import::typed_number;
use crate::numeric::statistics::quantile;
use crate::report::format;
use crate::study::{Group, Parameter, Study, Unit};

const PICTURE_DRAWS: usize = 2_000;
pub const PICTURE_BARS: usize = 30;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Scale {
    pub low: f64,
    pub high: f64,
    pub step: f64,
}

impl Scale {
    /// Some 200 round steps that cover the range.
    pub fn covering([low, high]: [f64; 2]) -> Self {
        let rough = ((high - low) / 250.0).max(1e-9);
        let power = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .into_iter()
            .map(|factor| factor * power)
            .find(|&step| step >= rough)
            .unwrap_or(10.0 * power);
        let tidy = |value: f64| format!("{value:.9e}").parse().unwrap_or(value);
        Self {
            low: tidy((low / step + 1e-6).floor() * step),
            high: tidy((high / step - 1e-6).ceil() * step),
            step: tidy(step),
        }
    }

    /// Wider than the plausible range, since a what-if goes beyond it.
    pub fn of(parameter: &Parameter) -> Self {
        let ([low, high], value, unit) = (parameter.range(), parameter.number(), parameter.unit);
        let [low, high] = match unit {
            _ if unit.is_discrete() => {
                return Self {
                    low: low.min(value),
                    high: high.max(value).max(low + 1.0),
                    step: 1.0,
                };
            }
            Unit::Probability if parameter.role.group == Group::Participation => [0.0, 1.0],
            _ if low == high => [low - 1.0, high + 1.0],
            Unit::Money => [0.0, 2.0 * high],
            _ => [2.0 * low - high, 2.0 * high - low],
        };
        Self::covering([unit.clamp(low).min(value), unit.clamp(high).max(value)])
    }
}

/// What stands in a number field, in a form that the field reads back.
pub fn entry(unit: Unit, value: f64) -> String {
    if unit == Unit::Probability {
        format::brief(100.0 * value, 6) + "%"
    } else {
        format::brief(value, 7)
    }
}

/// The number that was typed into a field made by [`entry`]. Where that shows a percentage, "70" is 70%.
pub fn typed_entry(label: &str, unit: Unit, text: &str) -> Result<f64> {
    if unit != Unit::Probability {
        return typed_number(label, text);
    }
    let digits = text.trim().trim_end_matches(['%', '％']);
    let share = typed_number(label, &format!("{digits}%"));
    let share =
        share.map_err(|_| Error::not_allowed(label, text.trim(), "a percentage, such as 70%"))?;
    if !(0.0..=1.0).contains(&share) {
        return Err(Error::not_allowed(
            label,
            entry(unit, share),
            "from 0% to 100%",
        ));
    }
    Ok(share)
}

pub fn unit_label(unit: Unit, currency: &str) -> &str {
    match unit {
        Unit::Money => currency,
        Unit::Age | Unit::Years | Unit::Duration => "years",
        _ => "",
    }
}

/// A histogram of the PSA's draws of one input, scaled to a height of 1, and the values at its two ends.
pub fn picture(study: &Study, slot: usize) -> Result<([f64; PICTURE_BARS], [f64; 2])> {
    let (sampler, mut bars) = (Sampler::new(study, 0)?, [0.0; PICTURE_BARS]);
    let mut draws = match sampler.slots.iter().position(|&drawn| drawn == slot) {
        Some(place) => sampler.columns(study, PICTURE_DRAWS).swap_remove(place),
        None => vec![study.parameters[slot].number()],
    };
    let [low, high] = [0.005, 0.995].map(|share| quantile(&mut draws, share));
    for draw in draws.into_iter().filter(|draw| (low..=high).contains(draw)) {
        let along = if high > low {
            (draw - low) / (high - low)
        } else {
            0.5
        };
        bars[((along * PICTURE_BARS as f64) as usize).min(PICTURE_BARS - 1)] += 1.0;
    }
    let tallest = bars.into_iter().fold(1.0, f64::max);
    Ok((bars.map(|count| count / tallest), [low, high]))
}

#[test]
fn every_slider_covers_its_range_and_every_field_reads_back() {
    for built_in in crate::study::BUILT_IN {
        let study = Study::built_in(built_in.id).unwrap();
        for (key, parameter) in study
            .parameters
            .iter()
            .filter(|(_, parameter)| parameter.unit != Unit::Choice)
        {
            let (scale, [low, high], value) =
                (Scale::of(parameter), parameter.range(), parameter.number());
            assert!(
                scale.low <= low + 1e-9 && scale.high >= high - 1e-9 && scale.high > scale.low,
                "{key}: {scale:?}"
            );
            assert!(
                [scale.low, scale.high]
                    .iter()
                    .all(|&end| parameter.unit.check(key, end).is_ok()),
                "{key}: {scale:?}"
            );
            assert_eq!(
                typed_entry(key, parameter.unit, &entry(parameter.unit, value)),
                Ok(value)
            );
        }
    }
}

#[test]
fn a_field_that_shows_a_percentage_reads_one() {
    let typed = |text| typed_entry("Uptake", Unit::Probability, text);
    assert_eq!(
        ["70", "70%", " 70 % ", "７０％"].map(typed),
        [const { Ok(0.7) }; 4]
    );
    assert_eq!(
        ["0.5", "0,5", "1"].map(typed),
        [Ok(0.005), Ok(0.005), Ok(0.01)]
    );
    assert_eq!(
        typed("120").unwrap_err().to_string(),
        "Uptake is 120%, but must be from 0% to 100%"
    );
    assert_eq!(typed_entry("Utility", Unit::Utility, "0.5"), Ok(0.5));
}
