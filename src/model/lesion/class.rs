//! The classes that a lesion passes through, and when it enters each.

use crate::model::classification::classification;
use crate::model::programme;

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

impl LesionClass {
    /// Every lesion is in this class or a worse one from its onset.
    pub const MILDEST: Self = Self::ALL[0];
}

/// The screening programme, with sensitivities for these classes.
pub type Programme = programme::Programme<f64, LesionClass>;
/// One of its tests.
pub type Test = programme::Test<f64, LesionClass>;

pub const LARGE: usize = LesionClass::Large as usize;
pub const CANCER: usize = LesionClass::Cancer as usize;
