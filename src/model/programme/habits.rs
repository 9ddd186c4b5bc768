//! Whether someone never, sometimes or always takes each test that they are invited to.

use enum_map::{Enum, EnumMap, enum_map};

use crate::model::sampling::pick;
use crate::numeric::Scalar;

/// How someone answers invitations to one test. From the least willing to the most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Enum)]
pub enum Habit {
    Never,
    /// By chance, each time anew.
    Sometimes,
    Always,
}

/// The share of some people who have each habit. They sum to one.
pub type HabitShares<S> = EnumMap<Habit, S>;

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
#[derive(Clone, Copy)]
pub struct HabitGroup<S> {
    /// Of everyone who is invited.
    pub share: S,
    pub habits: Habits,
}

/// The share `never` have that habit, and the rest have no habit.
pub fn never_or_sometimes<S: Scalar>(never: S) -> HabitShares<S> {
    enum_map! {
        Habit::Never => never,
        Habit::Sometimes => never.complement(),
        Habit::Always => S::zero(),
    }
}

/// The share `never`, who take no test, and then the rest by their habits for these `tests`.
pub fn groups<S: Scalar>(
    never: S,
    tests: Vec<usize>,
    shares_for_test: impl Fn(usize) -> HabitShares<S>,
) -> Vec<HabitGroup<S>> {
    let mut groups = vec![HabitGroup {
        share: never.complement(),
        habits: Habits::NONE,
    }];
    for test in tests {
        groups = split(&groups, test, shares_for_test(test));
    }
    let non_participants = HabitGroup {
        share: never,
        habits: Habits::NON_PARTICIPANT,
    };
    groups.insert(0, non_participants);
    groups.retain(|group| !group.share.is_zero());
    groups
}

/// Splits each group by its habit for one more test.
fn split<S: Scalar>(
    groups: &[HabitGroup<S>],
    test: usize,
    shares: HabitShares<S>,
) -> Vec<HabitGroup<S>> {
    let mut split = Vec::new();
    for group in groups {
        for (habit, &share) in &shares {
            split.push(HabitGroup {
                share: group.share * share,
                habits: group.habits.with(test, habit),
            });
        }
    }
    split.retain(|group| !group.share.is_zero());
    split
}

/// How those who had one `habit` divide, when the shares go from `before` to `now`. Everyone keeps
/// their place in a line from the least willing to the most.
pub fn shares_after<S: Scalar>(
    habit: Habit,
    before: &HabitShares<S>,
    now: &HabitShares<S>,
) -> HabitShares<S> {
    let (own_start, own_end) = place_in_line(habit, before);
    EnumMap::from_fn(|new_habit| {
        let (start, end) = place_in_line(new_habit, now);
        let overlap = end.least(own_end) - start.greatest(own_start);
        overlap.greatest(S::zero()).share_of(own_end - own_start)
    })
}

/// Where those with a habit begin and end, from 0 to 1.
fn place_in_line<S: Scalar>(habit: Habit, shares: &HabitShares<S>) -> (S, S) {
    let never_until = shares[Habit::Never];
    let always_from = shares[Habit::Always].complement().greatest(never_until);
    match habit {
        Habit::Never => (S::zero(), never_until),
        Habit::Sometimes => (never_until, always_from),
        Habit::Always => (always_from, S::one()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn when_more_take_part_the_most_willing_move_up_first() {
        let before = HabitShares::from_array([0.5, 0.25, 0.25]);
        let now = HabitShares::from_array([0.125, 0.25, 0.625]);
        let after = |habit| shares_after(habit, &before, &now).into_array();
        assert_eq!(after(Habit::Never), [0.25, 0.5, 0.25]);
        assert_eq!(after(Habit::Sometimes), [0.0, 0.0, 1.0]);
        assert_eq!(after(Habit::Always), [0.0, 0.0, 1.0]);
    }
}
