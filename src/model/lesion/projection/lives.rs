//! The same lives, lived in one birth cohort after another.
//!
//! A cohort that is a year older enters each programme a year later in life. That changes a life
//! only if it took a [turn](Turns) in that very year. So the counts are kept from one cohort to the
//! next, and just those lives are taken out of them and replayed.
//!
//! What is left over from younger cohorts is tests that led to nothing, at ages before this one
//! entered the programme. The counts hold from its last entry on.

use super::programmes::{Itinerary, SoFar, Switch};
use crate::model::lesion::block::{Block, Life};
use crate::model::lesion::counts::Counts;
use crate::model::lesion::detection::Chance;
use crate::model::lesion::history::Lesion;
use crate::model::lesion::replay::{Replay, first_habits};
use crate::model::lesion::standing::{Standing, Turns};
use crate::model::programme::Habits;
use crate::model::schedule::{Delays, Routine};

/// A block's lives under one strategy.
pub struct Lives<'a> {
    so_far: &'a SoFar,
    /// None where the programme so far carries on.
    switch: Option<&'a Switch<'a>>,
    block: &'a Block,
    /// Of all the lives, as they were last replayed.
    pub counts: Counts,
    /// By life. Empty until the first cohort.
    replays: Vec<Replayed>,
    /// A replay removes lesions, so it works on this copy.
    lesions: Vec<Lesion>,
}

/// When one person entered each programme.
#[derive(Clone, Copy)]
struct Entries {
    began: usize,
    switch_age: usize,
    is_in_step: bool,
}

/// The replay of one life that is in the counts.
#[derive(Clone, Copy)]
struct Replayed {
    entries: Entries,
    turns: Turns,
}

impl<'a> Lives<'a> {
    /// Before the first cohort.
    pub fn new(so_far: &'a SoFar, switch: Option<&'a Switch<'a>>, block: &'a Block) -> Self {
        Self {
            so_far,
            switch,
            block,
            counts: Counts::new(&so_far.model),
            replays: Vec::with_capacity(block.lives.len()),
            lesions: Vec::new(),
        }
    }

    /// Moves on to a cohort that is no younger than the last, and says whether any life changed.
    /// Lives that switch need those that `carry_on`, already moved on to the same cohort.
    pub fn move_to(&mut self, itinerary: Itinerary, carry_on: Option<&Lives>) -> bool {
        let mut has_changed = false;
        let block = self.block;
        for (place, life) in block.lives.iter().enumerate() {
            let without_switch = carry_on.map(|lives| &lives.replays[place]);
            let entries = Entries {
                began: without_switch.map_or(itinerary.began, |replay| replay.entries.began),
                switch_age: itinerary.switch_age,
                is_in_step: is_in_step(life, itinerary.share_in_step),
            };
            let Some(&last) = self.replays.get(place) else {
                let replayed = self.replay(life, entries, life.weight);
                self.replays.push(replayed);
                has_changed = true;
                continue;
            };
            if !last.holds_for(entries, without_switch) {
                self.replay(life, last.entries, -life.weight);
                self.replays[place] = self.replay(life, entries, life.weight);
                has_changed = true;
            }
        }
        has_changed
    }

    /// Adds one life to the counts. A negative `weight` takes it out again.
    fn replay(&mut self, life: &Life, entries: Entries, weight: f64) -> Replayed {
        let so_far = self.so_far;
        let mut turns = Turns::default();
        self.lesions.clear();
        self.lesions.extend_from_slice(self.block.lesions_of(life));
        let mut replay = Replay {
            model: &so_far.model,
            calendar: &so_far.calendar,
            counts: &mut self.counts,
            lesions: &mut self.lesions,
            stream: life.stream,
            weight,
            turns: &mut turns,
        };

        let age = entries.switch_age;
        let habits = first_habits(life.stream, &so_far.calendar);
        let never_invited = Standing::Screening(Routine::NEW);
        let mut standing = replay.follow(never_invited, habits, &(entries.began..age));

        if let Some(switch) = self.switch {
            if let Standing::Screening(before) = standing {
                let programme = &switch.model.programme;
                let routine = programme.routine_after(&switch.handover, age, before);
                standing = Standing::Screening(routine);
                let resume = usize::from(routine.resume);
                if resume >= age {
                    // A cohort that switches once this pause is over goes by the calendar.
                    replay.turns.note(resume);
                }
                if before.delays.at(age) != Delays::NONE {
                    // Whether a delay lasts depends on the age at the switch.
                    replay.turns.note(age);
                }
            }
            let change_of_mind = life.stream.uniform(Chance::Attendance.for_life());
            let habits = Habits::picked(change_of_mind, switch.habit_groups(habits));
            replay.model = switch.model;
            replay.calendar = switch.calendar(entries.is_in_step);
            let later_life = age..switch.model.programme.ages.end;
            standing = replay.follow(standing, habits, &later_life);
        }
        replay.finish(standing);
        Replayed { entries, turns }
    }
}

/// The same people keep in step in every cohort, as far as its share allows.
fn is_in_step(life: &Life, share: f64) -> bool {
    share >= 1.0 || (share > 0.0 && life.stream.uniform(Chance::Reach.for_life()) < share)
}

impl Replayed {
    /// Whether the life is the same with these later entries. For a life that switches, the years
    /// in between must be uneventful both with the switch and without it.
    fn holds_for(&self, entries: Entries, without_switch: Option<&Replayed>) -> bool {
        let own = self.entries;
        let Some(without_switch) = without_switch else {
            return entries.began <= self.turns.first_from(own.began);
        };
        entries.began == own.began
            && entries.is_in_step == own.is_in_step
            && entries.switch_age <= self.turns.first_from(own.switch_age)
            && entries.switch_age <= without_switch.turns.first_from(own.switch_age)
    }
}
