//! The programmes that a birth cohort goes through, and the ages at which it does.

use crate::error::Result;
use crate::model::lesion::calendar::Calendar;
use crate::model::lesion::inputs::Model;
use crate::model::programme::{HabitGroup, Habits};
use crate::model::projection::Eras;
use crate::model::schedule::{Handover, Schedule};
use crate::study::{Resolver, Strategy, Study};

/// The programme so far.
pub struct SoFar {
    /// With screening as it has been.
    pub model: Model,
    pub schedule: Schedule,
    pub calendar: Calendar,
}

/// A new strategy, for people who come from the programme so far.
pub struct Switch<'a> {
    /// With every what-if.
    pub model: &'a Model,
    pub handover: Handover,
    on_calendar: Calendar,
    in_step: Option<Calendar>,
    /// For each group of the programme so far: its habits, and how it now divides.
    habits: Vec<(Habits, Vec<HabitGroup<f64>>)>,
}

/// When one birth cohort enters each programme.
#[derive(Clone, Copy, PartialEq)]
pub struct Itinerary {
    /// Its age when the programme so far began.
    pub began: usize,
    /// Its age at the switch. Where there is none, the age at which the model ends.
    pub switch_age: usize,
    /// Of its people, who keep in step with the old ages.
    pub share_in_step: f64,
}

impl SoFar {
    /// `study` has screening as it has been.
    pub fn new(study: &Study, strategy: &Strategy) -> Result<Self> {
        let model = Model::resolve(&Resolver::new(study, &study.values()))?;
        let schedule = Schedule::new(study, strategy)?;
        Ok(Self {
            calendar: Calendar::new(&model, &schedule),
            schedule,
            model,
        })
    }
}

impl<'a> Switch<'a> {
    /// `model` is that of the future study.
    pub fn new(eras: &Eras, so_far: &SoFar, model: &'a Model, to: &Strategy) -> Result<Self> {
        let handover = eras.handover(to)?;
        let programme = &model.programme;
        let before = &so_far.model.programme;
        let mut habits = Vec::new();
        for group in &so_far.calendar.habit_groups {
            let groups = programme.habit_groups_after(before, &handover, group.habits);
            habits.push((group.habits, groups));
        }
        let calendar = |schedule| Calendar::new(model, schedule);
        Ok(Self {
            model,
            on_calendar: calendar(&handover.after),
            in_step: handover.in_step().map(calendar),
            handover,
            habits,
        })
    }

    /// The invitations of those who keep in step with the old ages, or of those who do not.
    pub fn calendar(&self, is_in_step: bool) -> &Calendar {
        match &self.in_step {
            Some(in_step) if is_in_step => in_step,
            _ => &self.on_calendar,
        }
    }

    /// How those who had these habits now divide.
    pub fn habit_groups(&self, before: Habits) -> &[HabitGroup<f64>] {
        let mut known = self.habits.iter();
        match known.find(|(habits, _)| *habits == before) {
            Some((_, groups)) => groups,
            None => &self.on_calendar.habit_groups,
        }
    }
}
