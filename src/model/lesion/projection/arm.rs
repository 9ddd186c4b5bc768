//! One strategy's ledger for each birth cohort in turn.

use super::lesion_free;
use super::lives::Lives;
use super::programmes::{Itinerary, SoFar, Switch};
use crate::model::ledger::Ledger;
use crate::model::lesion::aftermath;
use crate::model::lesion::block::Block;
use crate::model::lesion::inputs::Subcohort;

/// A block of people of one sex, under one strategy.
pub struct Arm<'a> {
    so_far: &'a SoFar,
    /// None where the programme so far carries on.
    switch: Option<&'a Switch<'a>>,
    subcohort: &'a Subcohort,
    block: &'a Block,
    lives: Lives<'a>,
    /// That of the last cohort.
    itinerary: Option<Itinerary>,
    /// Of the last cohort, from the age at which it entered its last programme.
    pub ledger: Ledger,
}

impl<'a> Arm<'a> {
    /// Before the first cohort.
    pub fn new(
        so_far: &'a SoFar,
        switch: Option<&'a Switch<'a>>,
        subcohort: &'a Subcohort,
        block: &'a Block,
    ) -> Self {
        Self {
            so_far,
            switch,
            subcohort,
            block,
            lives: Lives::new(so_far, switch, block),
            itinerary: None,
            ledger: Ledger::new(so_far.model.programme.ages.clone(), 0.0),
        }
    }

    /// Moves on to a cohort that is no younger than the last. An arm that switches needs the one
    /// that carries on, already moved on to the same cohort.
    pub fn move_to(&mut self, itinerary: Itinerary, carry_on: Option<&Arm>) {
        let last = self.itinerary.replace(itinerary);
        if last == Some(itinerary) {
            return;
        }
        let any_life_changed = self
            .lives
            .move_to(itinerary, carry_on.map(|arm| &arm.lives));
        if any_life_changed || last.is_none_or(|last| self.invitations_differ(last, itinerary)) {
            self.ledger = self.ledger_of(itinerary);
        }
    }

    /// Whether anyone could be invited differently in a `later` cohort.
    fn invitations_differ(&self, earlier: Itinerary, later: Itinerary) -> bool {
        let invited_so_far = |age: usize| self.so_far.schedule.covers(age);
        let invited_anew = |age: usize| self.switch.is_some_and(|to| to.handover.after.covers(age));
        let mut years_unscreened = earlier.began..later.began;
        let mut years_unswitched = earlier.switch_age..later.switch_age;
        earlier.share_in_step != later.share_in_step
            || years_unscreened.any(invited_so_far)
            || years_unswitched.any(|age| invited_so_far(age) || invited_anew(age))
    }

    fn ledger_of(&self, itinerary: Itinerary) -> Ledger {
        let block = self.block;
        let programme = &self.so_far.model.programme;
        let mut counts = self.lives.counts.clone();
        lesion_free::screen(
            self.so_far,
            self.switch,
            itinerary,
            block.lesion_free,
            &mut counts,
        );
        let mut ledger = Ledger::new(programme.ages.clone(), 0.0);
        aftermath::add_to_ledger(
            programme,
            self.subcohort,
            block.people,
            &counts,
            &mut ledger,
        );
        ledger.count_people();
        ledger
    }
}
