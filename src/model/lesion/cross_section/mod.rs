//! Incidence and mortality by age and sex in one calendar year, as a registry would see them.
//!
//! Only lesions that become cancers matter here, so `cancers` finds those once. From them,
//! `unscreened` gives smooth rates in microseconds, for any risk and survival by age. `screened`
//! replays some of them in a programme, to find by how much that changes the rates.

mod cancers;
mod rates;
mod screened;
#[cfg(test)]
mod tests;
mod unscreened;

use enum_map::EnumMap;

use super::inputs::Model;
use super::projection::SoFar;
use crate::error::Result;
use crate::model::ages::from_entry;
use crate::study::{Resolver, Sex, Strategy, Study};
use cancers::Cancers;
pub use rates::Rates;
pub use unscreened::Adjustment;
use unscreened::Unscreened;

/// A study's lesions that become cancers, ready for any adjustment of its risk and survival.
pub struct CrossSection {
    /// By subcohort.
    sexes: Vec<OneSex>,
}

struct OneSex {
    sex: Sex,
    cancers: Cancers,
    unscreened: Unscreened,
}

impl CrossSection {
    /// At the study's present values.
    pub fn new(study: &Study) -> Result<Self> {
        let study = from_entry(study)?;
        let model = Model::resolve(&Resolver::new(&study, &study.values()))?;
        let mut sexes = Vec::new();
        for subcohort in &model.subcohorts {
            let cancers = Cancers::new(&model, subcohort);
            sexes.push(OneSex {
                sex: subcohort.sex,
                unscreened: Unscreened::new(&model, subcohort, &cancers),
                cancers,
            });
        }
        Ok(Self { sexes })
    }

    /// Where nobody has ever been screened.
    pub fn unscreened(&self, adjustments: &EnumMap<Sex, Adjustment>) -> Rates {
        let mut rates = Rates::all(0.0);
        for one in &self.sexes {
            rates.0[one.sex] = one.unscreened.rates(&adjustments[one.sex]);
        }
        rates
    }

    /// What a programme multiplies those rates by, once it has had this many years. `study` may
    /// differ from the first one in onset, survival and screening, but not in how lesions grow.
    pub fn effect_of(&self, study: &Study, strategy: &Strategy, years: usize) -> Result<Rates> {
        let so_far = SoFar::new(&from_entry(study)?, strategy)?;
        let mut ratios = Rates::all(1.0);
        for (one, subcohort) in self.sexes.iter().zip(&so_far.model.subcohorts) {
            ratios.0[one.sex] = screened::rate_ratios(&so_far, subcohort, &one.cancers, years);
        }
        Ok(ratios)
    }
}
