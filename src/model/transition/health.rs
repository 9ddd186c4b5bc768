//! The states of health that people move between.

use super::lesion::{AdenomaRisk, Lesion, LesionClass};
use crate::model::ledger::Finding;

/// A living person's disease. Sites and stages go by their place in the study.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Health {
    /// No lesion, and the ordinary risk of one.
    Clear,
    /// Clear, but at raised risk, this many years after the removal of such an adenoma.
    Resected { risk: AdenomaRisk, years: u8 },
    /// The worst lesion is an adenoma.
    Adenoma { risk: AdenomaRisk, site: u8 },
    /// Undiagnosed.
    Cancer { stage: u8, site: u8 },
    /// Diagnosed; `year` counts from 0.
    InCare { stage: u8, year: u8 },
    /// Through the years of care, and never screened again.
    Cured,
}

impl Health {
    /// What a perfect examination would find, and where.
    pub fn lesion(self) -> Option<Lesion> {
        let (class, site) = match self {
            Self::Adenoma { risk, site } => (risk.class(), site),
            Self::Cancer { site, .. } => (LesionClass::Cancer, site),
            _ => return None,
        };
        Some(Lesion { class, site })
    }

    /// The risk class of the adenoma, if that is the worst that this person has.
    pub fn adenoma(self) -> Option<AdenomaRisk> {
        match self {
            Self::Adenoma { risk, .. } => Some(risk),
            _ => None,
        }
    }

    /// What a positive endoscopy would take out. Without a lesion it is a needless polypectomy.
    pub fn finding(self) -> Finding {
        match self.lesion().map(|lesion| lesion.class) {
            None => Finding::None,
            Some(LesionClass::Low) => Finding::Low,
            Some(LesionClass::High) => Finding::High,
            Some(LesionClass::Cancer) => Finding::Cancer,
        }
    }

    /// Whether this person has ever been found to have cancer.
    pub fn is_diagnosed(self) -> bool {
        matches!(self, Self::InCare { .. } | Self::Cured)
    }
}

/// The share of a cohort that is in one state of health.
#[derive(Clone, Copy)]
pub struct Prevalence<S> {
    pub health: Health,
    pub share: S,
}
