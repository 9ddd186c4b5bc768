//! A lesion-level study as numbers.

use rand_distr::Gamma;

use super::class::LesionClass;
use super::growth::Growth;
use crate::error::{Allowed, Error, Result};
use crate::limits::{self, AGES};
use crate::model::programme;
use crate::study::natural_history::{LesionSpec, LesionSurveillanceSpec};
use crate::study::{Input, Resolver, Unit};

/// The screening programme, with sensitivities for this model's classes of lesion.
pub type Programme = programme::Programme<f64, LesionClass>;
/// One of its tests.
pub type Test = programme::Test<f64, LesionClass>;

pub const LARGE: usize = 2;
pub const CANCER: usize = 3;

pub struct Site {
    /// The share of adenomas here or at an earlier site.
    pub cumulative_share: f64,
    pub growth: Growth,
    /// Mean years, by stage.
    pub stage_duration: Vec<f64>,
    /// The share of cancers whose symptoms come at this stage or an earlier one.
    pub cumulative_stage_share: Vec<f64>,
}

pub struct Sex {
    pub share: f64,
    /// Adenomas expected by each birthday, at average risk.
    pub cumulative_onset: Vec<f64>,
    pub sites: Vec<Site>,
    /// The chance of escaping other causes of death from the start age to each birthday.
    pub survival: Vec<f64>,
    /// By stage and age at diagnosis: the chance of dying of the cancer in each year after.
    pub cancer_death: Vec<Vec<Vec<f64>>>,
}

pub struct Surveillance {
    after_none: usize,
    after_low: usize,
    after_high: usize,
    after_many: usize,
    after_earlier_high: usize,
}

pub struct Model {
    pub(super) programme: Programme,
    /// By test: whether the site of a lesion makes no difference to it, which spares the replay a search.
    pub(super) same_at_every_site: Vec<bool>,
    pub(super) sexes: Vec<Sex>,
    pub(super) risk_variance: f64,
    pub(super) personal_risk: Gamma<f64>,
    pub(super) stages: usize,
    pub(super) linked_stages: bool,
    pub(super) surveillance: Surveillance,
}

impl Model {
    pub fn resolve(resolver: &Resolver<f64>) -> Result<Self> {
        let model = &resolver.study.model;
        let spec = model
            .lesion
            .as_ref()
            .ok_or_else(|| Error::new("this study has no lesion model"))?;
        let programme = Programme::resolve(resolver, LesionClass::id)?;
        let male = resolver.one(
            "model.lesion.male_share",
            &spec.male_share,
            Unit::Probability,
            &[],
        )?;
        let sexes = [("male", male), ("female", 1.0 - male)]
            .into_iter()
            .filter(|&(_, share)| share > 0.0);
        let sexes = sexes.map(|(sex, share)| Sex::resolve(resolver, spec, &programme, sex, share));
        // A gamma distribution needs some variance; this little is the same as none.
        let risk_variance = resolver
            .one(
                "model.lesion.risk_variance",
                &spec.risk_variance,
                Unit::Factor,
                &[],
            )?
            .max(1e-6);
        Ok(Self {
            sexes: sexes.collect::<Result<_>>()?,
            same_at_every_site: programme.tests.iter().map(is_same_at_every_site).collect(),
            programme,
            risk_variance,
            personal_risk: Gamma::new(1.0 / risk_variance, risk_variance).map_err(Error::new)?,
            stages: model.stages.len(),
            linked_stages: resolver.switch(
                "model.lesion.linked_stages",
                &spec.linked_stages,
                &[],
            )?,
            surveillance: Surveillance::resolve(resolver, &spec.surveillance)?,
        })
    }
}

fn is_same_at_every_site(test: &Test) -> bool {
    let reaches_all = test.reach.iter().all(|&reach| reach == 1.0);
    reaches_all
        && test
            .sensitivity
            .iter()
            .all(|at_site| *at_site == test.sensitivity[0])
}

