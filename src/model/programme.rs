//! The screening programme as numbers: who takes part, how good the tests are, and what harm they do.

use std::ops::Range;

use super::ages::counted_ages;
use super::ledger::{Ledger, Procedure, Reason, Tally};
use super::schedule::Schedule;
use crate::error::{Error, Key, Result};
use crate::limits::AGES;
use crate::numeric::Scalar;
use crate::study::spec::TestKind;
use crate::study::{Resolver, Unit};

/// A bit for each test that a person never takes.
pub type Refusals = u16;

pub struct Test<S> {
    pub kind: TestKind,
    /// By age.
    pub uptake: Vec<S>,
    pub never: S,
    pub specificity: S,
    /// By site, then by the model's classes of lesion.
    pub sensitivity: Vec<Vec<S>>,
    /// By site: the chance of getting to its far end.
    pub reach: Vec<S>,
    pub repeat: S,
    pub removes_adenomas: bool,
}

pub struct Programme<S> {
    pub entry_age: usize,
    /// The years of age in which outcomes are counted.
    pub ages: Range<usize>,
    pub tests: Vec<Test<S>>,
    pub never: S,
    pub follow_up: S,
    pub surveillance: S,
    pub colonoscopy_for_symptoms: bool,
    pub resume_after: usize,
    pub surveillance_stop_age: usize,
    /// By complication, procedure and age.
    complications: Vec<Vec<Vec<S>>>,
    /// By procedure and age.
    fatal: Vec<Vec<S>>,
}

impl<S: Scalar> Programme<S> {
    /// `lesions` are the classes of lesion that the disease model tells apart.
    pub fn resolve(resolver: &Resolver<S>, lesions: &[&str]) -> Result<Self> {
        let spec = &resolver.study.model;
        let scope = &spec.colonoscopy;
        let ages = counted_ages(resolver)?;
        let entry_age = resolver.whole("model.entry_age", &spec.entry_age, Unit::Age, &[])?;
        if ages.start < entry_age {
            let allowed =
                format!("at least {entry_age}, the age at which this study's model begins");
            return Err(Error::not_allowed(
                Key("cohort.start_age"),
                ages.start,
                allowed,
            ));
        }
        let tests = resolver
            .study
            .tests
            .keys()
            .map(|id| Test::resolve(resolver, id, lesions));
        let mut fatal = vec![vec![S::zero(); AGES]; Procedure::ALL.len()];
        let mut complications = Vec::new();
        for (id, complication) in &spec.complications {
            let field = format!("model.complications.{id}");
            let fatality = resolver.one(&field, &complication.fatality, Unit::Probability, &[])?;
            let risk = |procedure: Procedure| {
                resolver.by_age(
                    &field,
                    &complication.risk,
                    Unit::Probability,
                    &[("procedure", procedure.id())],
                )
            };
            let risks: Vec<Vec<S>> = Procedure::ALL
                .into_iter()
                .map(risk)
                .collect::<Result<_>>()?;
            for (fatal, &risk) in fatal.iter_mut().flatten().zip(risks.iter().flatten()) {
                *fatal = (*fatal + risk * fatality).least(S::one());
            }
            complications.push(risks);
        }
        let field = "model.colonoscopy";
        Ok(Self {
            entry_age,
            ages,
            tests: tests.collect::<Result<_>>()?,
            never: resolver.key("participation.never", Unit::Probability)?,
            follow_up: resolver.key("participation.follow_up", Unit::Probability)?,
            surveillance: resolver.key("participation.surveillance", Unit::Probability)?,
            colonoscopy_for_symptoms: resolver.switch(field, &scope.for_symptoms, &[])?,
            resume_after: resolver.whole(field, &scope.resume_after, Unit::Years, &[])?,
            surveillance_stop_age: resolver.whole(
                field,
                &scope.surveillance_stop_age,
                Unit::Age,
                &[],
            )?,
            complications,
            fatal,
        })
    }

    pub fn fatal(&self, procedure: Procedure, age: usize) -> S {
        self.fatal[procedure as usize][age]
    }

