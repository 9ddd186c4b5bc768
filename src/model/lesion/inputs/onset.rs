//! How often one kind of lesion arises, by age.

use indexmap::IndexMap;

use super::age_curve::AgeCurve;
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
    pub factor_by_age: AgeCurve,
}

/// The lesions that are expected by each birthday, at average risk.
pub fn cumulative_onset(
    resolver: &Resolver<f64>,
    onset: &Onset,
    entry_age: usize,
    sex: &str,
) -> Result<Vec<f64>> {
    let field = onset.field;
    let factor = resolver.value(field, onset.factor, Unit::Factor, &[("sex", sex)])?;
    let what = format!("the number of ages in {field}");
    limits::check(&what, onset.rates.len(), 1, AGES)?;
    let rates = AgeCurve::resolve(resolver, field, onset.rates, sex)?;

    let mut cumulative = vec![0.0; AGES + 1];
    for age in entry_age..AGES {
        let factor = onset.factor_by_age.in_year(factor, age);
        cumulative[age + 1] = cumulative[age] + rates.in_year(factor, age);
    }

    let in_a_life = cumulative[AGES];
    if in_a_life > MOST_MEAN_LESIONS {
        let what = format!("the mean number of {} in a life", onset.lesions);
        let allowed = format!("at most {MOST_MEAN_LESIONS}");
        return Err(Error::not_allowed(what, in_a_life.round(), allowed));
    }
    Ok(cumulative)
}
