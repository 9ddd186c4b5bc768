//! The accuracy of a stool or blood test in a first round, as studies of accuracy report it.

use super::assay::Assay;
use super::class::LesionClass;
use super::inputs::Model;
use crate::error::{Error, Result};
use crate::study::figures::{self, Measure, Quantity};
use crate::study::spec::TestKind;
use crate::study::{Strategy, Study};

impl Model {
    /// The sensitivity or specificity that `measure` asks for, of the strategy's test at its
    /// cut-off.
    pub fn first_round(
        &self,
        study: &Study,
        strategy: &Strategy,
        measure: &Measure,
    ) -> Result<f64> {
        let assay = self.only_assay(study, strategy)?;
        if measure.of == Quantity::Specificity {
            return Ok(1.0 - assay.false_positive);
        }
        let class = match measure.lesion {
            Some(figures::LesionClass::Small) => LesionClass::Small,
            Some(figures::LesionClass::Medium) => LesionClass::Medium,
            Some(figures::LesionClass::Large) => LesionClass::Large,
            Some(figures::LesionClass::Cancer) => LesionClass::Cancer,
            _ => {
                let problem = "a sensitivity needs the lesion small, medium, large or cancer";
                return Err(Error::new(problem));
            }
        };
        Ok(assay.sensitivity(class, &self.stage_mix()))
    }

    fn only_assay(&self, study: &Study, strategy: &Strategy) -> Result<Assay> {
        if let [phase] = strategy.phases()
            && let [offer] = &phase.offers[..]
        {
            let test = study.offered_test(offer)?;
            if study.tests[test].kind == TestKind::Sample {
                return Ok(Assay::new(self, test, offer.cut_off));
            }
        }
        let allowed = "one with a single stool or blood test";
        Err(Error::not_allowed(
            "the strategy",
            strategy.to_string(),
            allowed,
        ))
    }
}
