//! Whether someone never, sometimes or always takes each test that they are invited to.

use enum_map::Enum;

use crate::model::sampling::pick;

/// How someone answers invitations to one test. From the least willing to the most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Enum)]
pub enum Habit {
    Never,
    /// By chance, each time anew.
    Sometimes,
    Always,
}

/// Someone's habit for every test. Each field has a bit for each place in the study.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Habits {
    never: u16,
    always: u16,
}

impl Habits {
    /// Someone who sometimes takes any test.
    pub const NONE: Self = Self {
        never: 0,
        always: 0,
    };
    /// Someone who takes no part in screening.
    pub const NON_PARTICIPANT: Self = Self {
        never: u16::MAX,
        always: 0,
    };

    /// These habits, and one for a test that they have none for yet.
    pub fn with(mut self, test: usize, habit: Habit) -> Self {
        match habit {
            Habit::Never => self.never |= 1 << test,
            Habit::Sometimes => {}
            Habit::Always => self.always |= 1 << test,
        }
        self
    }

    /// Those of the group that a uniform random number picks.
    #[inline]
    pub fn picked(uniform: f64, groups: &[HabitGroup<f64>]) -> Self {
        match pick(uniform, groups.iter().map(|group| group.share)) {
            Some(group) => groups[group].habits,
            None => Self::NONE,
        }
    }

    /// The habit for the test at this place.
    #[inline(always)]
    pub fn of(self, test: usize) -> Habit {
        if self.never & (1 << test) != 0 {
            Habit::Never
        } else if self.always & (1 << test) != 0 {
            Habit::Always
        } else {
            Habit::Sometimes
        }
    }
}

/// The people who have the same habits.
#[derive(Clone, Copy, PartialEq)]
pub struct HabitGroup<S> {
    /// Of everyone who is invited.
    pub share: S,
    pub habits: Habits,
}
