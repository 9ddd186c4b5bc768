//! A stool or blood test, worked out from the inputs each time that it is taken.

use crate::model::lesion::class::{LesionClass, Test};
use crate::model::lesion::history::Lesion;
use crate::model::lesion::inputs::{Accuracy, Model};

/// One test of one person.
pub struct Sample<'a> {
    pub model: &'a Model,
    pub test: &'a Test,
    /// The strategy's own, if it sets one.
    pub cut_off: Option<usize>,
    pub age: usize,
}

impl Sample<'_> {
    /// `tendency` is the person's uniform random number for life, and `uniform` this round's.
    pub fn is_positive(&self, lesions: &[Lesion], tendency: f64, uniform: f64) -> bool {
        let chance = self.by_worst(lesions).max(self.by_serrated(lesions));
        let always = self.false_positive() * self.accuracy().always_positive;
        if tendency < always {
            uniform < chance / always
        } else {
            uniform < (chance - always) / (1.0 - always)
        }
    }

    fn accuracy(&self) -> &Accuracy {
        &self.model.accuracy[self.test.index]
    }

    /// A chance that is stated at one cut-off, at this test's. `class` is None for no adenoma.
    fn at_cut_off(&self, stated: f64, class: Option<LesionClass>) -> f64 {
        let Some(haemoglobin) = &self.accuracy().haemoglobin else {
            return stated;
        };
        let slope = class.map_or(haemoglobin.clear_slope, |class| haemoglobin.slope[class]);
        let median = haemoglobin.stated_at * (stated / (1.0 - stated)).powf(1.0 / slope);
        let cut_off = self
            .cut_off
            .map_or(haemoglobin.usual_cut_off, |own| own as f64);
        1.0 / (1.0 + (cut_off / median).powf(slope))
    }

    fn false_positive(&self) -> f64 {
        self.at_cut_off(1.0 - self.test.specificity, None)
    }

    fn by_serrated(&self, lesions: &[Lesion]) -> f64 {
        let serrated = lesions.iter().filter(|lesion| lesion.is_serrated);
        let largest = serrated
            .filter_map(|lesion| lesion.class_at(self.age))
            .max();
        match (&self.accuracy().serrated, largest) {
            (Some(sensitivity), Some(size)) => self.at_cut_off(sensitivity[size], None),
            _ => 0.0,
        }
    }

    fn by_worst(&self, lesions: &[Lesion]) -> f64 {
        let mut judged: Option<(LesionClass, f64, &Lesion)> = None;
        for lesion in lesions {
            let Some(class) = lesion.class_at(self.age) else {
                continue;
            };
            if lesion.is_serrated && class != LesionClass::Cancer {
                continue;
            }
            let sensitivity = self.sensitivity(lesion, class);
            if judged.is_none_or(|(worst, best, _)| (class, sensitivity) > (worst, best)) {
                judged = Some((class, sensitivity, lesion));
            }
        }
        let Some((class, sensitivity, lesion)) = judged else {
            return self.false_positive();
        };

        let by_chance = self.false_positive().min(sensitivity);
        let most_silent = (1.0 - sensitivity) / (1.0 - by_chance);
        let silent = self.accuracy().always_missed[class].min(most_silent);
        if lesion.quietness() < silent {
            by_chance
        } else {
            (sensitivity - silent * by_chance) / (1.0 - silent)
        }
    }

    /// In a first round.
    fn sensitivity(&self, lesion: &Lesion, class: LesionClass) -> f64 {
        let site = lesion.site();
        let mut sensitivity = self.at_cut_off(self.test.sensitivity[site][class], Some(class));
        let misses = &self.accuracy().stage_misses;
        if class == LesionClass::Cancer && !misses.is_empty() {
            let shares = self.model.stage_mix();
            let mean: f64 = misses
                .iter()
                .zip(shares)
                .map(|(miss, share)| miss * share)
                .sum();
            let missed = (1.0 - sensitivity) * misses[lesion.stage_at(self.age)] / mean;
            sensitivity = (1.0 - missed).max(0.0);
        }
        sensitivity * self.test.reach[site]
    }
}
