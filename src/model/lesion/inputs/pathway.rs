//! One way to cancer: how often its lesions arise, where, and how they develop there.

use libm::pow;

use crate::error::{Allowed, Error, Result};
use crate::limits::{self, AGES};
use crate::model::lesion::growth::Growth;
use crate::study::natural_history::{GrowthSpec, LesionSpec};
use crate::study::{Input, Resolver, Unit};

/// The most that someone at average risk may expect in a life.
const MOST_MEAN_ADENOMAS: f64 = 100.0;

/// The natural history of one kind of lesion, in one sex.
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
        Ok(Self {
            cumulative_onset: cumulative_onset(resolver, spec, entry_age, sex)?,
            sites: sites(resolver, spec, sex)?,
        })
    }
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
    spec: &LesionSpec,
    entry_age: usize,
    sex: &str,
) -> Result<Vec<f64>> {
    let field = "model.lesion.onset";
    let factor = resolver.value(field, &spec.onset_factor, Unit::Factor, &[("sex", sex)])?;
    let knots = onset_knots(resolver, spec, sex)?;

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
        let what = "the mean number of adenomas in a life";
        let allowed = format!("at most {MOST_MEAN_ADENOMAS}");
        return Err(Error::not_allowed(what, in_a_life.round(), allowed));
    }
    Ok(cumulative)
}

/// In order of age.
fn onset_knots(resolver: &Resolver<f64>, spec: &LesionSpec, sex: &str) -> Result<Vec<Knot>> {
    let field = "model.lesion.onset";
    let what = format!("the number of ages in {field}");
    limits::check(&what, spec.onset.len(), 1, AGES)?;

    let mut knots = Vec::new();
    for (text, rate) in &spec.onset {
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
    let mut shares = Vec::new();
    for site in names {
        let context = [("sex", sex), ("site", site)];
        shares.push(resolver.value(field, &spec.site_share, Unit::Factor, &context)?);
    }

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
