//! The ways to cancer: how often their lesions arise, where, and how they develop there.

use indexmap::IndexMap;
use libm::pow;

use crate::error::{Allowed, Error, Result};
use crate::limits::{self, AGES};
use crate::model::lesion::growth::Growth;
use crate::study::natural_history::{GrowthSpec, LesionSpec, SerratedSpec};
use crate::study::{Input, Resolver, Unit};

/// The most that someone at average risk may expect in a life.
const MOST_MEAN_ADENOMAS: f64 = 100.0;

/// The natural history of adenomas, in one sex.
pub struct Pathway {
    /// The lesions that are expected by each birthday, at average risk.
    pub cumulative_onset: Vec<f64>,
    /// In the study's order, which is the order in which an endoscope gets to them.
    pub sites: Vec<Site>,
}

/// The natural history of the lesions in one part of the bowel.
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
        let onset = Onset {
            field: "model.lesion.onset",
            lesions: "adenomas",
            rates: &spec.onset,
            factor: &spec.onset_factor,
        };
        Ok(Self {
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

/// The natural history of serrated lesions, in one sex. [`SerratedSpec`] describes its numbers.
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
        };
        let site_field = "model.lesion.serrated.site_share";
        let site_shares = by_site(resolver, site_field, &spec.site_share, Unit::Factor, sex)?;
        Ok(Self {
            cancer_share: by_site(resolver, field, &spec.cancer_share, Unit::Probability, sex)?,
            dwell: read(&spec.dwell, Unit::Duration)?,
            turn_when_medium: read(&spec.turn_when_medium, Unit::Probability)?,
            cumulative_onset: cumulative_onset(resolver, &onset, entry_age, sex)?,
            cumulative_site_share: cumulative_shares(site_field, site_shares)?,
            growth_rate: read(&spec.growth_rate, Unit::Factor)?,
        })
    }
}

/// What a study file says of how often one kind of lesion arises.
struct Onset<'a> {
    field: &'a str,
    /// Their name in a message.
    lesions: &'a str,
    rates: &'a IndexMap<String, Input>,
    factor: &'a Input,
}

/// A stated rate of onset: lesions a person a year, at one exact age.
struct Knot {
    age: f64,
    rate: f64,
}

/// Each year takes the rate at its middle. The rate is log-linear between the stated ages, and
/// level outside them.
fn cumulative_onset(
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
    if in_a_life > MOST_MEAN_ADENOMAS {
        let what = format!("the mean number of {} in a life", onset.lesions);
        let allowed = format!("at most {MOST_MEAN_ADENOMAS}");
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

fn sites(resolver: &Resolver<f64>, spec: &LesionSpec, sex: &str) -> Result<Vec<Site>> {
    let names = &resolver.study.model.sites;
    let growth = chosen_growth(resolver, spec)?;

    let field = "model.lesion.site_share";
    let shares = by_site(resolver, field, &spec.site_share, Unit::Factor, sex)?;

    let mut sites = Vec::new();
    for (site, cumulative_share) in names.iter().zip(cumulative_shares(field, shares)?) {
        let by_stage = |field, input| by_stage(resolver, field, input, sex, site);
        let field = "model.lesion.stage_share";
        sites.push(Site {
            cumulative_share,
            growth: Growth::resolve(resolver, growth, &[("sex", sex), ("site", site)])?,
            stage_duration: by_stage("model.lesion.stage_duration", &spec.stage_duration)?,
            cumulative_stage_share: cumulative_shares(field, by_stage(field, &spec.stage_share)?)?,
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

fn by_site(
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

/// Running totals, scaled to end at exactly one.
fn cumulative_shares(field: &str, mut shares: Vec<f64>) -> Result<Vec<f64>> {
    for place in 1..shares.len() {
        shares[place] += shares[place - 1];
    }
    match shares.last() {
        Some(&whole) if whole > 0.0 => Ok(shares.iter().map(|share| share / whole).collect()),
        _ => {
            let what = format!("the sum of {field}");
            Err(Error::not_allowed(what, 0.0, Allowed::Above(0.0)))
        }
    }
}