impl Sex {
    fn resolve(
        resolver: &Resolver<f64>,
        spec: &LesionSpec,
        programme: &Programme,
        sex: &str,
        share: f64,
    ) -> Result<Self> {
        let model = &resolver.study.model;
        let context = [("sex", sex)];
        let mortality = &model.other_cause_mortality;
        let mortality = resolver.by_age(
            "model.other_cause_mortality",
            mortality,
            Unit::Probability,
            &context,
        )?;
        let mut survival = vec![1.0; AGES + 1];
        for age in programme.ages.start..AGES {
            survival[age + 1] = survival[age] * (1.0 - mortality[age]);
        }
        let field = "model.lesion.survival";
        let years = resolver.whole(field, &spec.survival_years, Unit::Years, &[])?;
        let hazard_ratio = resolver.one(
            "model.lesion.hazard_ratio",
            &spec.hazard_ratio,
            Unit::Factor,
            &context,
        )?;
        let cancer_death = model.stages.iter().map(|stage| {
            let curves = resolver.by_age_and_year(
                field,
                &spec.survival,
                years,
                &[("sex", sex), ("stage", stage)],
            )?;
            // Ages come in bands that share a curve.
            let bands = curves.chunk_by(|a, b| a == b);
            Ok(bands
                .flat_map(|band| vec![yearly_deaths(&band[0], hazard_ratio); band.len()])
                .collect())
        });
        Ok(Self {
            share,
            cumulative_onset: cumulative_onset(resolver, spec, programme.entry_age, sex)?,
            sites: sites(resolver, spec, sex)?,
            survival,
            cancer_death: cancer_death.collect::<Result<_>>()?,
        })
    }

    /// The share who are alive in the middle of a year of age, which is also the time that they live in it.
    pub fn mid_year_survival(&self, age: usize) -> f64 {
        (self.survival[age] + self.survival[age + 1]) / 2.0
    }
}

fn yearly_deaths(survival: &[f64], hazard_ratio: f64) -> Vec<f64> {
    let dying = |alive: &mut f64, &stated: &f64| {
        let before = std::mem::replace(alive, libm::pow(stated, hazard_ratio).min(*alive));
        Some(before - *alive)
    };
    survival.iter().scan(1.0, dying).collect()
}

fn cumulative_onset(
    resolver: &Resolver<f64>,
    spec: &LesionSpec,
    entry_age: usize,
    sex: &str,
) -> Result<Vec<f64>> {
    let field = "model.lesion.onset";
    let factor = resolver.one(field, &spec.onset_factor, Unit::Factor, &[("sex", sex)])?;
    limits::check(
        "the number of ages in model.lesion.onset",
        spec.onset.len(),
        1,
        AGES,
    )?;
    let knot = |(age, rate): (&String, &Input)| {
        let age: u8 = age
            .parse()
            .map_err(|_| Error::not_allowed(format!("an age in {field}"), age, "a whole number"))?;
        Ok((
            f64::from(age),
            resolver.one(field, rate, Unit::Factor, &[("sex", sex)])?,
        ))
    };
    let mut knots: Vec<(f64, f64)> = spec.onset.iter().map(knot).collect::<Result<_>>()?;
    knots.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut cumulative = vec![0.0; AGES + 1];
    for age in entry_age..AGES {
        let middle = age as f64 + 0.5;
        let next = knots.partition_point(|&(at, _)| at < middle);
        let ((from, low), (to, high)) = (
            knots[next.saturating_sub(1)],
            knots[next.min(knots.len() - 1)],
        );
        let along = if to > from {
            (middle - from) / (to - from)
        } else {
            0.0
        };
        cumulative[age + 1] =
            cumulative[age] + factor * libm::pow(low, 1.0 - along) * libm::pow(high, along);
    }
    if cumulative[AGES] > 100.0 {
        return Err(Error::not_allowed(
            "the mean number of adenomas in a life",
            cumulative[AGES].round(),
            "at most 100",
        ));
    }
    Ok(cumulative)
}

