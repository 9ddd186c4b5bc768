//! The eras that every cohort goes through, whatever strategy comes after them.

use super::era::Era;
use crate::error::Result;
use crate::model::projection::Eras;
use crate::model::schedule::{Handover, Schedule};
use crate::model::transition::cycle::{Cycle, Predecessor};
use crate::model::transition::inputs::Model;
use crate::model::transition::person::Person;
use crate::study::{Resolver, Strategy};

/// Life without screening, and in the programme so far.
pub struct History {
    /// With screening as it has been.
    pub model: Model<f64>,
    pub unscreened: Era,
    /// It goes on for as long as people are left in it.
    pub so_far: Era,
}

/// Life under a new strategy.
pub struct Switch {
    pub handover: Handover,
    /// For those who are invited at the strategy's own ages.
    pub on_calendar: Era,
    /// For those who keep in step with the old ages, if anyone does.
    pub in_step: Option<Era>,
}

impl History {
    /// Unfolds both eras.
    pub fn new(eras: &Eras) -> Result<Self> {
        let study = &eras.past;
        let model = Model::resolve(&Resolver::new(study, &study.values()))?;
        let ages = eras.timeline.ages.clone();

        let at_entry = model.at_entry.iter();
        let entrants: Vec<Person> = at_entry
            .map(|state| Person::outside_programme(state.health))
            .collect();
        let newcomers = |age| {
            if age == ages.start {
                &entrants[..]
            } else {
                &[]
            }
        };
        let no_invitations = Schedule::new(study, &Strategy::default())?;
        let without_screening = Cycle::new(&model, &no_invitations);
        let unscreened = Era::new(&without_screening, ages.clone(), &newcomers)?;

        let schedule = Schedule::new(study, &eras.current)?;
        let so_far = unscreened.followed_by(&Cycle {
            keeps_history: true,
            ..Cycle::new(&model, &schedule)
        })?;
        Ok(Self {
            model,
            unscreened,
            so_far,
        })
    }

    /// What follows a switch from the programme so far. `model` has every what-if.
    pub fn switch(&self, model: &Model<f64>, handover: Handover) -> Result<Switch> {
        let era = |schedule| {
            let predecessor = Predecessor {
                model: &self.model,
                handover: &handover,
            };
            self.so_far.followed_by(&Cycle {
                predecessor: Some(predecessor),
                ..Cycle::new(model, schedule)
            })
        };
        Ok(Switch {
            on_calendar: era(&handover.after)?,
            in_step: handover.in_step().map(era).transpose()?,
            handover,
        })
    }
}
