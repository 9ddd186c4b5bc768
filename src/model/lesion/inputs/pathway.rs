//! The way from an adenoma to cancer: how often they arise, where, and how they develop there.

use super::age_curve::AgeCurve;
use super::life_table::ByAge;
use super::onset::{Onset, cumulative_onset};
use crate::error::{Allowed, Error, Result};
use crate::model::lesion::growth::Growth;
use crate::study::natural_history::{GrowthSpec, LesionSpec};
use crate::study::{Input, Resolver, Unit};

/// The natural history of adenomas, in one sex.
#[derive(Clone, PartialEq)]
pub struct Pathway {
    /// The lesions that are expected by each birthday, at average risk.
    pub cumulative_onset: Vec<f64>,
    /// By the age at symptoms: the share of would-be cancers that become one.
    pub turning: ByAge,
    /// In the study's order, which is the order in which an endoscope gets to them.
    pub sites: Vec<Site>,
}

/// The natural history of the lesions in one part of the bowel.
#[derive(Clone, PartialEq)]
pub struct Site {
    /// The share of lesions here or at an earlier site.
    pub cumulative_share: f64,
    pub growth: Growth,
    /// Mean years that an undiagnosed cancer spends in each stage.
    pub stage_duration: Vec<f64>,
    /// By stage: the share of cancers whose symptoms come at this stage or an earlier one.
    pub cumulative_stage_share: Vec<f64>,
}

impl Pathway {
    /// Reads the adenoma pathway. `sex` is as study files spell it.
    pub(super) fn resolve(
        resolver: &Resolver<f64>,
        spec: &LesionSpec,
        entry_age: usize,
        sex: &str,
    ) -> Result<Self> {
        let field = "model.lesion.onset_by_age";
        let onset = Onset {
            field: "model.lesion.onset",
            lesions: "adenomas",
            rates: &spec.onset,
            factor: &spec.onset_factor,
            factor_by_age: AgeCurve::resolve(resolver, field, &spec.onset_by_age, sex)?,
        };
        let field = "model.lesion.turning_by_age";
        let turning = AgeCurve::resolve(resolver, field, &spec.turning_by_age, sex)?;
        for knot in &turning.knots {
            Unit::Probability.check(field, knot.value)?;
        }
        Ok(Self {
            turning: std::array::from_fn(|age| turning.in_year(1.0, age)),
            cumulative_onset: cumulative_onset(resolver, &onset, entry_age, sex)?,
            sites: sites(resolver, spec, sex)?,
        })
    }

    /// Adds the mean `years` that a cancer spends in each stage, times `weight`.
    pub(super) fn add_years_by_stage(&self, weight: f64, years: &mut [f64]) {
        let mut earlier_sites = 0.0;
        for site in &self.sites {
            let share = weight * (site.cumulative_share - earlier_sites);
            let mut still_undiagnosed = 1.0;
            for (stage, years) in years.iter_mut().enumerate() {
                *years += share * still_undiagnosed * site.stage_duration[stage];
                still_undiagnosed = 1.0 - site.cumulative_stage_share[stage];
            }
            earlier_sites = site.cumulative_share;
        }
    }
}

fn sites(resolver: &Resolver<f64>, spec: &LesionSpec, sex: &str) -> Result<Vec<Site>> {
    let names = &resolver.study.model.sites;
    let growth = chosen_growth(resolver, spec)?;

    let field = "model.lesion.site_share";
    let shares = by_site(resolver, field, &spec.site_share, Unit::Factor, sex)?;

    let mut sites = Vec::new();
    for (site, cumulative_share) in names.iter().zip(cumulative_shares("site", shares)?) {
        let by_stage = |field, input| by_stage(resolver, field, input, sex, site);
        let field = "model.lesion.stage_share";
        sites.push(Site {
            cumulative_share,
            growth: Growth::resolve(resolver, growth, &[("sex", sex), ("site", site)])?,
            stage_duration: by_stage("model.lesion.stage_duration", &spec.stage_duration)?,
            cumulative_stage_share: cumulative_shares(
                "stage",
                by_stage(field, &spec.stage_share)?,
            )?,
        });
    }
    Ok(sites)
}

/// The study names its form of growth directly, or by the key of a choice.
fn chosen_growth<'a>(resolver: &Resolver<f64>, spec: &'a LesionSpec) -> Result<&'a GrowthSpec> {
    let stated = &spec.growth_model;
    let name = resolver.chosen(stated).unwrap_or(stated);
    let known = spec.growth.keys().map(String::as_str);
    let growth = spec.growth.get(name);
    growth.ok_or_else(|| Error::unknown("growth model", name, known))
}

/// A value for each of the study's sites.
pub(super) fn by_site(
    resolver: &Resolver<f64>,
    field: &str,
    input: &Input,
    unit: Unit,
    sex: &str,
) -> Result<Vec<f64>> {
    let mut values = Vec::new();
    for site in &resolver.study.model.sites {
        values.push(resolver.value(field, input, unit, &[("sex", sex), ("site", site)])?);
    }
    Ok(values)
}

fn by_stage(
    resolver: &Resolver<f64>,
    field: &str,
    input: &Input,
    sex: &str,
    site: &str,
) -> Result<Vec<f64>> {
    let mut values = Vec::new();
    for stage in &resolver.study.model.stages {
        let context = [("sex", sex), ("site", site), ("stage", stage)];
        values.push(resolver.value(field, input, Unit::Factor, &context)?);
    }
    Ok(values)
}

/// Running totals, scaled to end at exactly one. They are shares `by` site, or by stage.
pub(super) fn cumulative_shares(by: &str, mut shares: Vec<f64>) -> Result<Vec<f64>> {
    for place in 1..shares.len() {
        shares[place] += shares[place - 1];
    }
    match shares.last() {
        Some(&whole) if whole > 0.0 => Ok(shares.iter().map(|share| share / whole).collect()),
        _ => {
            let what = format!("the sum of the shares by {by}");
            Err(Error::not_allowed(what, 0.0, Allowed::Above(0.0)))
        }
    }
}
