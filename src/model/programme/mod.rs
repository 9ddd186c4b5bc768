//! The screening programme as numbers: who takes part, how good the tests are, and what harm they
//! do. Both disease models use it.

mod attendance;
mod habit_groups;
mod habits;
mod harms;
mod screening_test;

use std::ops::Range;

use enum_map::Enum;

use habit_groups::{Offered, groups, groups_after, refusing_after};
#[cfg(test)]
pub use habits::Habit;
pub use habits::{HabitGroup, Habits};
use harms::Harms;
pub use screening_test::Test;

use super::ages::counted_ages;
use super::ledger::{Ledger, Procedure, Reason, Tally};
use super::schedule::{Handover, ON_CALENDAR, Routine, Schedule};
use crate::error::{Error, Key, Result};
use crate::numeric::Scalar;
use crate::study::{Part, Resolver, Unit};

/// All about screening that is the same under every strategy. `Class` lists the classes of lesion
/// that the disease model tells apart.
#[derive(PartialEq)]
pub struct Programme<S, Class: Enum> {
    /// Disease develops, unscreened, from this age.
    pub entry_age: usize,
    /// The years of age in which outcomes are counted.
    pub ages: Range<usize>,
    /// In the study's order.
    pub tests: Vec<Test<S, Class>>,
    /// The share who take no test at all.
    pub never: S,
    /// The chance that someone who is referred has the colonoscopy.
    pub follow_up: S,
    /// The chance of attending each surveillance visit.
    pub surveillance: S,
    /// Whether a diagnosis from symptoms counts a colonoscopy, with its risks.
    pub colonoscopy_for_symptoms: bool,
    /// Years from a clear colonoscopy to the next invitation; 0 where people keep to the calendar.
    pub resume_after: usize,
    /// The last age of routine surveillance.
    pub surveillance_stop_age: usize,
    harms: Harms<S>,
}

impl<S: Scalar, Class: Enum> Programme<S, Class> {
    /// Reads the study's programme. `class_id` gives a class's name in study files.
    pub fn resolve(resolver: &Resolver<S>, class_id: fn(Class) -> &'static str) -> Result<Self> {
        let spec = &resolver.study.model;
        let ages = counted_ages(resolver)?;
        let entry_age =
            resolver.whole_number("model.entry_age", &spec.entry_age, Unit::Age, &[])?;
        if ages.start < entry_age {
            let key = Key("cohort.start_age");
            let allowed =
                format!("at least {entry_age}, the age at which this study's model begins");
            return Err(Error::not_allowed(key, ages.start, allowed));
        }

        let harms = Harms::resolve(resolver)?;
        let mut tests = Vec::new();
        for (index, id) in resolver.study.tests.keys().enumerate() {
            let read = || Test::resolve(resolver, index, id, class_id);
            tests.push(resolver.for_part(Part::Test(index), read)?);
        }

        let field = "model.colonoscopy";
        let colonoscopy = &spec.colonoscopy;
        let whole = |input, unit| resolver.whole_number(field, input, unit, &[]);
        Ok(Self {
            entry_age,
            ages,
            tests,
            never: resolver.parameter("participation.never", Unit::Probability)?,
            follow_up: resolver.parameter("participation.follow_up", Unit::Probability)?,
            surveillance: resolver.parameter("participation.surveillance", Unit::Probability)?,
            colonoscopy_for_symptoms: resolver.switch(field, &colonoscopy.for_symptoms, &[])?,
            resume_after: whole(&colonoscopy.resume_after, Unit::Years)?,
            surveillance_stop_age: whole(&colonoscopy.surveillance_stop_age, Unit::Age)?,
            harms,
        })
    }

    /// The chance of dying of one procedure at this age.
    pub fn fatal_risk(&self, procedure: Procedure, age: usize) -> S {
        self.harms.death[procedure][age]
    }

    /// The age from which someone is invited again after a colonoscopy at `age` that leads to no
    /// surveillance.
    pub fn resume_age(&self, age: usize) -> usize {
        if self.resume_after == 0 {
            ON_CALENDAR
        } else {
            age + self.resume_after
        }
    }

    /// How people divide by their habits for a strategy's tests. Those who take none come first.
    pub fn habit_groups(&self, schedule: &Schedule) -> Vec<HabitGroup<S>> {
        groups(self.never, &self.offered(schedule))
    }

    /// The same, for people who had these `habits` in the programme `before`.
    pub fn habit_groups_after(
        &self,
        before: &Self,
        handover: &Handover,
        habits: Habits,
    ) -> Vec<HabitGroup<S>> {
        let took_no_part = habits == Habits::NON_PARTICIPANT;
        let never = refusing_after(took_no_part, before.never, self.never);
        let tests = self.offered(&handover.after);
        if took_no_part {
            groups(never, &tests)
        } else {
            groups_after(never, &tests, &before.offered(&handover.before), habits)
        }
    }

    /// The routine in this programme of someone who switches to it at this age.
    pub fn routine_after(&self, handover: &Handover, age: usize, before: Routine) -> Routine {
        handover.routine(age, before, |test| self.tests[test].reinvites)
    }

    fn offered(&self, schedule: &Schedule) -> Vec<Offered<'_, S>> {
        let with_attendance = |test: usize| (test, &self.tests[test].attendance);
        schedule.tests().into_iter().map(with_attendance).collect()
    }

    /// Adds what follows from the examinations on average: repeats and complications. They change
    /// nobody's state, so no engine has to sample them.
    pub fn add_consequences(&self, ledger: &mut Ledger<S>) {
        let mut consequences = Ledger::new(ledger.ages.clone(), 0.0);
        for (tally, counts) in ledger.rows() {
            match tally {
                Tally::Exam(test, reason) if reason != Reason::Symptoms => {
                    let share = self.tests[usize::from(test)].repeat;
                    if !share.is_zero() {
                        let repeats = counts.iter().map(|&exams| exams * share);
                        consequences.add(Tally::Repeat(test, reason), repeats);
                    }
                }
                Tally::Procedure(procedure) => {
                    self.add_complications(procedure, counts, &mut consequences);
                }
                _ => {}
            }
        }
        ledger.merge(&consequences);
    }

    /// The part of a ledger's complications that came of the colonoscopies for symptoms, which
    /// count as this `procedure`.
    pub fn complications_of_diagnosis(
        &self,
        ledger: &Ledger<S>,
        procedure: Procedure,
    ) -> Ledger<S> {
        let mut complications = Ledger::new(ledger.ages.clone(), ledger.people);
        for (tally, counts) in ledger.rows() {
            if matches!(tally, Tally::Exam(_, Reason::Symptoms)) {
                self.add_complications(procedure, counts, &mut complications);
            }
        }
        complications
    }

    fn add_complications(&self, procedure: Procedure, counts: &[S], ledger: &mut Ledger<S>) {
        for (index, risks) in self.harms.complications.iter().enumerate() {
            let risks = &risks[procedure][ledger.ages.clone()];
            let events = counts.iter().zip(risks).map(|(&count, &risk)| count * risk);
            ledger.add(Tally::Complication(index as u8), events);
        }
    }
}

/// Reads the part of a [`Programme`] that no policy decides, so that the resolver notes its inputs.
pub fn read_setting(resolver: &Resolver<f64>) -> Result<()> {
    let spec = &resolver.study.model;
    counted_ages(resolver)?;
    resolver.whole_number("model.entry_age", &spec.entry_age, Unit::Age, &[])?;
    resolver.switch("model.colonoscopy", &spec.colonoscopy.for_symptoms, &[])?;
    Harms::resolve(resolver)?;
    Ok(())
}
