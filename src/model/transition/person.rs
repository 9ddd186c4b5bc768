//! All that the model remembers about someone.

use crate::model::ledger::{Finding, Procedure, Reason};
use crate::model::programme::Refusals;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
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
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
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

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Person {
    pub health: Health,
    pub recall: Recall,
    pub refusals: Refusals,
    /// Attended the last test that was due.
    pub up_to_date: bool,
}

impl Person {
    /// Everything about this person at this moment, as one number that is quick to hash and compare.
    #[inline(always)]
    pub fn key(self, moment: Moment) -> u128 {
        let [kind, first, second] = match self.health {
            Health::Clear => [0, 0, 0],
            Health::Resected { high_risk, years } => [1, high_risk.into(), years],
            Health::Lesion { step, site } => [2, step, site],
            Health::InCare { stage, year } => [3, stage, year],
            Health::Cured => [4, 0, 0],
        };
        let [recall, age, interval, highs, clears] = match self.recall {
            Recall::Routine { resume } => [0, resume, 0, 0, 0],
            Recall::Surveillance {
                due,
                interval,
                highs,
                clears,
            } => [1, due, interval, highs, clears],
            Recall::Finished => [2, 0, 0, 0, 0],
        };
        let detail = match moment {
            Moment::Colonoscopy(reason) => reason as u8,
            Moment::Recovery(procedure) => procedure as u8,
            _ => 0,
        };
        let state = u64::from_le_bytes([kind, first, second, recall, age, interval, highs, clears]);
        let [low, high] = self.refusals.to_le_bytes();
        let rest = u64::from_le_bytes([
            moment.order() as u8,
            detail,
            self.up_to_date.into(),
            low,
            high,
            0,
            0,
            0,
        ]);
        u128::from(state) << 64 | u128::from(rest)
    }

    pub fn outside_programme(health: Health) -> Self {
        Self {
            health,
            recall: Recall::Finished,
            refusals: 0,
            up_to_date: false,
        }
    }
}

/// The points in a year at which chance decides something, in their order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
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
