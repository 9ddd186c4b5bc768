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
        let (by_worst, _) = self.by_worst(lesions, &LesionClass::ALL);
        let chance = by_worst.max(self.by_serrated(lesions));
        let always = self.false_positive() * self.accuracy().always_positive;
        if tendency < always {
            tendency < chance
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

    /// The chance for a person with these lesions, and its mean over all who have the like, from
    /// only those of the `classes`.
    fn by_worst(&self, lesions: &[Lesion], classes: &[LesionClass]) -> (f64, f64) {
        let Some((&class, milder)) = classes.split_last() else {
            return (self.false_positive(), self.false_positive());
        };
        let (otherwise, mean_otherwise) = self.by_worst(lesions, milder);
        let counts = |lesion: &&Lesion| {
            let is_judged = !lesion.is_serrated || class == LesionClass::Cancer;
            is_judged && lesion.class_at(self.age) == Some(class)
        };
        let of_class: Vec<&Lesion> = lesions.iter().filter(counts).collect();
        let sensitivities = of_class
            .iter()
            .map(|lesion| self.sensitivity(lesion, class));
        let Some(stated) = sensitivities.reduce(f64::max) else {
            return (otherwise, mean_otherwise);
        };
        if stated <= mean_otherwise {
            return (stated, stated);
        }

        let most_silent = (1.0 - stated) / (1.0 - mean_otherwise);
        let silent = self.accuracy().always_missed[class].min(most_silent);
        if of_class.iter().all(|lesion| lesion.bleeding() < silent) {
            return (otherwise, stated);
        }
        let any_bleeds = 1.0 - silent.powi(of_class.len() as i32);
        (
            mean_otherwise + (stated - mean_otherwise) / any_bleeds,
            stated,
        )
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
