//! One test as numbers: who takes it, and what it can see.

use enum_map::{Enum, EnumMap};

use super::refusals::Refusals;
use crate::error::Result;
use crate::numeric::Scalar;
use crate::study::spec::TestKind;
use crate::study::{Resolver, Unit};

/// A test in a disease model whose classes of lesion are `Class`.
pub struct Test<S, Class: Enum> {
    /// Its place in the study.
    pub index: usize,
    pub kind: TestKind,
    /// By age: the chance of accepting an invitation, for someone who does not always refuse.
    pub uptake: Vec<S>,
    /// The share who never take this test, though they may take others.
    pub never: S,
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

        let uptake = format!("{field}.uptake");
        Ok(Self {
            index,
            kind: spec.kind,
            uptake: resolver.by_age(&uptake, &uptake.as_str().into(), Unit::Probability, &[])?,
            never: probability(&spec.never, &[])?,
            specificity: resolver.parameter(&format!("{field}.specificity"), Unit::Probability)?,
            sensitivity,
            reach,
            repeat: probability(&spec.repeat, &[])?,
            removes_adenomas: spec.kind == TestKind::Sigmoidoscopy
                && resolver.switch(&field, &spec.removes_adenomas, &[])?,
        })
    }

    /// The chance that someone with these refusals accepts an invitation at this age.
    #[inline(always)]
    pub fn attendance(&self, refusals: Refusals, age: usize) -> S {
        if refusals.includes(self.index) {
            S::zero()
        } else {
            self.uptake[age]
        }
    }
}
