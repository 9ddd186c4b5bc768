//! The lesions that the state-transition model tells apart. A person has only their worst.

use crate::model::classification::classification;

classification! {
    /// The classes of lesion, by which a test's sensitivity is given.
    LesionClass {
        /// A low-risk adenoma.
        Low = "low",
        /// A high-risk adenoma.
        High = "high",
        /// An undiagnosed cancer at any stage.
        Cancer = "cancer",
    }
}

classification! {
    /// The risk class of an adenoma. It decides the next step of the disease, and what follows a
    /// polypectomy.
    AdenomaRisk {
        Low = "low",
        High = "high",
    }
}

/// What a perfect examination would find.
#[derive(Debug, Clone, Copy)]
pub struct Lesion {
    pub class: LesionClass,
    /// Its place among the study's sites.
    pub site: u8,
}

impl AdenomaRisk {
    /// The class of lesion that a test sees in such an adenoma.
    pub fn class(self) -> LesionClass {
        match self {
            Self::Low => LesionClass::Low,
            Self::High => LesionClass::High,
        }
    }
}
