//! The complications of endoscopy, and the deaths that they cause.

use enum_map::EnumMap;

use crate::error::Result;
use crate::limits::AGES;
use crate::model::ledger::Procedure;
use crate::numeric::Scalar;
use crate::study::{Resolver, Unit};

/// A chance for each procedure, by age.
type Risks<S> = EnumMap<Procedure, Vec<S>>;

/// What can go wrong in one endoscopy.
#[derive(PartialEq)]
pub struct Harms<S> {
    /// For each of the study's complications: the chance of having it, fatal or not.
    pub complications: Vec<Risks<S>>,
    /// The chance of dying: risk × fatality, summed over the complications.
    pub death: Risks<S>,
}

impl<S: Scalar> Harms<S> {
    /// Reads the study's complications.
    pub fn resolve(resolver: &Resolver<S>) -> Result<Self> {
        let mut harms = Self {
            complications: Vec::new(),
            death: EnumMap::from_fn(|_| vec![S::zero(); AGES]),
        };
        for (id, spec) in &resolver.study.model.complications {
            let field = format!("model.complications.{id}");
            let fatality = resolver.value(&field, &spec.fatality, Unit::Probability, &[])?;
            let risks = EnumMap::try_from_fn(|procedure: Procedure| {
                let context = [("procedure", procedure.id())];
                resolver.by_age(&field, &spec.risk, Unit::Probability, &context)
            })?;
            harms.add(risks, fatality);
        }
        Ok(harms)
    }

    /// `fatality` is the share of those with the complication who die of it.
    fn add(&mut self, risks: Risks<S>, fatality: S) {
        for procedure in Procedure::ALL {
            for (death, &risk) in self.death[procedure].iter_mut().zip(&risks[procedure]) {
                *death = (*death + risk * fatality).least(S::one());
            }
        }
        self.complications.push(risks);
    }
}
