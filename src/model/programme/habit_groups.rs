//! How people divide by their habits for the tests of a strategy.
//!
//! Everyone has one place in a line from the least willing to the most, for every test and for
//! life. So a change of test or of programme does not by itself bring in those who never came.
//! Refusing one test outright is a matter apart, and independent for each test.

use super::attendance::{Attendance, Stretch};
use super::habits::{Habit, HabitGroup, Habits};
use crate::numeric::{Scalar, total};

/// A test's place in the study, and who attends it.
pub type Offered<'a, S> = (usize, &'a Attendance<S>);

/// Those of one stretch of the line who refuse the same tests.
#[derive(Clone, Copy)]
struct Part<S> {
    /// Their share of the people in that stretch.
    weight: S,
    stretch: Stretch<S>,
    /// Has the habit [`Habit::Never`] for each test that they refuse outright.
    refusals: Habits,
    habits: Habits,
}

impl<S: Scalar> Part<S> {
    fn everyone(weight: S) -> Self {
        Self {
            weight,
            stretch: Stretch::whole(),
            refusals: Habits::NONE,
            habits: Habits::NONE,
        }
    }

    fn share(&self) -> S {
        self.weight * self.stretch.length()
    }

    /// By their habits for these tests. `refusing` gives the share who refuse one outright.
    fn split(self, tests: &[Offered<S>], refusing: impl Fn(Offered<S>) -> S) -> Vec<Self> {
        let mut parts = vec![self];
        for &(test, attendance) in tests {
            let refusing = refusing((test, attendance));
            let mut finer = Vec::new();
            for part in parts {
                finer.push(Self {
                    weight: part.weight * refusing,
                    refusals: part.refusals.with(test, Habit::Never),
                    habits: part.habits.with(test, Habit::Never),
                    ..part
                });
                for (habit, &stretch) in &attendance.stretches {
                    finer.push(Self {
                        weight: part.weight * refusing.complement(),
                        stretch: part.stretch.overlap(stretch),
                        habits: part.habits.with(test, habit),
                        ..part
                    });
                }
            }
            finer.retain(|part| !part.weight.is_zero() && !part.stretch.length().is_zero());
            parts = finer;
        }
        parts
    }
}

/// The share `never`, who take no test, and then the rest by their habits for these `tests`.
pub fn groups<S: Scalar>(never: S, tests: &[Offered<S>]) -> Vec<HabitGroup<S>> {
    let participants = Part::everyone(never.complement());
    merged(never, participants.split(tests, usual_refusal))
}

/// The same for people who took part in a programme with the tests `before`, with these `habits`.
pub fn groups_after<S: Scalar>(
    never: S,
    tests: &[Offered<S>],
    before: &[Offered<S>],
    habits: Habits,
) -> Vec<HabitGroup<S>> {
    let mut earlier = Part::everyone(S::one()).split(before, usual_refusal);
    earlier.retain(|part| part.habits == habits);
    let whole = total(earlier.iter().map(Part::share));

    let mut parts = Vec::new();
    for part in earlier {
        let refusing = |(test, now): Offered<S>| {
            let Some((_, then)) = before.iter().find(|(offered, _)| *offered == test) else {
                return now.never;
            };
            let refused = part.refusals.of(test) == Habit::Never;
            refusing_after(refused, then.never, now.never)
        };
        let same_people = Part {
            stretch: part.stretch,
            ..Part::everyone(never.complement() * part.weight.share_of(whole))
        };
        parts.extend(same_people.split(tests, refusing));
    }
    merged(never, parts)
}

/// The share who refuse `now`, of those who `refused` or did not while the share was `before`. As
/// few as possible change their minds.
pub fn refusing_after<S: Scalar>(refused: bool, before: S, now: S) -> S {
    if refused {
        now.least(before).share_of(before)
    } else {
        let more = (now - before).greatest(S::zero());
        more.share_of(before.complement())
    }
}

fn usual_refusal<S: Scalar>((_, attendance): Offered<S>) -> S {
    attendance.never
}

fn merged<S: Scalar>(never: S, parts: Vec<Part<S>>) -> Vec<HabitGroup<S>> {
    let mut groups = vec![HabitGroup {
        share: never,
        habits: Habits::NON_PARTICIPANT,
    }];
    for part in parts {
        let Part { habits, .. } = part;
        let share = part.share();
        match groups.iter_mut().find(|group| group.habits == habits) {
            Some(group) => group.share = group.share + share,
            None => groups.push(HabitGroup { share, habits }),
        }
    }
    groups.retain(|group| !group.share.is_zero());
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The shares who never, sometimes and always take the test.
    fn shares(groups: &[HabitGroup<f64>], test: usize) -> [f64; 3] {
        [Habit::Never, Habit::Sometimes, Habit::Always].map(|habit| {
            let with_habit = groups.iter().filter(|group| group.habits.of(test) == habit);
            total(with_habit.map(|group| group.share))
        })
    }

    #[test]
    fn when_more_take_part_the_most_willing_move_up_first_whatever_the_test() {
        // A quarter never come and a quarter always do; and then an eighth, and three eighths.
        let before = Attendance::new(&[0.5], 0.0, 0.5);
        let now = Attendance::new(&[0.75], 0.0, 0.5);
        for test in [0, 1] {
            let after = |habit| {
                let habits = Habits::NONE.with(0, habit);
                let groups = groups_after(0.0, &[(test, &now)], &[(0, &before)], habits);
                shares(&groups, test)
            };
            assert_eq!(after(Habit::Never), [0.5, 0.5, 0.0]);
            assert_eq!(after(Habit::Sometimes), [0.0, 0.75, 0.25]);
            assert_eq!(after(Habit::Always), [0.0, 0.0, 1.0]);
        }
    }

    #[test]
    fn a_second_test_reaches_those_who_refuse_the_first_but_not_those_who_never_come() {
        let neither = |attendance: Attendance<f64>| {
            let groups = groups(0.0, &[(0, &attendance), (1, &attendance)]);
            let both = Habits::NONE.with(0, Habit::Never).with(1, Habit::Never);
            groups
                .iter()
                .find(|group| group.habits == both)
                .unwrap()
                .share
        };
        assert_eq!(neither(Attendance::new(&[1.0], 0.5, 0.0)), 0.25);
        assert_eq!(neither(Attendance::new(&[0.5], 0.0, 1.0)), 0.5);
    }
}
