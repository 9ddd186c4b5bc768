//! A rate or a multiplier that a study states at a few ages.

use indexmap::IndexMap;
use libm::pow;

use crate::error::{Error, Result};
use crate::limits::{self, AGES};
use crate::study::{Input, Resolver, Unit};

/// Log-linear between its knots, and level outside them. With no knots it is 1 at every age.
#[derive(Default)]
pub struct AgeCurve {
    /// In order of age.
    pub knots: Vec<Knot>,
}

/// A curve's value at one exact age.
pub struct Knot {
    pub age: f64,
    pub value: f64,
}

impl AgeCurve {
    /// Reads the `stated` values of a field, by their ages. `sex` is as study files spell it.
    pub fn resolve(
        resolver: &Resolver<f64>,
        field: &str,
        stated: &IndexMap<String, Input>,
        sex: &str,
    ) -> Result<Self> {
        let what = format!("the number of ages in {field}");
        limits::check(&what, stated.len(), 0, AGES)?;

        let mut knots = Vec::new();
        for (text, value) in stated {
            let Ok(age) = text.parse::<u8>() else {
                let what = format!("an age in {field}");
                return Err(Error::not_allowed(what, text, "a whole number"));
            };
            knots.push(Knot {
                age: age.into(),
                value: resolver.value(field, value, Unit::Factor, &[("sex", sex)])?,
            });
        }
        knots.sort_by(|one, other| one.age.total_cmp(&other.age));
        Ok(Self { knots })
    }

    /// `factor` times its value in the middle of a year of age, which stands for the whole year.
    pub fn in_year(&self, factor: f64, age: usize) -> f64 {
        self.times(factor, age as f64 + 0.5)
    }

    fn times(&self, factor: f64, age: f64) -> f64 {
        let Some(last) = self.knots.len().checked_sub(1) else {
            return factor;
        };
        let knots_passed = self.knots.partition_point(|knot| knot.age < age);
        let before = &self.knots[knots_passed.saturating_sub(1)];
        let after = &self.knots[knots_passed.min(last)];
        let along = if after.age > before.age {
            (age - before.age) / (after.age - before.age)
        } else {
            0.0
        };
        factor * pow(before.value, 1.0 - along) * pow(after.value, along)
    }
}
