//! A lesion-level study as numbers.

mod accuracy;
mod age_curve;
mod life_table;
mod onset;
mod pathway;
mod serrated;
mod subcohort;
mod surveillance;

use std::sync::Arc;

use rand_distr::Gamma;

pub use accuracy::{Accuracy, ByClass};
pub use age_curve::{AgeCurve, Knot};
pub use life_table::{ByAge, LifeTable};
pub use pathway::{Pathway, Site};
pub use serrated::Serrated;
pub use subcohort::{CancerDeaths, Subcohort};
pub use surveillance::Adenomas;
use surveillance::Surveillance;

use super::class::{LesionClass, Programme};
use crate::error::{Error, Result};
use crate::numeric::Scalar;
use crate::study::natural_history::LesionSpec;
use crate::study::{Part, Resolver, Sex, Unit};

/// A gamma distribution needs some variance; this little is the same as none.
const LEAST_RISK_VARIANCE: f64 = 1e-6;

/// All that decides what happens to people in a lesion-level study, whatever the strategy.
pub struct Model {
    pub(super) programme: Programme,
    /// By test.
    pub(super) accuracy: Vec<Accuracy>,
    /// The men and then the women, or just one of these if the cohort has none of the other.
    pub(super) subcohorts: Vec<Arc<Subcohort>>,
    /// What each person's rate of onset is multiplied by, for life. Its mean is 1. It makes
    /// adenomas cluster, so that someone who has had one is likely to get more.
    pub(super) personal_risk: Gamma<f64>,
    /// The variance of the personal risk.
    pub(super) risk_variance: f64,
    /// How many stages the study has.
    pub(super) stages: usize,
    /// How many sites the study has.
    pub(super) sites: usize,
    /// Whether a cancer that is slow in one stage is as slow in all.
    pub(super) linked_stages: bool,
    pub(super) surveillance: Surveillance,
}

impl Model {
    /// The model at the resolver's values.
    pub fn resolve(resolver: &Resolver<f64>) -> Result<Self> {
        let model = &resolver.study.model;
        let spec = lesion_spec(resolver)?;
        let programme = Programme::resolve(resolver, LesionClass::id)?;
        let of_disease = |field, input, unit| {
            resolver.for_part(Part::Disease, || resolver.value(field, input, unit, &[]))
        };

        let field = "model.lesion.male_share";
        let male_share = of_disease(field, &spec.male_share, Unit::Probability)?;
        let field = "model.lesion.risk_variance";
        let stated_variance = of_disease(field, &spec.risk_variance, Unit::Factor)?;
        let risk_variance = stated_variance.max(LEAST_RISK_VARIANCE);

        let mut subcohorts = Vec::new();
        for (sex, share) in [(Sex::Male, male_share), (Sex::Female, 1.0 - male_share)] {
            if share > 0.0 {
                let read = || Subcohort::resolve(resolver, spec, &programme, sex, share);
                subcohorts.push(Arc::new(resolver.for_part(Part::Disease, read)?));
            }
        }

        let field = "model.lesion.linked_stages";
        let read_linked = || resolver.switch(field, &spec.linked_stages, &[]);
        Ok(Self {
            accuracy: Accuracy::resolve_all(resolver)?,
            programme,
            subcohorts,
            personal_risk: Gamma::new(1.0 / risk_variance, risk_variance).map_err(Error::new)?,
            risk_variance,
            stages: model.stages.len(),
            sites: model.sites.len(),
            linked_stages: resolver.for_part(Part::Disease, read_linked)?,
            surveillance: Surveillance::resolve(resolver, &spec.surveillance)?,
        })
    }

    /// The same disease, with screening at the resolver's values. They must have the same ages.
    pub fn with_screening(&self, resolver: &Resolver<f64>) -> Result<Self> {
        let spec = lesion_spec(resolver)?;
        Ok(Self {
            programme: Programme::resolve(resolver, LesionClass::id)?,
            accuracy: Accuracy::resolve_all(resolver)?,
            surveillance: Surveillance::resolve(resolver, &spec.surveillance)?,
            subcohorts: self.subcohorts.clone(),
            ..*self
        })
    }

    /// By stage: its share of the time that cancers spend undiagnosed, and so of those that a
    /// first round of screening meets.
    pub(super) fn stage_mix(&self) -> Vec<f64> {
        let mut years = vec![0.0; self.stages];
        for subcohort in &self.subcohorts {
            subcohort
                .adenomas
                .add_years_by_stage(subcohort.share, &mut years);
        }
        let whole: f64 = years.iter().sum();
        years.iter().map(|years| years.share_of(whole)).collect()
    }
}

fn lesion_spec<'a>(resolver: &Resolver<'a, f64>) -> Result<&'a LesionSpec> {
    let spec = resolver.study.model.lesion.as_ref();
    spec.ok_or_else(|| Error::new("this study has no lesion model"))
}

/// Reads the programme and the rules of surveillance, so that the resolver notes their inputs.
pub fn read_screening(resolver: &Resolver<f64>) -> Result<()> {
    Programme::resolve(resolver, LesionClass::id)?;
    Accuracy::resolve_all(resolver)?;
    if let Some(spec) = &resolver.study.model.lesion {
        Surveillance::resolve(resolver, &spec.surveillance)?;
    }
    Ok(())
}
