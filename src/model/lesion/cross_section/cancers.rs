//! The adenomas of one sex that become cancers within the model's ages.

use crate::model::lesion::course::Course;
use crate::model::lesion::inputs::{Model, Pathway, Subcohort};
use crate::model::lesion::specimen::Specimen;

/// How many adenomas are followed. That puts five years of age within about 2%, from 45 on.
const ADENOMAS: usize = 400_000;

/// They stand for all that anyone at average risk gets, whatever the rate of onset.
pub struct Cancers(pub Vec<Cancer>);

/// One adenoma that becomes a cancer.
pub struct Cancer {
    pub course: Course,
    /// The lesions that it stands for, if one a year arises and all of them turn.
    weight: f64,
}

impl Cancers {
    /// A serrated lesion takes the place of an adenoma with the same cancer, and so needs none.
    pub fn new(model: &Model, subcohort: &Subcohort) -> Self {
        let end = model.programme.ages.end as f64;
        let mut cancers = Vec::new();
        for specimen in Specimen::all(model, ADENOMAS) {
            specimen.visit_fates(model, &subcohort.adenomas, |course, share| {
                if course.cancer() < end && share > 0.0 {
                    cancers.push(Cancer {
                        course: course.clone(),
                        weight: specimen.weight_at(share),
                    });
                }
            });
        }
        Self(cancers)
    }
}

impl Cancer {
    /// The cancers that it stands for, in someone at average risk.
    pub fn expected(&self, pathway: &Pathway) -> f64 {
        let onset = self.onset_year();
        let rate = pathway.cumulative_onset[onset + 1] - pathway.cumulative_onset[onset];
        self.weight * rate * self.course.chance_of_turning(pathway)
    }

    /// The year of age in which its adenoma begins.
    pub fn onset_year(&self) -> usize {
        self.course.onset() as usize
    }

    /// The year of age of its symptoms, or else `end_age`.
    pub fn symptom_year(&self, end_age: usize) -> usize {
        (self.course.symptoms() as usize).min(end_age)
    }
}
