//! The inputs that differ between men and women.

use super::age_curve::AgeCurve;
use super::life_table::{ByAge, LifeTable};
use super::pathway::Pathway;
use super::serrated::Serrated;
use crate::error::Result;
use crate::model::lesion::class::Programme;
use crate::study::natural_history::LesionSpec;
use crate::study::{Resolver, Sex, Unit};

/// For one stage at diagnosis: by the age at which symptoms came or would have come, the chance of
/// dying of the cancer in the first, second, ... year after. Other causes of death are left out.
pub type CancerDeaths = Vec<Vec<f64>>;

/// The men of the cohort, or its women.
pub struct Subcohort {
    pub sex: Sex,
    /// Of the cohort at the start age.
    pub share: f64,
    /// The way from an adenoma to cancer.
    pub adenomas: Pathway,
    pub serrated: Option<Serrated>,
    pub life_table: LifeTable,
    /// By stage at diagnosis.
    pub cancer_deaths: Vec<CancerDeaths>,
}

impl Subcohort {
    /// Reads the inputs for one sex, which is this `share` of the cohort.
    pub(super) fn resolve(
        resolver: &Resolver<f64>,
        spec: &LesionSpec,
        programme: &Programme,
        sex: Sex,
        share: f64,
    ) -> Result<Self> {
        let model = &resolver.study.model;
        let context = [("sex", sex.id())];

        let field = "model.other_cause_mortality";
        let input = &model.other_cause_mortality;
        let mortality = resolver.by_age(field, input, Unit::Probability, &context)?;

        let survival_field = "model.lesion.survival";
        let years =
            resolver.whole_number(survival_field, &spec.survival_years, Unit::Years, &[])?;
        let field = "model.lesion.hazard_ratio";
        let hazard_ratio = resolver.value(field, &spec.hazard_ratio, Unit::Factor, &context)?;
        let field = "model.lesion.hazard_by_age";
        let by_age = AgeCurve::resolve(resolver, field, &spec.hazard_by_age, sex.id())?;
        let hazard_ratios: ByAge = std::array::from_fn(|age| by_age.in_year(hazard_ratio, age));

        let adenomas = Pathway::resolve(resolver, spec, programme.entry_age, sex.id())?;
        let read_serrated = |spec| Serrated::resolve(resolver, spec, programme.entry_age, sex.id());
        let serrated = spec.serrated.as_ref().map(read_serrated).transpose()?;

        let mut cancer_deaths = Vec::new();
        for stage in &model.stages {
            let context = [("sex", sex.id()), ("stage", stage)];
            let curves =
                resolver.by_age_and_year(survival_field, &spec.survival, years, &context)?;
            cancer_deaths.push(deaths_by_age(&curves, &hazard_ratios));
        }

        Ok(Self {
            sex,
            share,
            adenomas,
            serrated,
            life_table: LifeTable::new(&mortality, programme.ages.start),
            cancer_deaths,
        })
    }
}

/// From a survival curve and a hazard ratio for each age.
fn deaths_by_age(curves: &[Vec<f64>], hazard_ratios: &[f64]) -> CancerDeaths {
    let ages: Vec<(&Vec<f64>, &f64)> = curves.iter().zip(hazard_ratios).collect();
    let mut by_age = Vec::new();
    // Ages may come in bands that share both, and each band is worked out once.
    for band in ages.chunk_by(|one, next| one == next) {
        let (curve, &hazard_ratio) = band[0];
        by_age.resize(
            by_age.len() + band.len(),
            yearly_deaths(curve, hazard_ratio),
        );
    }
    by_age
}

/// The share who die in each year of a survival curve, under proportional hazards.
fn yearly_deaths(survival: &[f64], hazard_ratio: f64) -> Vec<f64> {
    let mut deaths = Vec::with_capacity(survival.len());
    let mut alive = 1.0;
    for &stated in survival {
        // Nobody comes back to life, even where a stated curve rises.
        let still_alive = libm::pow(stated, hazard_ratio).min(alive);
        deaths.push(alive - still_alive);
        alive = still_alive;
    }
    deaths
}
