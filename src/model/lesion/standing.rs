//! Someone's place in a programme, between one stretch of their life and the next.

use super::detection::Seen;
use super::inputs::{Adenomas, Model};
use crate::model::schedule::Routine;

/// What is next for someone.
#[derive(Clone, Copy)]
pub enum Standing {
    Screening(Routine),
    Surveillance(Visit),
    /// Surveillance has ended, and nothing more is offered.
    Discharged,
    /// Symptoms come before the next test that is due. They are an interval cancer if the person
    /// is `up_to_date`: if they attended the last.
    Symptoms {
        up_to_date: bool,
    },
    /// A colonoscopy found a cancer.
    Diagnosed,
}

/// A surveillance colonoscopy that has been set.
#[derive(Clone, Copy)]
pub struct Visit {
    /// The age at which it falls.
    pub due: usize,
    /// What the last colonoscopy took out, and the one before it.
    pub latest: Adenomas,
    pub earlier: Adenomas,
}

impl Standing {
    /// Where a colonoscopy at `age` takes someone who is being screened. None if it is clear.
    #[inline(always)]
    pub fn after_colonoscopy(model: &Model, seen: Seen, age: usize) -> Option<Self> {
        if seen.cancer {
            return Some(Self::Diagnosed);
        }
        if seen.adenomas.is_empty() {
            return None;
        }
        let earlier = Adenomas::default();
        Some(Self::Surveillance(Visit {
            due: age + model.surveillance.interval(seen.adenomas, earlier),
            latest: seen.adenomas,
            earlier,
        }))
    }
}

/// The birthdays on which something happened that bears on the rest of a life. A stool or blood
/// test that leads to nothing does not, nor a missed invitation to screening, unless it delays the
/// later ones. It has a bit for each.
#[derive(Clone, Copy, Default)]
pub struct Turns(u128);

impl Turns {
    /// Notes one. An age that nobody reaches is passed over.
    #[inline(always)]
    pub fn note(&mut self, age: usize) {
        self.0 |= 1u128.checked_shl(age as u32).unwrap_or(0);
    }

    /// The first at this age or later. Beyond any life, if there is none.
    pub fn first_from(self, age: usize) -> usize {
        age + (self.0 >> age).trailing_zeros() as usize
    }
}
