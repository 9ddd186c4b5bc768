//! The kinds of thing that a ledger counts.

use enum_map::Enum;
use serde::{Deserialize, Serialize};

use crate::model::classification::classification;
use crate::study::spec::ModelSpec;

/// One kind of thing that is counted. A `u8` is the place of a test, stage, site or complication
/// in the study's own list of them.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Enum, Serialize, Deserialize,
)]
pub enum Tally {
    /// Person-years.
    Alive,
    /// Person-years with cancer, by phase and stage.
    Care(Care, u8),
    /// Person-years with this as the worst undiagnosed lesion.
    WorstLesion(Finding),
    /// Person-years with this many undiagnosed lesions.
    Carrying(Multiplicity),
    /// Adenoma-years at this size.
    Adenomas(AdenomaSize),
    /// By test, whether it is accepted or not.
    Invitation(u8),
    /// A test that is taken, by test and reason.
    Exam(u8, Reason),
    /// A test that is done again for poor preparation, by test and reason.
    Repeat(u8, Reason),
    /// A screening test whose result calls for a colonoscopy, by test.
    Referral(u8),
    /// A positive result, or a needless polypectomy.
    FalsePositive,
    /// An endoscopy that took something out.
    Removal(Reason, Finding),
    /// An endoscopy, by the risks that it carries.
    Procedure(Procedure),
    /// By complication, fatal or not.
    Complication(u8),
    /// A diagnosis of cancer, by its [route](Reason::route) and stage.
    Case(Reason, u8),
    /// The same diagnoses, by site.
    CaseAtSite(u8),
    /// Symptoms between a test that was attended and the next that was due.
    IntervalCancer,
    /// A cancer that comes back during care.
    Recurrence,
    Death(Cause),
    /// Years from the onset of the adenoma to cancer, summed over cases.
    DwellYears,
    /// Years from the onset of cancer to its symptoms, summed over cases.
    SojournYears,
    /// Those of the invitations that are to surveillance.
    SurveillanceInvitation,
    /// People who are alive at the birthday. Only a projection counts them.
    People,
    /// Person-years with a serrated lesion that is not a cancer.
    CarryingSerrated,
    /// Years of such lesions at this size.
    Serrated(AdenomaSize),
    /// Those of the diagnoses that came from a serrated lesion.
    SerratedCase,
}

impl Tally {
    /// Whether it counts diagnoses of cancer. Each diagnosis is in just one such tally.
    pub fn is_case(self) -> bool {
        matches!(self, Self::Case(..))
    }

    /// Whether it counts cancers that screening or surveillance found before their symptoms.
    pub fn is_screen_detected(self) -> bool {
        matches!(self, Self::Case(route, _) if route != Reason::Symptoms)
    }

    /// Whether it counts deaths from the cancer or from screening. Other causes are left out.
    pub fn is_death(self) -> bool {
        matches!(self, Self::Death(Cause::Cancer | Cause::Screening))
    }

    /// Whether it counts complications of any kind.
    pub fn is_complication(self) -> bool {
        matches!(self, Self::Complication(_))
    }

    /// The test and reason of an examination, first or repeated.
    pub fn exam(self) -> Option<(usize, Reason)> {
        match self {
            Self::Exam(test, reason) | Self::Repeat(test, reason) => Some((test.into(), reason)),
            _ => None,
        }
    }

    /// Whether it counts screens, first or repeated, with the test at this place in the study.
    pub fn is_screening_with(self, test: usize) -> bool {
        self.exam() == Some((test, Reason::Screening))
    }
}

classification! {
    /// Why a test was done, and so by which route a cancer was found.
    Reason {
        Screening = "screening",
        /// The colonoscopy after a positive screening test.
        FollowUp = "follow_up",
        /// A colonoscopy for someone who has had an adenoma removed.
        Surveillance = "surveillance",
        Symptoms = "symptoms",
    }
}

impl Reason {
    /// The route of a cancer that is found by a test done for this reason. One that is found at
    /// follow-up counts as found by screening.
    pub fn route(self) -> Self {
        match self {
            Self::FollowUp => Self::Screening,
            other => other,
        }
    }
}

classification! {
    /// The worst thing that an endoscopy took out.
    Finding {
        /// A needless polypectomy.
        None = "none",
        /// Low-risk adenomas.
        Low = "low",
        /// High-risk adenomas.
        High = "high",
        Cancer = "cancer",
    }
}

classification! {
    /// The kinds of endoscopy that each have their own risk of complications.
    Procedure {
        /// One without a polypectomy.
        Colonoscopy = "colonoscopy",
        /// A colonoscopy with a polypectomy.
        Polypectomy = "polypectomy",
        Sigmoidoscopy = "sigmoidoscopy",
    }
}

classification! {
    /// The phases of life with cancer, each with its own yearly cost and utility.
    Care {
        Undiagnosed = "undiagnosed",
        /// The first year after diagnosis.
        Initial = "initial",
        Continuing = "continuing",
        /// The last year before death from the cancer.
        Terminal = "terminal",
        /// The last year before death from another cause.
        TerminalOther = "terminal_other",
    }
}

impl Care {
    /// The phases that the state-transition model tells apart.
    pub const IN_TRANSITION_MODEL: &[Self] = &[Self::Undiagnosed, Self::Initial, Self::Continuing];

    /// The phases that the lesion model tells apart. Only it knows ahead of time which year of a
    /// life is the last.
    pub const IN_LESION_MODEL: &[Self] = &[
        Self::Initial,
        Self::Continuing,
        Self::Terminal,
        Self::TerminalOther,
    ];

    /// The phases that this model tells apart.
    pub fn phases(model: &ModelSpec) -> &'static [Self] {
        if model.lesion.is_some() {
            Self::IN_LESION_MODEL
        } else {
            Self::IN_TRANSITION_MODEL
        }
    }
}

classification! {
    /// A cause of death.
    Cause {
        Cancer = "cancer",
        /// A fatal complication of any endoscopy.
        Screening = "screening",
        /// Another cause, while in cancer care.
        OtherInCare = "other_in_care",
        Other = "other",
    }
}

/// How many lesions a person has, as autopsy studies report it.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Enum, Serialize, Deserialize,
)]
pub enum Multiplicity {
    One,
    Two,
    ThreeOrMore,
}

/// The diameter of an adenoma.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Enum, Serialize, Deserialize,
)]
pub enum AdenomaSize {
    /// 1-5 mm.
    Small,
    /// 6-9 mm.
    Medium,
    /// 10 mm or more.
    Large,
}
