//! One test as numbers: who takes it, and what it can see.

use enum_map::{Enum, EnumMap};

use super::attendance::Attendance;
use super::habits::Habits;
use crate::error::Result;
use crate::numeric::Scalar;
use crate::study::spec::TestKind;
use crate::study::{Resolver, Unit};

/// A test in a disease model whose classes of lesion are `Class`.
#[derive(PartialEq)]
pub struct Test<S, Class: Enum> {
    /// Its place in the study.
    pub index: usize,
    pub kind: TestKind,
    /// By age: the chance of accepting an invitation, for someone who does not always refuse.
    pub uptake: Vec<S>,
    /// The share who never take this test, though they may take others.
    pub never: S,
    /// Attendance after attending, less attendance after missing.
    pub attendance_correlation: S,
    /// What those three come to.
    pub(super) attendance: Attendance<S>,
    /// Whether someone who misses it is invited again the next year.
    pub reinvites: bool,
    /// The chance of a negative result where there is no lesion.
    pub specificity: S,
    /// By site and class: the chance of seeing a lesion that is within reach.
    pub sensitivity: Vec<EnumMap<Class, S>>,
    /// By site: the chance of getting to its far end.
    pub reach: Vec<S>,
    /// The share of examinations that are done again, for poor preparation.
    pub repeat: S,
    /// Whether it is a sigmoidoscopy that takes out the adenomas that it finds.
    pub removes_adenomas: bool,
}

impl<S: Scalar, Class: Enum> Test<S, Class> {
    /// Reads the study's `index`th test, whose id is `id`. `class_id` gives a class's name in study
    /// files.
    pub(super) fn resolve(
        resolver: &Resolver<S>,
        index: usize,
        id: &str,
        class_id: fn(Class) -> &'static str,
    ) -> Result<Self> {
        let spec = &resolver.study.tests[index];
        let field = format!("tests.{id}");
        let probability = |input, context: &[(&str, &str)]| {
            resolver.value(&field, input, Unit::Probability, context)
        };

        let mut sensitivity = Vec::new();
        let mut reach = Vec::new();
        for site in &resolver.study.model.sites {
            sensitivity.push(EnumMap::try_from_fn(|class| {
                let context = [("test", id), ("site", site), ("lesion", class_id(class))];
                probability(&spec.sensitivity, &context)
            })?);
            reach.push(match &spec.reach {
                Some(input) => probability(input, &[("test", id), ("site", site)])?,
                None => S::one(),
            });
        }

        let key = format!("{field}.uptake");
        let uptake = resolver.by_age(&key, &key.as_str().into(), Unit::Probability, &[])?;
        let never = probability(&spec.never, &[])?;
        let key = format!("{field}.attendance_correlation");
        let mut attendance_correlation = S::zero();
        if resolver.study.parameters.contains_key(&key) {
            attendance_correlation = resolver.parameter(&key, Unit::Probability)?;
        }
        Ok(Self {
            index,
            kind: spec.kind,
            attendance: Attendance::new(&uptake, never, attendance_correlation),
            uptake,
            never,
            attendance_correlation,
            reinvites: resolver.switch(&field, &spec.reinvite_next_year, &[])?,
            specificity: resolver.parameter(&format!("{field}.specificity"), Unit::Probability)?,
            sensitivity,
            reach,
            repeat: probability(&spec.repeat, &[])?,
            removes_adenomas: spec.kind == TestKind::Sigmoidoscopy
                && resolver.switch(&field, &spec.removes_adenomas, &[])?,
        })
    }

    /// The chance that someone with these habits accepts an invitation at this age.
    #[inline(always)]
    pub fn attendance(&self, habits: Habits, age: usize) -> S {
        self.attendance.chance(habits.of(self.index), age)
    }
}
