//! The headings under which costs are reported.

use crate::model::classification::classification;
use crate::model::ledger::{Reason, Tally};

classification! {
    /// What money is spent on. Every cost falls under just one of these.
    CostCategory {
        /// Screening tests, and all invitations.
        Screening = "screening",
        FollowUp = "follow_up",
        Surveillance = "surveillance",
        Polypectomy = "polypectomy",
        Complications = "complications",
        /// Diagnosis and treatment, with any colonoscopy for symptoms.
        CancerCare = "cancer_care",
        /// The cost that a study attaches to a death.
        EndOfLife = "end_of_life",
    }
}

impl CostCategory {
    /// The heading for whatever this tally costs.
    pub fn of(tally: Tally) -> Self {
        match tally {
            Tally::Invitation(_) => Self::Screening,
            Tally::Exam(_, reason) | Tally::Repeat(_, reason) => match reason {
                Reason::Screening => Self::Screening,
                Reason::FollowUp => Self::FollowUp,
                Reason::Surveillance => Self::Surveillance,
                Reason::Symptoms => Self::CancerCare,
            },
            Tally::Removal(reason, _) if reason != Reason::Symptoms => Self::Polypectomy,
            Tally::Complication(_) => Self::Complications,
            Tally::Death(_) => Self::EndOfLife,
            _ => Self::CancerCare,
        }
    }
}
