//! The states of health that people move between.

use crate::model::ledger::Finding;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Health {
    Clear,
    /// Clear, but at raised risk, this many years after a polypectomy.
    Resected {
        high_risk: bool,
        years: u8,
    },
    /// Step 0 is a low-risk adenoma, 1 a high-risk one, and the rest are the stages of undiagnosed cancer.
    Lesion {
        step: u8,
        site: u8,
    },
    /// Diagnosed; `year` counts from 0.
    InCare {
        stage: u8,
        year: u8,
    },
    Cured,
}

pub const FIRST_CANCER_STEP: u8 = 2;

impl Health {
    /// What a perfect examination would find, and where.
    pub fn lesion(self) -> Option<(Finding, u8)> {
        match self {
            Self::Lesion { step: 0, site } => Some((Finding::Low, site)),
            Self::Lesion { step: 1, site } => Some((Finding::High, site)),
            Self::Lesion { site, .. } => Some((Finding::Cancer, site)),
            _ => None,
        }
    }

    /// Whether this person has ever been found to have cancer.
    pub fn is_diagnosed(self) -> bool {
        matches!(self, Self::InCare { .. } | Self::Cured)
    }

    pub fn undiagnosed_stage(self) -> Option<u8> {
        match self {
            Self::Lesion { step, .. } => step.checked_sub(FIRST_CANCER_STEP),
            _ => None,
        }
    }
}

/// The share of a cohort that is in one state of health.
#[derive(Clone, Copy)]
pub struct Prevalence<S> {
    pub health: Health,
    pub share: S,
}
