//! The risk of a new adenoma after a polypectomy.

use crate::error::{Error, Result};
use crate::numeric::Scalar;
use crate::study::natural_history::NewAdenomaSpec;
use crate::study::{Input, Resolver, Unit};

const FIELD: &str = "model.transition.after_polypectomy";
const MOST_YEARS: usize = 30;

/// What replaces the ordinary onset after the removal of one risk class of adenoma.
pub struct NewAdenoma<S> {
    /// The chance of one in each year since the polypectomy. Never empty.
    pub yearly: Vec<S>,
    /// Whether the last year's chance holds for life, instead of giving way to the ordinary onset.
    pub lasting: bool,
    /// Whether the new adenoma has the risk class of the removed one, instead of starting as
    /// low-risk.
    pub same_class: bool,
}

impl<S: Scalar> NewAdenoma<S> {
    /// Papers give the chance of a new adenoma within so many years. Between one such figure and
    /// the next, the yearly chance is taken to be steady.
    pub(super) fn resolve(resolver: &Resolver<S>, spec: &NewAdenomaSpec) -> Result<Self> {
        let probability = |input| resolver.value(FIELD, input, Unit::Probability, &[]);
        let mut yearly = Vec::new();
        // The share who have had no new adenoma so far. It cannot rise.
        let mut free = S::one();
        for (years, input) in spans_in_order(spec)? {
            let still_free = probability(input)?.complement().least(free);
            let since_last_figure = still_free.share_of(free).complement();
            let each_year = yearly_probability(since_last_figure, years - yearly.len());
            yearly.resize(years, each_year);
            free = still_free;
        }
        if let Some(later) = &spec.later {
            yearly.push(probability(later)?);
        }
        if yearly.is_empty() {
            return Err(Error::new(format!("{FIELD} needs \"within\" or \"later\"")));
        }
        Ok(Self {
            yearly,
            lasting: spec.later.is_some(),
            same_class: spec.same_class,
        })
    }
}

/// Each number of years, with the chance of a new adenoma within it.
fn spans_in_order(spec: &NewAdenomaSpec) -> Result<Vec<(usize, &Input)>> {
    let mut spans = Vec::new();
    for (text, input) in &spec.within {
        let is_new = |years| spans.iter().all(|&(earlier, _)| earlier != years);
        match text.parse() {
            Ok(years @ 1..=MOST_YEARS) if is_new(years) => spans.push((years, input)),
            _ => {
                let allowed = format!("a whole number of years from 1 to {MOST_YEARS}, given once");
                return Err(Error::not_allowed(format!("{FIELD}.within"), text, allowed));
            }
        }
    }
    // TOML and JSON writers are free to reorder keys.
    spans.sort_by_key(|&(years, _)| years);
    Ok(spans)
}

/// The steady yearly probability that adds up to `cumulative` over `years`: 1 − (1 − P)^(1/n).
fn yearly_probability<S: Scalar>(cumulative: S, years: usize) -> S {
    if years == 1 {
        return cumulative;
    }
    let exponent = 1.0 / years as f64;
    cumulative.complement().power(exponent.into()).complement()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_five_year_probability_is_not_divided_by_five() {
        assert!((yearly_probability(0.45, 5) - 0.1127).abs() < 5e-5);
    }
}
