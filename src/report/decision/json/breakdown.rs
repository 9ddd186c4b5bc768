//! The ways in which the JSON breaks a figure down, both for a lifetime and for each age.

use indexmap::IndexMap;

use crate::model::ledger::{Reason, Tally};
use crate::model::{CostCategory, is_exam_of};
use crate::study::Study;
use crate::study::spec::TestKind;

/// A JSON object with a field for each test, stage, reason or category, in the order of those.
pub type Breakdown<T> = IndexMap<String, T>;

/// Picks out the tallies that are to be counted.
pub type Wanted<'a> = &'a dyn Fn(Tally) -> bool;

/// The screens with each test, by its id. `count` counts the tallies that are wanted.
pub fn screens_by_test<T>(study: &Study, count: impl Fn(Wanted) -> T) -> Breakdown<T> {
    let mut screens = Breakdown::new();
    for (test, id) in study.tests.keys().enumerate() {
        screens.insert(id.clone(), count(&|tally| tally.is_screening_with(test)));
    }
    screens
}

/// The colonoscopies for each reason, likewise.
pub fn colonoscopies_by_reason<T>(study: &Study, count: impl Fn(Wanted) -> T) -> Breakdown<T> {
    let is_colonoscopy = is_exam_of(study, TestKind::Colonoscopy);
    let mut colonoscopies = Breakdown::new();
    for reason in Reason::ALL {
        let has_reason = |tally: Tally| tally.exam().is_some_and(|(_, why)| why == reason);
        let total = count(&|tally| is_colonoscopy(tally) && has_reason(tally));
        colonoscopies.insert(reason.id().into(), total);
    }
    colonoscopies
}

/// A figure for each stage, by its name. `figure` is given the stage's place in the study's list.
pub fn by_stage<T>(study: &Study, figure: impl Fn(u8) -> T) -> Breakdown<T> {
    let mut figures = Breakdown::new();
    for (stage, name) in study.model.stages.iter().enumerate() {
        figures.insert(name.clone(), figure(stage as u8));
    }
    figures
}

/// A figure for each category of cost.
pub fn by_category<T>(figure: impl Fn(CostCategory) -> T) -> Breakdown<T> {
    let mut figures = Breakdown::new();
    for category in CostCategory::ALL {
        figures.insert(category.id().into(), figure(category));
    }
    figures
}
