//! The classes that a lesion passes through, and when it enters each.

use enum_map::EnumMap;

use crate::model::classification::classification;
use crate::model::programme;

classification! {
    /// The classes of lesion, by which a test's sensitivity is given. From the mildest to the
    /// worst: a stool or blood test judges a person by the last of them that they have.
    LesionClass {
        /// An adenoma or a serrated lesion of 1-5 mm.
        Small = "small",
        /// One of 6-9 mm.
        Medium = "medium",
        /// One of 10 mm or more.
        Large = "large",
        /// An undiagnosed cancer at any stage.
        Cancer = "cancer",
    }
}

impl LesionClass {
    /// Every lesion is in this class or a worse one from its onset.
    pub const MILDEST: Self = Self::ALL[0];
    /// The classes that come before cancer.
    pub const SIZES: [Self; 3] = [Self::Small, Self::Medium, Self::Large];
}

/// The screening programme, with sensitivities for these classes.
pub type Programme = programme::Programme<f64, LesionClass>;
/// One of its tests.
pub type Test = programme::Test<f64, LesionClass>;

/// For each class, the first birthday at which a lesion is in it or in a worse one.
#[derive(Debug, Clone, Copy)]
pub struct FirstBirthdays(EnumMap<LesionClass, u8>);

impl FirstBirthdays {
    /// Of someone who has no lesion. Nobody reaches these ages.
    pub const NEVER: Self = Self(EnumMap::from_array([u8::MAX; _]));

    /// The birthdays that follow these exact ages.
    #[inline(always)]
    pub fn after(ages: &EnumMap<LesionClass, f64>) -> Self {
        let mut birthdays = Self::NEVER;
        for class in LesionClass::ALL {
            // The cast saturates, so "never" becomes an age that nobody reaches.
            birthdays.0[class] = (ages[class] + 1.0) as u8;
        }
        birthdays
    }

    /// Takes in another lesion of the same person: for each class, the earlier birthday counts.
    #[inline(always)]
    pub fn include(&mut self, other: &Self) {
        for (own, &other) in self.0.values_mut().zip(other.0.values()) {
            *own = other.min(*own);
        }
    }

    /// As if the lesion were not there until it is a cancer.
    #[inline(always)]
    pub fn only_cancer(&self) -> Self {
        Self(EnumMap::from_array([self.0[LesionClass::Cancer]; _]))
    }

    /// The first birthday at which the lesion is there.
    pub fn onset(&self) -> u8 {
        self.0[LesionClass::MILDEST]
    }

    /// Whether this class, or a worse one, has been reached by the birthday at `age`.
    #[inline(always)]
    pub fn has_reached(&self, class: LesionClass, age: usize) -> bool {
        usize::from(self.0[class]) <= age
    }

    /// The worst class that has been reached by the birthday at `age`. None before the onset.
    #[inline(always)]
    pub fn class_at(&self, age: usize) -> Option<LesionClass> {
        let mut worst = None;
        for class in LesionClass::ALL {
            if self.has_reached(class, age) {
                worst = Some(class);
            }
        }
        worst
    }
}
