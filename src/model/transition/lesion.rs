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
