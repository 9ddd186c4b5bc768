//! How often one kind of lesion arises, by age.

use indexmap::IndexMap;
use libm::pow;

use crate::error::{Error, Result};
use crate::limits::{self, AGES};
use crate::study::{Input, Resolver, Unit};

/// The most that someone at average risk may expect in a life.
const MOST_MEAN_LESIONS: f64 = 100.0;

/// What a study file says of how often one kind of lesion arises.
pub struct Onset<'a> {
    pub field: &'a str,
    /// Their name in a message.
    pub lesions: &'a str,
    pub rates: &'a IndexMap<String, Input>,
    pub factor: &'a Input,
}

/// A stated rate of onset: lesions a person a year, at one exact age.
struct Knot {
    age: f64,
    rate: f64,
}

/// Each year takes the rate at its middle. The rate is log-linear between the stated ages, and
/// level outside them.
pub fn cumulative_onset(
    resolver: &Resolver<f64>,
    onset: &Onset,
    entry_age: usize,
    sex: &str,
) -> Result<Vec<f64>> {
    let factor = resolver.value(onset.field, onset.factor, Unit::Factor, &[("sex", sex)])?;
    let knots = onset_knots(resolver, onset, sex)?;

    let mut cumulative = vec![0.0; AGES + 1];
    for age in entry_age..AGES {
        let middle = age as f64 + 0.5;
        let knots_passed = knots.partition_point(|knot| knot.age < middle);
        let before = &knots[knots_passed.saturating_sub(1)];
        let after = &knots[knots_passed.min(knots.len() - 1)];
        let along = if after.age > before.age {
            (middle - before.age) / (after.age - before.age)
        } else {
            0.0
        };
        let rate = factor * pow(before.rate, 1.0 - along) * pow(after.rate, along);
        cumulative[age + 1] = cumulative[age] + rate;
    }

    let in_a_life = cumulative[AGES];
    if in_a_life > MOST_MEAN_LESIONS {
        let what = format!("the mean number of {} in a life", onset.lesions);
        let allowed = format!("at most {MOST_MEAN_LESIONS}");
        return Err(Error::not_allowed(what, in_a_life.round(), allowed));
    }
    Ok(cumulative)
}

/// In order of age.
fn onset_knots(resolver: &Resolver<f64>, onset: &Onset, sex: &str) -> Result<Vec<Knot>> {
    let field = onset.field;
    let what = format!("the number of ages in {field}");
    limits::check(&what, onset.rates.len(), 1, AGES)?;

    let mut knots = Vec::new();
    for (text, rate) in onset.rates {
        let Ok(age) = text.parse::<u8>() else {
            let what = format!("an age in {field}");
            return Err(Error::not_allowed(what, text, "a whole number"));
        };
        knots.push(Knot {
            age: age.into(),
            rate: resolver.value(field, rate, Unit::Factor, &[("sex", sex)])?,
        });
    }
    knots.sort_by(|one, other| one.age.total_cmp(&other.age));
    Ok(knots)
}
