//! All that the model remembers about someone.

use crate::model::ledger::{Finding, Procedure, Reason};
use crate::model::programme::Refusals;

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

    pub fn undiagnosed_stage(self) -> Option<u8> {
        match self {
            Self::Lesion { step, .. } => step.checked_sub(FIRST_CANCER_STEP),
            _ => None,
        }
    }
}

/// Someone's place in the programme.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Recall {
    /// Invited by the strategy, from the age `resume` on.
    Routine {
        resume: u8,
    },
    /// `highs` and `clears` count findings in a row.
    Surveillance {
        due: u8,
        interval: u8,
        highs: u8,
        clears: u8,
    },
    Finished,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Person {
    pub health: Health,
    pub recall: Recall,
    pub refusals: Refusals,
    /// Attended the last test that was due.
    pub up_to_date: bool,
}

impl Person {
    pub fn outside_programme(health: Health) -> Self {
        Self {
            health,
            recall: Recall::Finished,
            refusals: Refusals::NONE,
            up_to_date: false,
        }
    }
}

/// The points in a year at which chance decides something, in their order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Moment {
    /// Once, at the start: which tests this person never takes.
    Enrolment,
    /// To the first or second test that is due.
    Invitation(u8),
    Test(u8),
    SurveillanceInvitation,
    Referral,
    Colonoscopy(Reason),
    Recovery(Procedure),
    Survival,
    Disease,
}

impl Moment {
    pub const COUNT: usize = 11;

    #[inline(always)]
    pub fn order(self) -> usize {
        match self {
            Self::Enrolment => 0,
            Self::Invitation(turn) => 1 + 2 * usize::from(turn),
            Self::Test(turn) => 2 + 2 * usize::from(turn),
            Self::SurveillanceInvitation => 5,
            Self::Referral => 6,
            Self::Colonoscopy(_) => 7,
            Self::Recovery(_) => 8,
            Self::Survival => 9,
            Self::Disease => 10,
        }
    }
}
