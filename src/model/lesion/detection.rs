//! What an endoscopy or a scan sees of the lesions that a person has.

use super::class::{LesionClass, Test};
use super::history::Lesion;
use super::inputs::{Adenomas, ByClass};
use crate::limits::{AGES, TESTS};
use crate::model::ledger::Finding;

/// What a random number of screening decides.
#[derive(Clone, Copy)]
pub enum Chance {
    /// Whether an invitation to screening is accepted.
    Attendance,
    /// Whether a test is positive, or sees one lesion.
    Result,
    /// How far an examination gets.
    Reach,
    /// Whether someone comes for follow-up or surveillance.
    Recall,
}

impl Chance {
    /// The addresses that each age and test has. Changing this changes every sampled result.
    const COUNT: usize = 4;

    /// The address of the random number for this age and test. All strategies share it (common
    /// random numbers), so that they differ only where they do something different.
    #[inline(always)]
    pub fn address(self, age: usize, test: usize) -> usize {
        (age * TESTS + test) * Self::COUNT + self as usize
    }

    /// The address of a random number that is drawn once in a life, at an age that no test has.
    #[inline(always)]
    pub fn for_life(self) -> usize {
        self.address(AGES, 0)
    }
}

/// One endoscopy or scan. It judges each lesion within its reach on its own.
pub struct Examination<'a> {
    pub test: &'a Test,
    /// Its sensitivity for serrated lesions, unless that is the same as for adenomas.
    pub serrated: Option<&'a ByClass>,
    pub age: usize,
    /// A uniform random number: it gets to the lesions whose reach is above this. They all share
    /// it, so an examination that stops short misses everything beyond.
    pub shortfall: f64,
}

impl Examination<'_> {
    /// The lesion's class, if it is seen.
    #[inline(always)]
    pub fn sees(&self, lesion: &Lesion) -> Option<LesionClass> {
        let test = self.test;
        let class = lesion.class_at(self.age)?;
        let address = Chance::Result.address(self.age, test.index);
        let sensitivity = match self.serrated {
            Some(serrated) if lesion.is_serrated && class != LesionClass::Cancer => serrated[class],
            _ => test.sensitivity[lesion.site()][class],
        };
        let is_noticed = lesion.detection.uniform(address) < sensitivity;
        let is_reached = self.shortfall < lesion.reach(&test.reach);
        // `&` spares a branch that the processor could not predict.
        (is_noticed & is_reached).then_some(class)
    }

    /// Whether any of the lesions, which are in order of onset, is seen.
    #[inline(always)]
    pub fn sees_any(&self, lesions: &[Lesion]) -> bool {
        lesions
            .iter()
            .take_while(|lesion| lesion.has_begun(self.age))
            .any(|lesion| self.sees(lesion).is_some())
    }

    /// Takes the adenomas that are seen out of `lesions`, which are in order of onset. Serrated
    /// lesions go too, and count as adenomas. A cancer stays.
    #[inline(always)]
    pub fn remove_adenomas(&self, lesions: &mut Vec<Lesion>) -> Seen {
        let mut seen = Seen::default();
        let mut place = 0;
        while place < lesions.len() && lesions[place].has_begun(self.age) {
            match self.sees(&lesions[place]) {
                None => place += 1,
                Some(LesionClass::Cancer) => {
                    seen.cancer = true;
                    place += 1;
                }
                Some(class) => {
                    seen.adenomas.add(class);
                    lesions.remove(place);
                }
            }
        }
        seen
    }
}

/// What one endoscopy saw.
#[derive(Clone, Copy, Default)]
pub struct Seen {
    pub adenomas: Adenomas,
    /// Whether it saw any cancer.
    pub cancer: bool,
}

impl Seen {
    /// The worst that was taken out, if anything was. A false alarm matters only where nothing real
    /// was seen.
    #[inline(always)]
    pub fn finding(self, is_false_alarm: bool) -> Option<Finding> {
        if self.cancer {
            Some(Finding::Cancer)
        } else if self.adenomas.is_empty() {
            is_false_alarm.then_some(Finding::None)
        } else if self.adenomas.is_high_risk() {
            Some(Finding::High)
        } else {
            Some(Finding::Low)
        }
    }
}