fn sites(resolver: &Resolver<f64>, spec: &LesionSpec, sex: &str) -> Result<Vec<Site>> {
    let model = &resolver.study.model;
    let name = resolver
        .chosen(&spec.growth_model)
        .unwrap_or(&spec.growth_model);
    let growth = spec.growth.get(name);
    let growth = growth.ok_or_else(|| {
        Error::unknown("growth model", name, spec.growth.keys().map(String::as_str))
    })?;
    let field = "model.lesion.site_share";
    let share = |site: &String| {
        resolver.one(
            field,
            &spec.site_share,
            Unit::Factor,
            &[("sex", sex), ("site", site)],
        )
    };
    let shares = cumulative_shares(field, model.sites.iter().map(share).collect::<Result<_>>()?)?;
    let site = |(site, cumulative_share): (&String, f64)| {
        let by_stage = |field, input| -> Result<Vec<f64>> {
            let of = |stage: &String| {
                resolver.one(
                    field,
                    input,
                    Unit::Factor,
                    &[("sex", sex), ("site", site), ("stage", stage)],
                )
            };
            model.stages.iter().map(of).collect()
        };
        let field = "model.lesion.stage_share";
        Ok(Site {
            cumulative_share,
            growth: Growth::resolve(resolver, growth, &[("sex", sex), ("site", site)])?,
            stage_duration: by_stage("model.lesion.stage_duration", &spec.stage_duration)?,
            cumulative_stage_share: cumulative_shares(field, by_stage(field, &spec.stage_share)?)?,
        })
    };
    model.sites.iter().zip(shares).map(site).collect()
}

/// Running totals, scaled to end at exactly one.
fn cumulative_shares(field: &str, mut shares: Vec<f64>) -> Result<Vec<f64>> {
    for place in 1..shares.len() {
        shares[place] += shares[place - 1];
    }
    let whole = shares.last().copied().filter(|&whole| whole > 0.0);
    let whole = whole.ok_or_else(|| {
        Error::not_allowed(format!("the sum of {field}"), 0.0, Allowed::Above(0.0))
    })?;
    Ok(shares.into_iter().map(|share| share / whole).collect())
}

/// What one endoscopy took out.
#[derive(Debug, Clone, Copy, Default)]
pub struct Adenomas {
    pub count: usize,
    pub any_large: bool,
}

impl Adenomas {
    pub fn is_high_risk(self) -> bool {
        self.count >= 3 || self.any_large
    }
}

impl Surveillance {
    fn resolve(resolver: &Resolver<f64>, spec: &LesionSurveillanceSpec) -> Result<Self> {
        let years = |input| {
            let years = resolver.whole("model.lesion.surveillance", input, Unit::Years, &[])?;
            limits::check("a surveillance interval in years", years, 1, 30).map(|()| years)
        };
        Ok(Self {
            after_none: years(&spec.after_none)?,
            after_low: years(&spec.after_low)?,
            after_high: years(&spec.after_high)?,
            after_many: years(&spec.after_many)?,
            after_earlier_high: years(&spec.after_earlier_high)?,
        })
    }

    pub fn interval(&self, latest: Adenomas, earlier: Adenomas) -> usize {
        let usual = match latest.count {
            0 => self.after_none,
            11.. => self.after_many,
            _ if latest.is_high_risk() => self.after_high,
            _ => self.after_low,
        };
        if earlier.count >= 5 || earlier.any_large {
            usual.min(self.after_earlier_high)
        } else {
            usual
        }
    }
}

#[test]
fn surveillance_follows_table_8_of_the_report() {
    let study = crate::study::Study::built_in("us").unwrap();
    let rules = Model::resolve(&Resolver::new(&study, &study.values()))
        .unwrap()
        .surveillance;
    let found = |count, any_large| Adenomas { count, any_large };
    let latest = [
        found(0, false),
        found(2, false),
        found(3, false),
        found(1, true),
        found(11, false),
    ];
    assert_eq!(
        latest.map(|latest| rules.interval(latest, found(4, false))),
        [10, 7, 3, 3, 1]
    );
    for earlier in [found(5, false), found(1, true)] {
        assert_eq!(
            latest.map(|latest| rules.interval(latest, earlier)),
            [5, 5, 3, 3, 1]
        );
    }
}