    /// The age from which someone is invited again after a colonoscopy at `age` that leads to no surveillance.
    /// Zero keeps them on the strategy's calendar.
    pub fn resume_age(&self, age: usize) -> usize {
        if self.resume_after == 0 {
            0
        } else {
            age + self.resume_after
        }
    }

    /// How people divide by the tests of a strategy that they never take. Those who take none come first.
    pub fn refusals(&self, schedule: &Schedule) -> Vec<(S, Refusals)> {
        let mut groups = vec![(self.never.complement(), 0)];
        for test in schedule.tests() {
            let never = self.tests[test].never;
            let split = |&(share, mask): &(S, Refusals)| {
                [
                    (share * never, mask | 1 << test),
                    (share * never.complement(), mask),
                ]
            };
            groups = groups
                .iter()
                .flat_map(split)
                .filter(|(share, _)| !share.is_zero())
                .collect();
        }
        groups.insert(0, (self.never, Refusals::MAX));
        groups.retain(|(share, _)| !share.is_zero());
        groups
    }

    /// Adds what follows from the examinations on average: repeats and complications.
    pub fn add_consequences(&self, ledger: &mut Ledger<S>) {
        let mut consequences: Vec<(Tally, Vec<S>)> = Vec::new();
        for (tally, row) in ledger.rows() {
            match tally {
                Tally::Exam(test, reason) if reason != Reason::Symptoms => {
                    let repeat = self.tests[usize::from(test)].repeat;
                    if !repeat.is_zero() {
                        consequences.push((
                            Tally::Repeat(test, reason),
                            row.iter().map(|&n| n * repeat).collect(),
                        ));
                    }
                }
                Tally::Procedure(procedure) => {
                    for (complication, risks) in (0..).zip(&self.complications) {
                        let risks = &risks[procedure as usize][ledger.ages.clone()];
                        let events = row.iter().zip(risks).map(|(&n, &risk)| n * risk);
                        consequences.push((Tally::Complication(complication), events.collect()));
                    }
                }
                _ => {}
            }
        }
        consequences
            .into_iter()
            .for_each(|(tally, counts)| ledger.add(tally, counts));
    }
}

impl<S: Scalar> Test<S> {
    fn resolve(resolver: &Resolver<S>, id: &str, lesions: &[&str]) -> Result<Self> {
        let spec = &resolver.study.tests[id];
        let field = format!("tests.{id}");
        let chance = |input, context: &[(&str, &str)]| {
            resolver.one(&field, input, Unit::Probability, context)
        };
        let (mut sensitivity, mut reach) = (Vec::new(), Vec::new());
        for site in &resolver.study.model.sites {
            let of = |&lesion: &&str| {
                chance(
                    &spec.sensitivity,
                    &[("test", id), ("site", site), ("lesion", lesion)],
                )
            };
            sensitivity.push(lesions.iter().map(of).collect::<Result<_>>()?);
            reach.push(spec.reach.as_ref().map_or(Ok(S::one()), |reach| {
                chance(reach, &[("test", id), ("site", site)])
            })?);
        }
        let uptake = format!("{field}.uptake");
        Ok(Self {
            kind: spec.kind,
            uptake: resolver.by_age(&uptake, &uptake.as_str().into(), Unit::Probability, &[])?,
            never: chance(&spec.never, &[])?,
            specificity: resolver.key(&format!("{field}.specificity"), Unit::Probability)?,
            sensitivity,
            reach,
            repeat: chance(&spec.repeat, &[])?,
            removes_adenomas: spec.kind == TestKind::Sigmoidoscopy
                && resolver.switch(&field, &spec.removes_adenomas, &[])?,
        })
    }

    /// The chance that someone with these refusals accepts an invitation to this test, the study's `index`th.
    pub fn attendance(&self, index: usize, refusals: Refusals, age: usize) -> S {
        if refusals & (1 << index) == 0 {
            self.uptake[age]
        } else {
            S::zero()
        }
    }
}
