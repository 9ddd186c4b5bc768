//! The second way to cancer, as numbers.

use super::age_curve::AgeCurve;
use super::onset::{Onset, cumulative_onset};
use super::pathway::{by_site, cumulative_shares};
use crate::error::Result;
use crate::study::natural_history::SerratedSpec;
use crate::study::{Resolver, Unit};

/// The natural history of serrated lesions, in one sex. [`SerratedSpec`] describes its numbers.
#[derive(Clone, PartialEq)]
pub struct Serrated {
    /// By site.
    pub cancer_share: Vec<f64>,
    pub dwell: f64,
    pub turn_when_medium: f64,
    /// The harmless lesions that are expected by each birthday, at average risk.
    pub cumulative_onset: Vec<f64>,
    /// By site: the share of those that are there or at an earlier site.
    pub cumulative_site_share: Vec<f64>,
    pub growth_rate: f64,
}

impl Serrated {
    /// `sex` is as study files spell it.
    pub(super) fn resolve(
        resolver: &Resolver<f64>,
        spec: &SerratedSpec,
        entry_age: usize,
        sex: &str,
    ) -> Result<Self> {
        let field = "model.lesion.serrated";
        let read = |input, unit| resolver.value(field, input, unit, &[("sex", sex)]);
        let onset = Onset {
            field: "model.lesion.serrated.onset",
            lesions: "serrated lesions",
            rates: &spec.onset,
            factor: &spec.onset_factor,
            factor_by_age: AgeCurve::default(),
        };
        let site_field = "model.lesion.serrated.site_share";
        let site_shares = by_site(resolver, site_field, &spec.site_share, Unit::Factor, sex)?;
        Ok(Self {
            cancer_share: by_site(resolver, field, &spec.cancer_share, Unit::Probability, sex)?,
            dwell: read(&spec.dwell, Unit::Duration)?,
            turn_when_medium: read(&spec.turn_when_medium, Unit::Probability)?,
            cumulative_onset: cumulative_onset(resolver, &onset, entry_age, sex)?,
            cumulative_site_share: cumulative_shares("site", site_shares)?,
            growth_rate: read(&spec.growth_rate, Unit::Factor)?,
        })
    }
}
