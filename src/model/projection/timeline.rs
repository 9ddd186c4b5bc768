//! From calendar years to the ages of each birth cohort.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// Of one person at the entry age. What is less than this may be only rounding.
const FEWEST_SURVIVORS: f64 = 1e-12;

/// The people who were born in one year.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct BirthCohort {
    /// In the first year. Negative for those who have yet to be born.
    pub age: isize,
    /// Alive in the first year, with or without a diagnosis; or at birth.
    pub people: f64,
    /// None where the population does not tell the sexes apart.
    pub male_share: Option<f64>,
}

impl BirthCohort {
    /// How many of its people each of this many stands for. None do, if there are as good as none.
    pub fn scale_for(&self, simulated: f64) -> f64 {
        if simulated < FEWEST_SURVIVORS {
            return 0.0;
        }
        self.people / simulated
    }
}

/// The years of a projection, counted from its first, which is year 0.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Timeline {
    /// The years of age that the model covers.
    pub ages: Range<usize>,
    /// For how long the programme so far has run.
    pub years_so_far: usize,
    /// How many years are followed.
    pub years: usize,
    /// A roll-out reaches one of this many equal regions each year, from year 0 on.
    pub regions: usize,
}

/// Where a timeline falls in one cohort's life, within the model's ages.
#[derive(Debug, Clone, PartialEq)]
pub struct CohortAges {
    /// When the programme so far began.
    pub began: usize,
    /// Those that fall in the years of the projection. Empty for a cohort that it never covers.
    pub counted: Range<usize>,
}

impl Timeline {
    /// The ages that matter in a cohort's life.
    pub fn ages_of(&self, cohort: &BirthCohort) -> CohortAges {
        let began = cohort.age - self.years_so_far as isize;
        CohortAges {
            began: self.within_model(began),
            counted: self.age_in(cohort, 0)..self.age_in(cohort, self.years),
        }
    }

    /// A cohort's age in a year, or else the nearest at which the model begins or ends. The region
    /// with the same number as the year switches then.
    pub fn age_in(&self, cohort: &BirthCohort, year: usize) -> usize {
        self.within_model(cohort.age + year as isize)
    }

    fn within_model(&self, age: isize) -> usize {
        let age = age.max(0) as usize;
        age.clamp(self.ages.start, self.ages.end)
    }
}
