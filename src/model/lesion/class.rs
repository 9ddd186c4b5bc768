//! The classes that a lesion passes through.

use crate::model::classification::classification;

classification! {
    /// The classes of lesion, by which a test's sensitivity is given. From the mildest to the
    /// worst: a stool or blood test judges a person by the last of them that they have.
    LesionClass {
        /// An adenoma of 1-5 mm.
        Small = "small",
        /// An adenoma of 6-9 mm.
        Medium = "medium",
        /// An adenoma of 10 mm or more.
        Large = "large",
        /// An undiagnosed cancer at any stage.
        Cancer = "cancer",
    }
}
